package io.loxo.files.geocsv;

import io.loxo.shape.LoxoException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the columns that hold the places, from a row that may be the header and the first rows under it. The result is
 * the positions of x and y, or twice the position of a column of whole shapes, or empty if the row names neither.
 */
record PlaceColumns(List<String> names, List<List<String>> rows) {
    private static final Pattern WKT = Pattern.compile(
            "(?is)(SRID=\\d+;)?\\s*((MULTI)?(POINT|LINESTRING|POLYGON)|GEOMETRYCOLLECTION)\\s*(Z?M?\\s*\\(|EMPTY).*|0[01]\\p{XDigit}{40,}");

    /** The usual names, in lower case and without punctuation. The plainer pairs come last. */
    private static final List<List<String>> PAIRS = List.of(
            List.of(
                    "lon|lng|long|longitude|longitud|longitudine|längengrad|decimallongitude",
                    "lat|latitude|latitud|latitudine|breitengrad|decimallatitude"),
            List.of("(.* )?(lon|lng|long|longitude)( .*)?", "(.* )?(lat|latitude)( .*)?"),
            List.of("x|xcoord|pointx|easting", "y|ycoord|pointy|northing"));

    private static final String COORDINATE = "([ck]oord(inate?|inaat|onn[eé]e|enada)?s?|pos(ition)?)";
    private static final List<String> COORDINATE_PAIR =
            List.of("x" + COORDINATE + "|" + COORDINATE + "x", "y" + COORDINATE + "|" + COORDINATE + "y");

    List<Integer> find(CsvOptions.Columns given) {
        String lon = given.lon();
        String lat = given.lat();
        String wkt = given.wkt();
        if ((lon == null) != (lat == null)) {
            throw new LoxoException("Wrong option", "give both lonColumn and latColumn, or neither");
        }
        if (wkt != null) {
            return alone(called(wkt));
        }
        if (lon != null && lat != null) {
            return pair(called(lon), called(lat));
        }
        List<Integer> ofWkt = holding(WKT.asMatchPredicate());
        // The surest signs come first.
        List<Supplier<List<Integer>>> searches = new ArrayList<>();
        searches.add(() -> alone(ofWkt.stream().filter(this::hasShapeName).toList()));
        PAIRS.forEach(spellings -> searches.add(() -> spelled(spellings)));
        searches.add(() -> alone(ofWkt));
        searches.add(() -> alone(holding(ShapeCells::isGeoJson)));
        searches.add(() -> alone(holding(ShapeCells::isPair).stream()
                .filter(column -> isGeoPoint(names.get(column)))
                .toList()));
        searches.add(() -> spelled(COORDINATE_PAIR));
        // A file may have no rows, or only NULL for its shapes. Its column of shapes is then known by its name alone.
        searches.add(() ->
                alone(where(column -> hasShapeName(column) && cells(column).allMatch(String::isEmpty))));
        return searches.stream()
                .map(Supplier::get)
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    /** Whether this is OpenDataSoft's name for a column of "latitude, longitude": geo_point_2d or Geo Point. */
    static boolean isGeoPoint(String name) {
        return isSpelled(name, "geopointd?");
    }

    /** The name by which a query and the options know a column. A repeated name gets its position, as in X__3. */
    private String label(int column) {
        String name = names.get(column);
        return names.indexOf(name) == column ? name : name + "__" + (column + 1);
    }

    private List<Integer> called(String given) {
        String name = Coordinates.trim(given);
        List<Integer> exact = where(column -> label(column).equals(name));
        return exact.isEmpty() ? where(column -> label(column).equalsIgnoreCase(name)) : exact;
    }

    /** The columns whose first value fits. Those that are named as shapes come first, and any of their values counts. */
    private List<Integer> holding(Predicate<String> fits) {
        return where(column -> !names.get(column).isEmpty()
                        && !fits.test(names.get(column))
                        && cells(column)
                                .filter(cell -> !cell.isEmpty())
                                .limit(hasShapeName(column) ? rows.size() : 1)
                                .anyMatch(fits))
                .stream()
                .sorted(Comparator.comparing(column -> !hasShapeName(column)))
                .toList();
    }

    private List<Integer> spelled(List<String> spellings) {
        List<Integer> found = pair(
                where(column -> isSpelled(names.get(column), spellings.get(0))),
                where(column -> isSpelled(names.get(column), spellings.get(1))));
        return found.isEmpty() || found.get(0).equals(found.get(1)) ? List.of() : found;
    }

    private static List<Integer> alone(List<Integer> columns) {
        return columns.isEmpty() ? columns : List.of(columns.get(0), columns.get(0));
    }

    private List<Integer> pair(List<Integer> xs, List<Integer> ys) {
        if (xs.isEmpty() || ys.isEmpty()) {
            return List.of();
        }
        if (!areCopies(xs) || !areCopies(ys)) {
            throw new LoxoException(
                    "Ambiguous coordinates",
                    "any of "
                            + Stream.concat(xs.stream(), ys.stream())
                                    .distinct()
                                    .map(this::label)
                                    .toList() + " may hold them. Give the options lonColumn and latColumn");
        }
        return List.of(xs.get(0), ys.get(0));
    }

    /** GDAL writes X and Y before the other columns, even where the table has the same columns already. */
    private boolean areCopies(List<Integer> columns) {
        return columns.stream().map(names::get).distinct().count() == 1
                && columns.stream()
                                .map(column -> cells(column).toList())
                                .distinct()
                                .count()
                        == 1;
    }

    private Stream<String> cells(int column) {
        return rows.stream().map(row -> CsvLayout.cell(row, column));
    }

    private List<Integer> where(IntPredicate fits) {
        return IntStream.range(0, names.size()).filter(fits).boxed().toList();
    }

    private boolean hasShapeName(int column) {
        return isSpelled(names.get(column), "wkt|geometry|geom|thegeom|geog|geography|shape|wkbgeometry");
    }

    private static boolean isSpelled(String name, String pattern) {
        String words = name.replaceAll("(\\p{Ll})(\\p{Lu})", "$1 $2")
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^\\p{L}]+", " ")
                .strip();
        return words.matches(pattern) || words.replace(" ", "").matches(pattern);
    }
}
