package io.loxo.fuzz;

import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Jazzer's entry point, which tests/fuzz runs. An input's first byte picks its target. */
public final class Fuzz {
    private static List<Target> targets;

    private Fuzz() {}

    /** The folder for the seeds, then the names of the targets; all if there are none. */
    public static void fuzzerInitialize(String[] args) throws Exception {
        targets = args.length == 1
                ? List.of(Target.values())
                : Arrays.stream(args)
                        .skip(1)
                        .map(name -> Target.valueOf(name.toUpperCase(Locale.ROOT)))
                        .toList();
        for (int target = 0; target < targets.size(); target++) {
            List<byte[]> seeds = targets.get(target).seeds().toList();
            for (int i = 0; i < seeds.size(); i++) {
                Files.write(
                        Path.of(args[0], "seed-" + target + "-" + i),
                        ByteBuffer.allocate(1 + seeds.get(i).length)
                                .put((byte) target)
                                .put(seeds.get(i))
                                .array());
            }
            // The first call loads classes and tables, which must not count as a hang.
            targets.get(target).run(seeds.get(0));
        }
    }

    public static void fuzzerTestOneInput(byte[] input) throws Exception {
        if (input.length > 0) {
            targets.get(Byte.toUnsignedInt(input[0]) % targets.size()).run(Arrays.copyOfRange(input, 1, input.length));
        }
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
