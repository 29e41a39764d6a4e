"""Spark's own servers, from PySpark's package, on loopback."""

import socket
import subprocess
import time
from contextlib import contextmanager
from pathlib import Path

import pyspark

BIN = Path(pyspark.__file__).with_name("bin")
HOST = "127.0.0.1"
# Short queries end before the optimizing compiler pays. Turning it off also shrinks the code cache, which Spark fills.
# Huge pages spare the JVM most of its page faults. Only Linux has that option, so the others are told to ignore it.
JVM_OPTIONS = (
    "-XX:TieredStopAtLevel=1 -XX:ReservedCodeCacheSize=256m -XX:+UseSerialGC -XX:MetaspaceSize=256m"
    " -XX:+IgnoreUnrecognizedVMOptions -XX:+UseTransparentHugePages"
)


def free_port():
    with socket.create_server((HOST, 0)) as probe:
        return probe.getsockname()[1]


def flags(settings):
    return [word for key, value in settings.items() for word in ("--conf", f"{key}={value}")]


@contextmanager
def running(command, port, folder):
    """From when the port is open."""
    log = folder / f"server-{port}.log"
    with log.open("w") as out, subprocess.Popen([*map(str, command)], cwd=folder, stdout=out, stderr=out) as server:
        try:
            while not is_listening(port):
                assert server.poll() is None, log.read_text()
                time.sleep(0.2)
            yield
        finally:
            server.terminate()


def is_listening(port):
    with socket.socket() as client:
        return client.connect_ex((HOST, port)) == 0
