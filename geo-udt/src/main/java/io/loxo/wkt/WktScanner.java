package io.loxo.wkt;

import static java.nio.charset.StandardCharsets.UTF_8;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import io.loxo.shape.LoxoException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.HexFormat;
import java.util.regex.Pattern;

/** The words, numbers and punctuation of WKT, and errors that say where. */
final class WktScanner {
    private static final int END = -1;
    private static final int EXCERPT_BEFORE = 30;
    private static final int EXCERPT_AFTER = 20;
    /** Blanks that come with pasted text: no-break, typographic and zero-width spaces, and the byte-order mark. */
    private static final Pattern WIDE_BLANK = Pattern.compile("[\\p{Z}\\u0085\\u200B\\u2060\\uFEFF]");

    private static final VarHandle EIGHT_BYTES =
            MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long HIGH_BITS = 0x8080808080808080L;

    private final byte[] text;
    private int at;

    WktScanner(byte[] utf8) {
        this.text = isAscii(utf8)
                ? utf8
                : WIDE_BLANK.matcher(new String(utf8, UTF_8)).replaceAll(" ").getBytes(UTF_8);
    }

    /** The next character that is not blank, which stays unread. */
    int peek() {
        for (; at < text.length; at++) {
            int next = text[at] & 0xFF;
            if (next != ' ' && (next < '\t' || next > '\r')) {
                return next;
            }
        }
        return END;
    }

    boolean atEnd() {
        return peek() == END;
    }

    boolean atNumber() {
        int next = peek();
        return (next >= '0' && next <= '9') || next == '-' || next == '+' || next == '.';
    }

    boolean accept(char expected) {
        if (peek() != expected) {
            return false;
        }
        at++;
        return true;
    }

    void expect(char expected) {
        if (!accept(expected)) {
            throw malformed("expected '" + expected + "'");
        }
    }

    /** Reads a word that is given in upper case, if the text goes on with it in any case. */
    boolean accept(String word) {
        if (atEnd() || text.length - at < word.length()) {
            return false;
        }
        for (int i = 0; i < word.length(); i++) {
            if ((text[at + i] & ~('a' - 'A')) != word.charAt(i)) {
                return false;
            }
        }
        at += word.length();
        return true;
    }

    double number() {
        if (!atNumber()) {
            throw malformed("expected a finite number");
        }
        int end = at;
        while (end < text.length && isNumberCharacter(text[end])) {
            end++;
        }
        double value;
        try {
            value = JavaDoubleParser.parseDouble(text, at, end - at);
        } catch (NumberFormatException notANumber) {
            throw malformed("expected a number");
        }
        if (Double.isInfinite(value)) {
            throw malformed("the number is too large");
        }
        at = end;
        return value;
    }

    /** The rest of the text as hexadecimal bytes. */
    byte[] hex() {
        int start = at;
        while (at < text.length && HexFormat.isHexDigit(text[at] & 0xFF)) {
            at++;
        }
        String digits = new String(text, start, at - start, UTF_8);
        if (!atEnd() || digits.length() % 2 != 0) {
            throw malformed("expected a shape's name, or WKB as pairs of hex digits");
        }
        return HexFormat.of().parseHex(digits);
    }

    LoxoException malformed(String reason) {
        return error("Malformed WKT input", reason);
    }

    LoxoException error(String problem, String reason) {
        int from = Math.max(0, at - EXCERPT_BEFORE);
        int to = Math.min(text.length, at + EXCERPT_AFTER);
        String excerpt = (from > 0 ? "..." : "")
                + new String(text, from, to - from, UTF_8).replaceAll("\\p{Cntrl}", " ")
                + (to < text.length ? "..." : "");
        return new LoxoException(problem, reason + ", at character " + (at + 1) + " of '" + excerpt + "'");
    }

    void rewind() {
        at = 0;
    }

    private static boolean isNumberCharacter(byte next) {
        return (next >= '0' && next <= '9') || next == '.' || next == '-' || next == '+' || next == 'e' || next == 'E';
    }

    /** Looks at eight bytes at a time. One at a time takes a tenth of the whole parse. */
    private static boolean isAscii(byte[] text) {
        long all = 0;
        int at = 0;
        for (; at <= text.length - Long.BYTES; at += Long.BYTES) {
            all |= (long) EIGHT_BYTES.get(text, at);
        }
        for (; at < text.length; at++) {
            all |= text[at];
        }
        return (all & HIGH_BITS) == 0;
    }
}
