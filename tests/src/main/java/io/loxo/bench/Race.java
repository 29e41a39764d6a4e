package io.loxo.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Runs each engine in turn and prints the table. It fails if the answers differ or a target is missed. */
public final class Race {
    private Race() {}

    /** The folder of the tables, Loxo's jar, Sedona's jar, then any names of workloads. */
    public static void main(String[] args) throws IOException, InterruptedException {
        List<String> names = List.of(args).subList(3, args.length);
        List<Workload> workloads = Workload.named(names);
        Map<String, Timing> bare = contest(Engine.BARE, "", args[0], names);
        Map<String, Timing> loxo = contest(Engine.LOXO, args[1] + File.pathSeparator, args[0], names);
        Map<String, Timing> sedona = contest(Engine.SEDONA, args[2] + File.pathSeparator, args[0], names);
        System.out.println("| Workload | Sedona | Loxo | Bare scan | Sedona / Loxo | Target | Loxo / scan | Answers |");
        System.out.println("|---|--:|--:|--:|--:|--:|--:|---|");
        boolean allHold = true;
        for (Workload workload : workloads) {
            String name = workload.name();
            allHold &= report(
                    workload,
                    requireNonNull(sedona.get(name)),
                    requireNonNull(loxo.get(name)),
                    requireNonNull(bare.get(name)));
        }
        System.exit(allHold ? 0 : 1);
    }

    private static boolean report(Workload workload, Timing sedona, Timing loxo, Timing bare) {
        double ratio = sedona.seconds() / loxo.seconds();
        boolean comparable = !Double.isNaN(workload.tolerance());
        boolean agree = Math.abs(sedona.answer() - loxo.answer()) <= workload.tolerance() * Math.abs(sedona.answer());
        System.out.printf(
                Locale.ROOT,
                "| %s | %.2f s | %.2f s | %.2f s | %.1f× | %s×%s | %.2f× | %s |%n",
                workload.name(),
                sedona.seconds(),
                loxo.seconds(),
                bare.seconds(),
                ratio,
                BigDecimal.valueOf(workload.target()).stripTrailingZeros().toPlainString(),
                ratio < workload.target() ? " MISSED" : "",
                loxo.seconds() / bare.seconds(),
                !comparable ? "other units" : agree ? "agree" : "DIFFER: " + sedona.answer() + " and " + loxo.answer());
        return ratio >= workload.target() && (agree || !comparable);
    }

    private static Map<String, Timing> contest(Engine engine, String jar, String data, List<String> names)
            throws IOException, InterruptedException {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
        Collections.addAll(
                command,
                "-cp",
                jar + System.getProperty("java.class.path"),
                Contestant.class.getName(),
                engine.name(),
                data);
        command.addAll(names);
        Process process = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        Map<String, Timing> timings = new HashMap<>();
        process.inputReader(UTF_8).lines().forEach(line -> {
            System.err.println(engine + "\t" + line);
            String[] fields = line.split("\t", -1);
            if (fields.length == 3) {
                timings.put(fields[0], new Timing(Double.parseDouble(fields[1]), Double.parseDouble(fields[2])));
            }
        });
        if (process.waitFor() != 0) {
            throw new IOException("The run of " + engine + " failed");
        }
        return timings;
    }
}
