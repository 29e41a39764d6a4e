package io.loxo.files.geocsv;

import io.loxo.files.Cell;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** How a file spells its numbers. 1,234 is a thousand in one style, and little more than one in another. */
public enum NumberStyle {
    /** 1,234.5 */
    POINT,
    /** 1.234,5 */
    COMMA,
    /** Points mark decimals, but nothing shows what a comma means, so 1,234 stays text. */
    UNSURE;

    private static final Pattern SURELY_POINT = Pattern.compile("[-+−]?(\\d[\\d, ']*\\.(?!\\d{3}$)|0\\.)\\d+");
    private static final Pattern SURELY_COMMA = Pattern.compile("[-+−]?(\\d[\\d. ']*,(?!\\d{3}$)|0,)\\d+");
    private static final Pattern DECIMAL_COMMA = Pattern.compile("[-+]?\\d*,\\d+([eE][-+]?\\d+)?");
    private static final Pattern GDAL_DAY = Pattern.compile("\\d{4}/\\d\\d/\\d\\d");
    private static final Pattern GROUPED = Pattern.compile(
            "-?[1-9]\\d{0,2}(?<group>[,.'’ \u00A0\u202F])\\d{3}(?:\\k<group>\\d{3}){0,11}(?:(?<mark>[.,])\\d+)?");

    /** The style that the cells show, if they agree. */
    static NumberStyle shownBy(List<String> cells) {
        boolean hasPoints = cells.stream().anyMatch(SURELY_POINT.asMatchPredicate());
        boolean hasCommas = cells.stream().anyMatch(SURELY_COMMA.asMatchPredicate());
        return hasPoints == hasCommas ? UNSURE : hasCommas ? COMMA : POINT;
    }

    /** A number gets a decimal point and no marks for thousands, 2026/03/29 gets dashes, and a missing value becomes empty. */
    public String plain(String written) {
        String cell = Coordinates.trim(written).replace('−', '-');
        if (Cell.isMissing(cell)) {
            return "";
        }
        if (GDAL_DAY.matcher(cell).lookingAt()) {
            return cell.replace('/', '-');
        }
        Matcher grouped = GROUPED.matcher(cell);
        if (grouped.matches() && groupsThousands(grouped.group("group"), grouped.group("mark"))) {
            return cell.replace(grouped.group("group"), "").replace(',', '.');
        }
        if (this != COMMA || cell.contains(":")) {
            return cell;
        }
        // Beside decimal commas, 1.5 may be a version or a day, so its point is spoiled to keep it text.
        return DECIMAL_COMMA.matcher(cell).matches() ? cell.replace(',', '.') : cell.replace('.', '?');
    }

    private boolean groupsThousands(String group, @Nullable String mark) {
        if (mark != null) {
            return !mark.equals(group);
        }
        return switch (group) {
            case "," -> this == POINT;
            case "." -> this == COMMA;
            // Plain blanks also group the digits of codes and telephone numbers.
            default -> !group.equals(" ");
        };
    }
}
