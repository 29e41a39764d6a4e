"""Runs Maven when a wheel is built."""

import shutil
import subprocess
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class MavenHook(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        maven = shutil.which("mvn")
        if maven is None:
            raise RuntimeError("Building Loxo needs Maven and a JDK, version 17 or later, and mvn was not found.")
        command = [maven, "-B", "-q", "-DskipTests", "-pl", "spark-ext", "-am", "verify"]
        subprocess.run(command, cwd=self.root, check=True)
        build_data["force_include"][str(Path(self.root, "spark-ext", "target", "python", "loxo"))] = "loxo"
