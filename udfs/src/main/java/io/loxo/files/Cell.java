package io.loxo.files;

import com.fasterxml.jackson.databind.node.TextNode;
import java.util.regex.Pattern;

/**
 * A value that a file spells as text, and that may be a number or a time. A column of text takes it as it is written,
 * and any other column takes its plain spelling, which is empty where the text stands for no value.
 */
public final class Cell extends TextNode {
    private static final long serialVersionUID = 1L;

    /** How programs spell a missing value, and the errors that a spreadsheet shows in place of a formula's result. */
    private static final Pattern MISSING = Pattern.compile(
            "(?iu)|NA|N/A|NULL|\\(null\\)|NaN|None|<NA>|NaT|[-–—.?]|--|\\\\N|#(N/A|NV|DIV/0!|VALUE!|REF!|NUM!|NULL!|NAME\\?)");

    private final String plain;

    public Cell(String written, String plain) {
        super(written);
        this.plain = plain;
    }

    /** The cell of a text whose numbers have a decimal point. */
    public static Cell of(String written) {
        String stripped = written.strip();
        return new Cell(written, isMissing(stripped) ? "" : stripped);
    }

    public static boolean isMissing(String text) {
        return (text.isEmpty() || !Character.isDigit(text.charAt(0)))
                && MISSING.matcher(text).matches();
    }

    public String plain() {
        return plain;
    }
}
