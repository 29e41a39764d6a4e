package io.loxo.source.geocsv;

import io.loxo.files.Field;
import io.loxo.shape.LoxoException;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Numbers, degrees and times as spreadsheets write them. */
final class Numbers {
    private static final Pattern WHOLE = Pattern.compile("-?(0|[1-9]\\d{0,17})");
    private static final Pattern DECIMAL =
            Pattern.compile("-?((0|[1-9]\\d{0,14})(\\.\\d+)?|\\.\\d+)([eE][-+]?\\d{1,3})?");
    private static final Pattern DATE = Pattern.compile("\\d{4}-(0[1-9]|1[0-2])-(0[1-9]|[12]\\d|3[01])");
    private static final Pattern TIME =
            Pattern.compile(DATE + "[T ]([01]\\d|2[0-3]):[0-5]\\d(:[0-5]\\d(\\.\\d{1,6})?)?(Z|[-+]\\d\\d(:?\\d\\d)?)?");
    private static final Pattern ORDINATE = Pattern.compile("[-+]?(\\d++\\.?+\\d*+|\\.\\d++)([eE][-+]?\\d{1,3})?");
    private static final Pattern DEGREES = Pattern.compile(
            "(?i)([NSEW]?)\\s*+(-?)(\\d++(?:\\.\\d++)?)\\s*+(?:[°º]\\s*+(?:([0-5]?\\d(?:\\.\\d++)?)\\s*+['′’]\\s*+(?:([0-5]?\\d(?:\\.\\d++)?)\\s*+(?:[\"″”]|''))?)?)?\\s*+([NSEW]?)");
    private static final Pattern MISSING = Pattern.compile("(?i)|NA|N/A|#N/A|NULL|NaN|None|-|\\\\N");

    private Numbers() {}

    /** Without the blanks, hard ones too, around it. */
    static String trim(@Nullable String cell) {
        return cell == null
                ? ""
                : cell.replace('\u00A0', ' ')
                        .replace('\u202F', ' ')
                        .replace("\uFEFF", "")
                        .strip();
    }

    static boolean isMissing(String cell) {
        return MISSING.matcher(cell).matches();
    }

    /** With a decimal point. Beside decimal commas a point may group thousands, so such a cell is made no number. */
    static String plain(String cell, boolean hasDecimalCommas) {
        String signed = cell.replace('−', '-');
        return !hasDecimalCommas || TIME.matcher(signed).matches()
                ? signed
                : signed.replace(".", "?").replace(',', '.');
    }

    /** A whole number with a zero before it is a code, and so is text. */
    static Field.Type type(String plain) {
        if (WHOLE.matcher(plain).matches()) {
            return Field.Type.INT64;
        }
        if (DECIMAL.matcher(plain).matches()) {
            return Field.Type.FLOAT64;
        }
        return DATE.matcher(plain).matches()
                ? Field.Type.DATE
                : TIME.matcher(plain).matches() ? Field.Type.TIMESTAMP : Field.Type.TEXT;
    }

    static Field.Type widen(Field.Type a, Field.Type b) {
        Set<Field.Type> both = EnumSet.of(a, b);
        return a == b
                ? a
                : both.equals(EnumSet.of(Field.Type.INT64, Field.Type.FLOAT64))
                        ? Field.Type.FLOAT64
                        : both.equals(EnumSet.of(Field.Type.DATE, Field.Type.TIMESTAMP))
                                ? Field.Type.TIMESTAMP
                                : Field.Type.TEXT;
    }

    /** Degrees take either decimal mark, since they have no thousands. {@code sides} has the two letters that they may carry, the positive first. */
    static double degrees(String cell, String sides) {
        String plain = cell.replace('−', '-').replace(',', '.');
        if (ORDINATE.matcher(plain).matches()) {
            return Double.parseDouble(plain);
        }
        Matcher parts = DEGREES.matcher(plain);
        String side = parts.matches() ? (parts.group(1) + parts.group(6)).toUpperCase(Locale.ROOT) : "?";
        if (side.length() > 1
                || !sides.contains(side)
                || (!side.isEmpty() && !parts.group(2).isEmpty())) {
            throw refuse(cell, sides.equals("NS") ? "a latitude" : "a longitude");
        }
        double degrees = IntStream.range(0, 3)
                .mapToDouble(
                        i -> parts.group(3 + i) == null ? 0 : Double.parseDouble(parts.group(3 + i)) / Math.pow(60, i))
                .sum();
        return sides.indexOf(side) == 1 || !parts.group(2).isEmpty() ? -degrees : degrees;
    }

    static double projected(String cell, boolean hasDecimalCommas) {
        String plain = plain(cell, hasDecimalCommas).replace(" ", "");
        if (!ORDINATE.matcher(plain).matches()) {
            throw refuse(
                    cell,
                    "a number with a decimal " + (hasDecimalCommas ? "comma" : "point") + " and no mark for thousands");
        }
        return Double.parseDouble(plain);
    }

    private static LoxoException refuse(String cell, String what) {
        return new LoxoException("Invalid coordinate", "'" + StringUtils.abbreviate(cell, 40) + "' is not " + what);
    }
}
