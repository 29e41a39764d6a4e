package io.loxo.fuzz;

import java.util.Arrays;
import java.nio.file.Files;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.nio.file.Path;
/** Jazzer's entry point. tests/fuzz runs it, with the name of a target. */
public final class Fuzz {
    private static Target target;

    private Fuzz() {}

    /** Writes each target's seeds to a folder of its name, under the given one. */
    public static void main(String[] args) throws IOException {
        for (Target each : Target.values()) {
            Path corpus = Files.createDirectories(Path.of(args[0], each.name().toLowerCase(Locale.ROOT)));
            List<byte[]> seeds = each.seeds().toList();
            for (int i = 0; i < seeds.size(); i++) {
                Files.write(corpus.resolve("seed-" + i), seeds.get(i));
            }
        }
    }

    /** The first call loads classes and tables, which must not count as a hang. */
    public static void fuzzerInitialize(String[] args) throws Exception {
        target = Target.valueOf(args[0].toUpperCase(Locale.ROOT));
        target.run(target.seeds().findFirst().orElseThrow());
    }

    public static void fuzzerTestOneInput(byte[] input) throws Exception {
        target.run(input);
    }

    /** Whether the innermost frame outside the JDK is Loxo's. */
    static boolean isLoxos(Throwable thrown) {
        return Arrays.stream(thrown.getStackTrace())
                .map(StackTraceElement::getClassName)
                .dropWhile(name -> name.startsWith("java.") || name.startsWith("jdk."))
                .limit(1)
                .anyMatch(name -> name.startsWith("io.loxo."));
    }
}
