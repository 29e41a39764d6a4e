package io.loxo.shell;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The command line. Scripts run in the order in which they are given. */
record Options(List<Script> scripts, Map<String, String> conf, int maxRows, boolean help) {
    static final String USAGE = """
            Usage: loxo [options]        a prompt, or the SQL on standard input
              -e SQL             run these statements
              -f FILE            run the statements in a file
              --master URL       the Spark master (default: local[*])
              --conf KEY=VALUE   a Spark setting
              --max-rows N       print at most N rows of a result (default: 1000)
              -h, --help         print this text""";

    private static final int DEFAULT_MAX_ROWS = 1000;

    static Options parse(String[] commandLine) {
        List<Script> scripts = new ArrayList<>();
        Map<String, String> conf = new LinkedHashMap<>();
        int maxRows = DEFAULT_MAX_ROWS;
        Deque<String> words = new ArrayDeque<>(List.of(commandLine));
        while (!words.isEmpty()) {
            String option = words.pop();
            if (option.startsWith("--") && option.contains("=")) {
                words.push(option.substring(option.indexOf('=') + 1));
                option = option.substring(0, option.indexOf('='));
            }
            switch (option) {
                case "-h", "--help" -> {
                    return new Options(List.of(), Map.of(), maxRows, true);
                }
                case "-e" -> scripts.add(new Script(value(option, words), null));
                case "-f" -> scripts.add(Script.read(Path.of(value(option, words))));
                case "--master" -> conf.put("spark.master", value(option, words));
                case "--conf" -> {
                    String[] setting = value(option, words).split("=", 2);
                    if (setting.length != 2) {
                        throw new IllegalArgumentException("--conf takes KEY=VALUE, and was given " + setting[0]);
                    }
                    conf.put(setting[0], setting[1]);
                }
                case "--max-rows" -> maxRows = count(value(option, words));
                default -> throw new IllegalArgumentException("Unknown option " + option + "\n" + USAGE);
            }
        }
        return new Options(scripts, conf, maxRows, false);
    }

    private static String value(String option, Deque<String> words) {
        if (words.isEmpty()) {
            throw new IllegalArgumentException(option + " needs a value\n" + USAGE);
        }
        return words.pop();
    }

    private static int count(String text) {
        if (!text.matches("\\d{1,9}")) {
            throw new IllegalArgumentException(
                    "--max-rows takes a whole number below a billion, and was given " + text);
        }
        return Integer.parseInt(text);
    }
}
