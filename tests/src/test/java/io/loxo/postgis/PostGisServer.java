package io.loxo.postgis;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** A PostgreSQL with PostGIS, on loopback, in a temporary folder. It needs Debian's postgresql-15-postgis-3. */
final class PostGisServer implements AutoCloseable {
    private static final String BIN = System.getProperty("postgres.bin", "/usr/lib/postgresql/15/bin");
    private static final boolean IS_ROOT = System.getProperty("user.name").equals("root");

    private final Path folder = Files.createTempDirectory("loxo-postgis");
    private final Connection connection;

    PostGisServer() throws IOException, SQLException {
        if (IS_ROOT) {
            // PostgreSQL refuses to run as root.
            Files.setOwner(
                    folder,
                    folder.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByName("postgres"));
        }
        int port;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        run("initdb", "--no-sync", "--auth=trust", "--username=loxo", "--encoding=UTF8", "--locale=C");
        run(
                "pg_ctl",
                "start",
                "--wait",
                "--log=" + folder.resolve("log"),
                "--options=-h 127.0.0.1 -p " + port + " -k " + folder + " -F -c jit=off");
        connection = DriverManager.getConnection("jdbc:postgresql://127.0.0.1:" + port + "/postgres?user=loxo");
    }

    Connection connection() {
        return connection;
    }

    @Override
    public void close() throws IOException, SQLException {
        connection.close();
        run("pg_ctl", "stop", "--mode=immediate");
        org.apache.commons.io.FileUtils.deleteDirectory(folder.toFile());
    }

    private void run(String program, String... arguments) throws IOException {
        List<String> command = new ArrayList<>(IS_ROOT ? List.of("runuser", "-u", "postgres", "--") : List.of());
        command.add(BIN + "/" + program);
        Collections.addAll(command, arguments);
        command.add("--pgdata=" + folder.resolve("data"));
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.onExit().join().exitValue()).as(output).isZero();
    }
}
