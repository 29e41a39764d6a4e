package io.loxo.shell;

import java.io.IOException;
import org.apache.spark.sql.SparkSession;

/** The entry point. It exits with 1 when a statement fails, and with 2 when the command line is wrong. */
public final class Shell {
    private static final int FAILED = 1;
    private static final int BAD_USAGE = 2;

    private Shell() {}

    public static void main(String[] args) {
        System.getProperties().putIfAbsent("log4j2.configurationFile", "classpath:io/loxo/shell/log4j2.properties");
        System.exit(run(args));
    }

    private static int run(String[] args) {
        Options options;
        try {
            options = Options.parse(args);
        } catch (IllegalArgumentException wrong) {
            System.err.println("Error: " + wrong.getMessage());
            return BAD_USAGE;
        }
        if (options.help()) {
            System.out.println(Options.USAGE);
            return 0;
        }
        try {
            return run(options) ? 0 : FAILED;
        } catch (Exception failure) {
            System.err.println("Error: " + Runner.message(failure));
            return FAILED;
        }
    }

    private static boolean run(Options options) throws IOException {
        try (SparkSession spark = EmbeddedSpark.start(options.conf())) {
            Runner runner = new Runner(spark, options.maxRows());
            if (!options.scripts().isEmpty()) {
                return options.scripts().stream().allMatch(runner::run);
            }
            // The launcher looks: Java 17 cannot tell whether standard input alone is a terminal.
            if (!Boolean.getBoolean("loxo.terminal")) {
                return runner.run(Script.decode(System.in.readAllBytes(), null));
            }
            Prompt.run(runner);
            return true;
        }
    }
}
