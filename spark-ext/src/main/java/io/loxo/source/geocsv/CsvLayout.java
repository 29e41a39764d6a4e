package io.loxo.source.geocsv;

import io.loxo.crs.Crs;
import io.loxo.files.Bytes;
import io.loxo.settings.FileOption;
import io.loxo.shape.LoxoException;
import io.loxo.source.ReadOptions;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How a file is laid out, as its first rows and the options say.
 *
 * @param skipped the rows above the header
 * @param x the column of longitudes, and {@code y} that of latitudes; or both the column of WKT
 */
record CsvLayout(String separator, int skipped, List<String> names, int x, int y, boolean hasDecimalCommas) {
    private static final int ROWS_SAMPLED = 1000;
    private static final int LOWEST_HEADER = 50;
    private static final List<String> SEPARATORS = List.of(",", ";", "\t", "|");
    private static final Pattern SHAPE = Pattern.compile(
            "(?is)(SRID=\\d+;)?\\s*((MULTI)?(POINT|LINESTRING|POLYGON)|GEOMETRYCOLLECTION)\\s*(Z?M?\\s*\\(|EMPTY).*|0[01]\\p{XDigit}{40,}");
    /** The usual names, in lower case and without punctuation. The plainer pairs come last. */
    private static final List<List<String>> PAIRS = List.of(
            List.of(
                    "lon|lng|long|longitude|longitud|longitudine|längengrad|decimallongitude",
                    "lat|latitude|latitud|latitudine|breitengrad|decimallatitude"),
            List.of("(.* )?(lon|lng|long|longitude)( .*)?", "(.* )?(lat|latitude)( .*)?"),
            List.of("x|xcoord|pointx|easting", "y|ycoord|pointy|northing"));

    static CsvLayout of(Bytes file, Charset charset, ReadOptions options) throws IOException {
        String given = options.options().getOrDefault("delimiter", options.get(FileOption.SEP));
        String skip = options.get(FileOption.SKIP_ROWS);
        if (skip != null && !skip.matches("\\d{1,3}")) {
            throw new LoxoException(
                    "Wrong option", "skipRows is '" + skip + "', and must be a number of rows below 1000");
        }
        List<CsvLayout> found = new ArrayList<>();
        for (String separator : given == null ? SEPARATORS : List.of(given)) {
            List<List<String>> rows = sample(file, charset, separator, options);
            IntStream.range(
                            skip == null ? 0 : Integer.parseInt(skip),
                            Math.min(rows.size(), skip == null ? LOWEST_HEADER : Integer.parseInt(skip) + 1))
                    .mapToObj(row -> at(rows, row, separator, options))
                    .filter(Objects::nonNull)
                    // A title may speak of latitude and longitude too, but no numbers follow it.
                    .min(Comparator.comparing(layout -> !layout.startsWithPlace(rows)))
                    .ifPresent(found::add);
        }
        return found.stream()
                .max(Comparator.comparingInt((CsvLayout layout) -> layout.names.size())
                        .thenComparingInt(layout -> -SEPARATORS.indexOf(layout.separator)))
                .orElseThrow(
                        () -> new LoxoException(
                                "No coordinates",
                                "no header names a longitude and a latitude, or a column of WKT. Give the options lonColumn and latColumn, or wktColumn"));
    }

    boolean hasWkt() {
        return x == y;
    }

    static String cell(List<String> row, int column) {
        return column < row.size() ? row.get(column) : "";
    }

    private boolean startsWithPlace(List<List<String>> rows) {
        return rows.stream()
                .skip(skipped + 1L)
                .filter(row -> !cell(row, x).isEmpty())
                .limit(1)
                .allMatch(row -> hasWkt() || cell(row, x).matches(".*\\d.*"));
    }

    private static List<List<String>> sample(Bytes file, Charset charset, String separator, ReadOptions options)
            throws IOException {
        try (CsvRows rows = new CsvRows(file, charset, separator, options.options())) {
            return Stream.generate(rows::next)
                    .takeWhile(Objects::nonNull)
                    .limit(ROWS_SAMPLED)
                    .toList();
        } catch (LoxoException otherSeparator) {
            return List.of();
        }
    }

    /** Null if this row is no header. */
    private static @Nullable CsvLayout at(List<List<String>> rows, int row, String separator, ReadOptions options) {
        List<String> names = rows.get(row);
        List<List<String>> data = rows.subList(row + 1, rows.size());
        List<Integer> columns = columns(names, data, options);
        if (columns.isEmpty()) {
            return null;
        }
        String decimal = options.get(FileOption.DECIMAL);
        if (decimal != null && !decimal.matches("[.,]")) {
            throw new LoxoException("Wrong option", "decimal is '" + decimal + "', and must be a point or a comma");
        }
        boolean isWkt = columns.get(0).equals(columns.get(1));
        List<String> numbers = data.stream()
                .flatMap(cells -> isWkt ? cells.stream() : columns.stream().map(column -> cell(cells, column)))
                .filter(cell -> cell.matches("[-+−]?[\\d ]*[.,]\\d+"))
                .toList();
        boolean hasCommas = !numbers.isEmpty()
                && numbers.stream().allMatch(number -> number.contains(","))
                && (!isWkt || !separator.equals(","));
        if (decimal == null
                && hasCommas
                && !isWkt
                && options.crs() != null
                && !Crs.LON_LAT.equals(options.crs())
                && numbers.stream().allMatch(number -> number.matches("-?\\d{1,3},\\d{3}"))) {
            throw new LoxoException(
                    "Ambiguous numbers",
                    "the comma of " + numbers.get(0) + " may mark decimals or thousands. Give the option decimal");
        }
        return new CsvLayout(
                separator,
                row,
                names,
                columns.get(0),
                columns.get(1),
                decimal == null ? hasCommas : decimal.equals(","));
    }

    private static List<Integer> columns(List<String> names, List<List<String>> data, ReadOptions options) {
        String lon = options.get(FileOption.LON_COLUMN);
        String lat = options.get(FileOption.LAT_COLUMN);
        String wkt = options.get(FileOption.WKT_COLUMN);
        if ((lon == null) != (lat == null)) {
            throw new LoxoException("Wrong option", "give both lonColumn and latColumn, or neither");
        }
        if (wkt != null) {
            return pair(names, find(names, wkt::equalsIgnoreCase), find(names, wkt::equalsIgnoreCase));
        }
        if (lon != null && lat != null) {
            return pair(names, find(names, lon::equalsIgnoreCase), find(names, lat::equalsIgnoreCase));
        }
        List<Integer> shapes = IntStream.range(0, names.size())
                .filter(column -> !names.get(column).isEmpty()
                        && !SHAPE.matcher(names.get(column)).matches())
                .filter(column -> data.stream()
                        .filter(cells -> !String.join("", cells).isEmpty())
                        .limit(isShapeName(names.get(column)) ? ROWS_SAMPLED : 1)
                        .anyMatch(cells -> SHAPE.matcher(cell(cells, column)).matches()))
                .boxed()
                .sorted(Comparator.comparing(column -> !isShapeName(names.get(column))))
                .limit(1)
                .toList();
        if (!shapes.isEmpty() && isShapeName(names.get(shapes.get(0)))) {
            return pair(names, shapes, shapes);
        }
        return PAIRS.stream()
                .map(pair -> pair(
                        names,
                        find(names, name -> isSpelled(name, pair.get(0))),
                        find(names, name -> isSpelled(name, pair.get(1)))))
                .filter(found -> !found.isEmpty() && !found.get(0).equals(found.get(1)))
                .findFirst()
                .orElseGet(() -> pair(names, shapes, shapes));
    }

    private static boolean isShapeName(String name) {
        return isSpelled(name, "wkt|geometry|geom|thegeom|geog|geography|shape|wkbgeometry");
    }

    private static boolean isSpelled(String name, String pattern) {
        String words = name.replaceAll("(\\p{Ll})(\\p{Lu})", "$1 $2")
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^\\p{L}]+", " ")
                .strip();
        return words.matches(pattern) || words.replace(" ", "").matches(pattern);
    }

    private static List<Integer> find(List<String> names, java.util.function.Predicate<String> fits) {
        return IntStream.range(0, names.size())
                .filter(column -> fits.test(names.get(column)))
                .boxed()
                .toList();
    }

    private static List<Integer> pair(List<String> names, List<Integer> xs, List<Integer> ys) {
        if (xs.isEmpty() || ys.isEmpty()) {
            return List.of();
        }
        if (xs.size() + ys.size() > 2) {
            throw new LoxoException(
                    "Ambiguous coordinates",
                    "any of "
                            + Stream.concat(xs.stream(), ys.stream())
                                    .distinct()
                                    .map(names::get)
                                    .toList() + " may hold them. Give the options lonColumn and latColumn");
        }
        return List.of(xs.get(0), ys.get(0));
    }
}
