package io.loxo.files.geocsv;

import io.loxo.crs.Crs;
import io.loxo.files.Bytes;
import io.loxo.shape.LoxoException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How a file is laid out, as its first rows and the options say.
 *
 * @param firstRecord the number of rows before the first record: any title, the header, and any row of units
 * @param x the column of longitudes, and {@code y} that of latitudes; or both the column that holds whole shapes
 */
public record CsvLayout(
        String separator, int firstRecord, boolean hasUnits, List<String> names, int x, int y, NumberStyle style) {
    private static final CsvLayout EMPTY_FILE = new CsvLayout(",", 0, false, List.of(), 0, 0, NumberStyle.UNSURE);
    private static final int ROWS_SAMPLED = 1000;
    private static final int LOWEST_HEADER = 50;
    private static final List<String> SEPARATORS = List.of(",", ";", "\t", "|");
    private static final Pattern FRACTION = Pattern.compile("[-+−]?[\\d\\h]*[.,]\\d+");

    /** The first rows under one separator, and the fault that ended them early, if one did. */
    private record Sample(
            String separator,
            List<List<String>> rows,
            @Nullable LoxoException fault) {
        static Sample of(Bytes file, String separator, CsvOptions options) throws IOException {
            List<List<String>> rows = new ArrayList<>();
            try (CsvRows parsed = new CsvRows(file, separator, options)) {
                Stream.generate(parsed::next)
                        .takeWhile(Objects::nonNull)
                        .limit(ROWS_SAMPLED)
                        .forEach(cells ->
                                rows.add(cells.stream().map(Coordinates::trim).toList()));
                return new Sample(separator, rows, null);
            } catch (LoxoException fault) {
                return new Sample(separator, rows, fault);
            }
        }

        Stream<String> cells() {
            return rows.stream().flatMap(List::stream);
        }
    }

    /** Tries each separator, and takes the one that gives the widest header with coordinates. */
    public static CsvLayout of(Bytes file, CsvOptions options) throws IOException {
        String given = options.separator();
        List<Sample> samples = new ArrayList<>();
        for (String separator : given == null ? SEPARATORS : List.of(given)) {
            samples.add(Sample.of(file, separator, options));
        }
        if (samples.stream()
                .anyMatch(sample -> sample.fault == null
                        && sample.rows.size() < ROWS_SAMPLED
                        && sample.cells().allMatch(String::isEmpty))) {
            return EMPTY_FILE;
        }
        return samples.stream()
                .map(sample -> of(sample, options))
                .filter(Objects::nonNull)
                .max(Comparator.comparingInt((CsvLayout layout) -> layout.names.size())
                        .thenComparingInt(layout -> -SEPARATORS.indexOf(layout.separator)))
                .orElseThrow(() -> noHeader(samples, options));
    }

    private static @Nullable CsvLayout of(Sample sample, CsvOptions options) {
        String skip = options.skipRows();
        if (skip != null && !skip.matches("\\d{1,3}")) {
            throw new LoxoException(
                    "Wrong option", "skipRows is '" + skip + "', and must be a number of rows below 1000");
        }
        int first = skip == null ? 0 : Integer.parseInt(skip);
        CsvLayout found = null;
        for (int row = first; row < Math.min(sample.rows.size(), skip == null ? LOWEST_HEADER : first + 1); row++) {
            CsvLayout layout = at(sample, row, options);
            // A title may speak of latitude and longitude too, but no numbers follow it.
            if (layout != null && layout.startsWithPlace(sample.rows)) {
                return layout;
            }
            found = found == null ? layout : found;
        }
        return found;
    }

    public boolean isEmptyFile() {
        return names.isEmpty();
    }

    boolean hasShapeColumn() {
        return x == y;
    }

    static String cell(List<String> row, int column) {
        return column < row.size() ? row.get(column) : "";
    }

    private boolean startsWithPlace(List<List<String>> rows) {
        return rows.stream()
                .skip(firstRecord)
                .filter(row -> !cell(row, x).isEmpty())
                .limit(1)
                .allMatch(row -> hasShapeColumn() || !Coordinates.isAbsent(cell(row, x)));
    }

    private static LoxoException noHeader(List<Sample> samples, CsvOptions options) {
        boolean isWide = samples.get(0).cells().anyMatch(cell -> cell.indexOf(0) >= 0);
        CsvOptions.Columns columns = options.columns();
        List<String> asked = Stream.of(columns.wkt(), columns.lon(), columns.lat())
                .filter(Objects::nonNull)
                .toList();
        String missing = asked.isEmpty()
                ? "no header names a longitude and a latitude, or a column of WKT or GeoJSON. "
                : "no header has the columns " + asked + ". ";
        String advice = isWide
                ? "The text holds NULs, so give the option encoding, such as 'UTF-16LE'"
                : "Give the options lonColumn and latColumn, or wktColumn, as the header spells them";
        return samples.stream()
                .map(Sample::fault)
                .filter(Objects::nonNull)
                .findFirst()
                .orElseGet(() -> new LoxoException("No coordinates", missing + advice));
    }

    /** Null if this row is no header. */
    private static @Nullable CsvLayout at(Sample sample, int row, CsvOptions options) {
        List<String> names = sample.rows.get(row);
        List<List<String>> data = sample.rows.subList(row + 1, sample.rows.size());
        List<Integer> columns = new PlaceColumns(names, data).find(options.columns());
        if (columns.isEmpty()) {
            return null;
        }
        int x = columns.get(0);
        int y = columns.get(1);
        boolean hasUnits = x != y && !data.isEmpty() && isUnits(data.get(0), x, y);
        List<String> coordinates = x == y
                ? List.of()
                : data.stream()
                        .flatMap(cells -> Stream.of(cell(cells, x), cell(cells, y)))
                        .toList();
        NumberStyle style = style(sample, coordinates, options);
        return new CsvLayout(sample.separator, row + (hasUnits ? 2 : 1), hasUnits, names, x, y, style);
    }

    /** A row of units names those of the coordinates, or else has nothing but dashes and words in brackets. */
    private static boolean isUnits(List<String> row, int x, int y) {
        return (Coordinates.isUnit(cell(row, x)) && Coordinates.isUnit(cell(row, y)))
                || (!String.join("", row).isEmpty()
                        && row.stream().allMatch(cell -> cell.matches("|-|\\[.*]|\\(\\D.*\\)")));
    }

    /** The coordinates show the decimal mark best. Where they have none, the separator or the other cells show it. */
    private static NumberStyle style(Sample sample, List<String> coordinates, CsvOptions options) {
        String decimal = options.decimal();
        if (decimal != null) {
            if (!decimal.matches("[.,]")) {
                throw new LoxoException("Wrong option", "decimal is '" + decimal + "', and must be a point or a comma");
            }
            return decimal.equals(",") ? NumberStyle.COMMA : NumberStyle.POINT;
        }
        List<String> fractions =
                coordinates.stream().filter(FRACTION.asMatchPredicate()).toList();
        Crs crs = options.reading().given();
        boolean isProjected = crs != null && !Crs.LON_LAT.equals(crs);
        NumberStyle shown = NumberStyle.shownBy(coordinates);
        if (shown == NumberStyle.UNSURE
                && !fractions.isEmpty()
                && fractions.stream().allMatch(number -> number.contains(","))) {
            if (isProjected && fractions.stream().allMatch(number -> number.matches("-?\\d{1,3},\\d{3}"))) {
                throw new LoxoException(
                        "Ambiguous numbers",
                        "the comma of " + fractions.get(0)
                                + " may mark decimals or thousands. Give the option decimal");
            }
            return NumberStyle.COMMA;
        }
        if (shown == NumberStyle.COMMA || sample.separator.equals(",")) {
            return shown == NumberStyle.COMMA ? shown : NumberStyle.POINT;
        }
        // Programs write semicolons where numbers have a decimal comma, so points in the coordinates settle little
        // there.
        NumberStyle ofAll = NumberStyle.shownBy(sample.cells().toList());
        boolean disagree = ofAll == NumberStyle.COMMA ? !fractions.isEmpty() : sample.separator.equals(";");
        return disagree ? NumberStyle.UNSURE : ofAll;
    }
}
