package io.loxo.files.geocsv;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.loxo.crs.Crs;
import io.loxo.files.Bytes;
import io.loxo.files.Cell;
import io.loxo.files.ColumnSurvey;
import io.loxo.files.ColumnType;
import io.loxo.files.CommonGrid;
import io.loxo.files.Feature;
import io.loxo.files.Field;
import io.loxo.files.Layer;
import io.loxo.files.LayerReader;
import io.loxo.files.Reading;
import io.loxo.shape.LoxoException;
import io.loxo.shape.SpatialType;
import io.loxo.wkb.Pings;
import io.loxo.wkb.RawShape;
import io.loxo.wkb.Wkb;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The rows of one file, as features. Longitudes and latitudes stay columns too. */
public final class GeoCsvReader extends LayerReader {
    private final Reading reading;
    /** GeoJSON says that its edges are straight, which WKT does not. */
    private final Reading readingGeoJson;

    private final CsvLayout layout;
    private final ShapeCells shapeCells;
    private final CsvRows rows;
    private final boolean unescapes;
    private final List<String> names = new ArrayList<>();

    public GeoCsvReader(Bytes file, CsvOptions options) throws IOException {
        reading = options.reading();
        unescapes = options.escapesFormulas();
        readingGeoJson = new Reading(reading.given(), options.densify(), reading.region(), reading.keptGrids());
        layout = CsvLayout.of(file, options);
        shapeCells = new ShapeCells(CsvLayout.cell(layout.names(), layout.x()), omissions);
        for (String given : layout.names()) {
            String name = given.isEmpty() ? "_c" + names.size() : asWritten(given);
            names.add(names.contains(name) ? name + "__" + (names.size() + 1) : name);
        }
        if (layout.isEmptyFile()) {
            omissions.add("the whole file, which is empty");
        }
        if (layout.hasUnits()) {
            omissions.add("the row of units under its header");
        }
        rows = new CsvRows(file, layout.separator(), options);
        for (int row = 0; row < layout.firstRecord(); row++) {
            rows.next();
        }
    }

    @Override
    public Layer survey() {
        ColumnSurvey survey = new ColumnSurvey();
        names.forEach(name -> survey.add(name, ColumnType.EMPTY));
        SpatialType shapes = layout.hasShapeColumn() ? null : SpatialType.GEOGPOINT;
        Crs given = reading.given();
        CommonGrid grid = given == null ? CommonGrid.UNKNOWN : CommonGrid.of(given, false);
        boolean hasBroken = false;
        for (Feature feature = next(); feature != null; feature = next()) {
            shapes = Layer.widen(shapes, feature.shape());
            grid = grid.with(feature.shape());
            hasBroken |= feature.fault() != null;
            survey.add(feature.properties());
        }
        List<Field> fields = survey.fields();
        // A spreadsheet may end each row with empty cells that have no name.
        return new Layer(
                IntStream.range(0, fields.size())
                        .filter(column -> !isShapeColumn(column)
                                && !(layout.names().get(column).isEmpty()
                                        && fields.get(column).type() == ColumnType.EMPTY))
                        .mapToObj(fields::get)
                        .toList(),
                shapes,
                grid,
                hasBroken);
    }

    @Override
    public @Nullable Feature next() {
        for (List<@Nullable String> cells = rows.next(); cells != null; cells = rows.next()) {
            if (!layout.isEmptyFile() && !cells.stream().allMatch(Objects::isNull) && !repeatsHeader(cells)) {
                return feature(cells);
            }
        }
        return null;
    }

    @Override
    public String place() {
        return "line " + rows.line();
    }

    @Override
    public void close() throws IOException {
        rows.close();
    }

    /** Files that were joined end to end repeat their header. */
    private boolean repeatsHeader(List<@Nullable String> cells) {
        return cells.size() == names.size()
                && IntStream.range(0, cells.size())
                        .allMatch(i -> trimmed(cells, i).equals(layout.names().get(i)));
    }

    private Feature feature(List<@Nullable String> cells) {
        if (IntStream.range(names.size(), cells.size())
                .anyMatch(i -> !trimmed(cells, i).isEmpty())) {
            return Feature.broken(
                    "it has " + cells.size() + " cells, and the header has " + names.size()
                            + ". Is a separator or a decimal comma unquoted?",
                    text(cells));
        }
        ObjectNode values = JsonNodeFactory.instance.objectNode();
        for (int column = 0; column < Math.min(cells.size(), names.size()); column++) {
            String cell = cells.get(column);
            if (cell != null && !isShapeColumn(column)) {
                boolean isNoPlace = (column == layout.x() || column == layout.y()) && Coordinates.isAbsent(cell);
                values.set(
                        names.get(column),
                        new Cell(
                                asWritten(cell), isNoPlace ? "" : layout.style().plain(cell)));
            }
        }
        try {
            String x = trimmed(cells, layout.x());
            return placed(
                    values, shape(x, trimmed(cells, layout.y())), ShapeCells.isJson(x) ? readingGeoJson : reading);
        } catch (LoxoException broken) {
            return Feature.broken(broken, values, () -> text(cells));
        }
    }

    private Feature placed(ObjectNode values, @Nullable RawShape shape, Reading edges) {
        int srid = shape == null ? 0 : shape.srid();
        Crs given = reading.given();
        Crs system = given != null ? given : srid == 0 ? Crs.LON_LAT : Crs.of(srid);
        system.checkSrid(srid);
        byte[] track = shape == null || !system.equals(Crs.LON_LAT) ? null : track(shape);
        if (shape == null || track == null) {
            return edges.feature(values, () -> shape, system, omissions);
        }
        return Feature.of(values, track, () -> shape.in(system.srid()));
    }

    /** The WKT of a track is a LINESTRING M whose measures rise. Null for any other shape. */
    private static byte @Nullable [] track(RawShape shape) {
        try {
            return shape.m().length == 0 || shape.z().length > 0 ? null : Pings.of(shape.flat(), shape.m());
        } catch (LoxoException otherMeasures) {
            return null;
        }
    }

    private @Nullable RawShape shape(String x, String y) {
        if (Cell.isMissing(x) && Cell.isMissing(y)) {
            return null;
        }
        if (layout.hasShapeColumn()) {
            return shapeCells.read(x);
        }
        if (Coordinates.isAbsent(x) || Coordinates.isAbsent(y)) {
            omissions.add("the place of each row in which a coordinate is missing, or is a word");
            return null;
        }
        Crs given = reading.given();
        return RawShape.of(
                given == null || given.equals(Crs.LON_LAT)
                        ? Wkb.finitePoint(Coordinates.degrees(x, "EW"), Coordinates.degrees(y, "NS"))
                        : Wkb.finitePoint(
                                Coordinates.projected(x, layout.style()), Coordinates.projected(y, layout.style())),
                0);
    }

    private String asWritten(String cell) {
        return unescapes ? Formulas.unescape(cell) : cell;
    }

    private String text(List<@Nullable String> cells) {
        return cells.stream().map(cell -> Objects.toString(cell, "")).collect(Collectors.joining(layout.separator()));
    }

    private static String trimmed(List<@Nullable String> cells, int column) {
        return column < cells.size() ? Coordinates.trim(cells.get(column)) : "";
    }

    private boolean isShapeColumn(int column) {
        return layout.hasShapeColumn() && column == layout.x();
    }
}
