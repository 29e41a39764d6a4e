package io.loxo.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The race's end of a {@link Contestant}. */
final class Lane implements AutoCloseable {
    /** How long a query took, the number that it gave, and the share of the laid-out table that it read, or else NaN. */
    record Timing(double seconds, double answer, double shareRead) {
        boolean gaveUp() {
            return Double.isNaN(answer);
        }
    }

    private final ProcessBuilder launcher;
    private Process process;

    Lane(Engine engine, String jar, String tables, String heap) throws IOException {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
        // On a virtual machine, the first touch of a page can cost more than the query.
        Collections.addAll(command, "-Xms" + heap, "-Xmx" + heap, "-XX:+AlwaysPreTouch");
        Collections.addAll(command, "-cp", jar + File.pathSeparator + System.getProperty("java.class.path"));
        Collections.addAll(command, Contestant.class.getName(), engine.name(), tables);
        launcher = new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT);
        process = launcher.start();
    }

    Timing run(String sql) throws IOException {
        process.outputWriter(UTF_8).append(sql).append('\n').flush();
        String line = process.inputReader(UTF_8).readLine();
        if (line == null) {
            throw new IOException("This query failed: " + sql);
        }
        String[] fields = line.split(" ", 3);
        Timing timing =
                new Timing(Double.parseDouble(fields[0]), Double.parseDouble(fields[1]), Double.parseDouble(fields[2]));
        if (timing.gaveUp()) {
            process.onExit().join();
            process = launcher.start();
        }
        return timing;
    }

    @Override
    public void close() throws IOException {
        process.outputWriter(UTF_8).close();
        process.onExit().join();
    }
}
