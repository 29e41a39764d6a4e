package io.loxo.files.geocsv;

import io.loxo.files.Cell;
import io.loxo.shape.LoxoException;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Degrees and projected coordinates as spreadsheets write them. */
final class Coordinates {
    private static final Pattern ORDINATE = Pattern.compile("[-+]?(\\d++\\.?+\\d*+|\\.\\d++)([eE][-+]?\\d{1,3})?");
    private static final Pattern DEGREES = Pattern.compile(
            "(?i)([NSEW]?)\\s*+(-?)(\\d++(?:\\.\\d++)?)\\s*+(?:[°º]\\s*+(?:([0-5]?\\d(?:\\.\\d++)?)\\s*+['′’]\\s*+(?:([0-5]?\\d(?:\\.\\d++)?)\\s*+(?:[\"″”]|''))?)?)?\\s*+([NSEW]?)");
    private static final Pattern UNIT = Pattern.compile(
            "(?iu)[\\[(]?\\s*(°|º|(dec(imal)?[. _]*)?(deg|grad|wgs|epsg)|(dd|decimal|m|met(er|re)s?|ft|feet)\\b)[^\\d]*(84|:\\d+)?\\W*");

    private Coordinates() {}

    /** Without the blanks around it, hard ones and stray byte-order marks too. */
    static String trim(@Nullable String cell) {
        return cell == null ? "" : StringUtils.strip(cell, " \t\r\n\u00A0\u202F\uFEFF");
    }

    /** A missing value or a word, such as "#N/A" or "unknown", gives no place. Any other cell is read or refused. */
    static boolean isAbsent(String cell) {
        return Cell.isMissing(cell) || cell.chars().noneMatch(Character::isDigit);
    }

    /** Whether a cell names a unit of coordinates, such as "degrees_east" or "[m]". */
    static boolean isUnit(String cell) {
        return UNIT.matcher(cell).matches();
    }

    /** Degrees take either decimal mark, since they have no thousands. {@code sides} has the two letters that they may carry, the positive first. */
    static double degrees(String cell, String sides) {
        String plain =
                cell.replace('−', '-').replace(',', '.').replace('\u00A0', ' ').replace('\u202F', ' ');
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

    static double projected(String cell, NumberStyle style) {
        String plain = style.plain(cell.replaceAll("\\h", ""));
        if (!ORDINATE.matcher(plain).matches()) {
            throw refuse(cell, "a number with a decimal " + (style == NumberStyle.COMMA ? "comma" : "point"));
        }
        return Double.parseDouble(plain);
    }

    private static LoxoException refuse(String cell, String what) {
        return new LoxoException("Invalid coordinate", "'" + StringUtils.abbreviate(cell, 40) + "' is not " + what);
    }
}
