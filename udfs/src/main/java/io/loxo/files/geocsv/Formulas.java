package io.loxo.files.geocsv;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Keeps text from running as a formula when a spreadsheet opens the file. Such text gets an apostrophe before it, and
 * the reader takes that away again. Text that already looks escaped gets one more, so every text comes back as it was.
 */
public final class Formulas {
    /** A spreadsheet may pass over blanks before it looks at the first character. */
    private static final Pattern START = Pattern.compile("'*+[\\s\\p{Z}]*+(?=[-=+@])");

    /** A signed number, a telephone number with a blank after its country, or a run of dashes calculates nothing. */
    private static final Pattern HARMLESS =
            Pattern.compile("[-+][\\d .,]*+(?:[eE][-+]?\\d++)?|\\+\\d++ [\\d(][\\d ()./-]*+|-++|[=@]");

    private Formulas() {}

    public static String escape(String text) {
        return needsApostrophe(text) ? "'" + text : text;
    }

    static String unescape(String cell) {
        return cell.startsWith("'") && needsApostrophe(cell) ? cell.substring(1) : cell;
    }

    private static boolean needsApostrophe(String text) {
        Matcher start = START.matcher(text);
        return start.lookingAt()
                && !HARMLESS.matcher(text).region(start.end(), text.length()).matches();
    }
}
