package io.loxo.source.geocsv;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.loxo.crs.Crs;
import io.loxo.files.Bytes;
import io.loxo.files.Cell;
import io.loxo.files.Feature;
import io.loxo.files.Field;
import io.loxo.files.Layer;
import io.loxo.files.LayerReader;
import io.loxo.files.Reading;
import io.loxo.shape.LoxoException;
import io.loxo.shape.SpatialType;
import io.loxo.source.ReadOptions;
import io.loxo.wkb.RawShape;
import io.loxo.wkb.Wkb;
import io.loxo.wkt.WktParser;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The rows of one file, as features. Longitudes and latitudes stay columns too. */
final class GeoCsvReader implements LayerReader {
    private final Set<String> omissions = new LinkedHashSet<>();
    private final Reading reading;
    private final CsvLayout layout;
    private final CsvRows rows;
    private final List<String> names = new ArrayList<>();
    private long row;

    GeoCsvReader(Bytes file, ReadOptions options, Reading reading) throws IOException {
        this.reading = reading;
        Charset charset = options.charset();
        charset = charset == null ? Encodings.of(file, omissions) : charset;
        layout = CsvLayout.of(file, charset, options);
        for (String given : layout.names()) {
            String name = given.isEmpty() ? "_c" + names.size() : given;
            names.add(names.contains(name) ? name + "__" + (names.size() + 1) : name);
        }
        rows = new CsvRows(file, charset, layout.separator(), options.options());
        for (; row <= layout.skipped(); row++) {
            rows.next();
        }
    }

    @Override
    public Layer survey() {
        Map<String, Field.Type> types = new HashMap<>();
        SpatialType shapes = layout.hasWkt() ? null : SpatialType.GEOGPOINT;
        boolean hasBroken = false;
        for (Feature feature = next(); feature != null; feature = next()) {
            shapes = Layer.widen(shapes, feature.geography());
            hasBroken |= feature.fault() != null;
            for (Map.Entry<String, JsonNode> value : feature.properties().properties()) {
                String plain = ((Cell) value.getValue()).plain();
                if (!plain.isEmpty()) {
                    types.merge(value.getKey(), Numbers.type(plain), Numbers::widen);
                }
            }
        }
        // A spreadsheet may end each row with empty cells that have no name.
        return new Layer(
                IntStream.range(0, names.size())
                        .filter(column -> !isWkt(column)
                                && (!layout.names().get(column).isEmpty() || types.containsKey(names.get(column))))
                        .mapToObj(column ->
                                new Field(names.get(column), types.getOrDefault(names.get(column), Field.Type.TEXT)))
                        .toList(),
                shapes,
                hasBroken);
    }

    @Override
    public @Nullable Feature next() {
        for (List<String> cells = rows.next(); cells != null; cells = rows.next()) {
            row++;
            // Files that were joined end to end repeat their header.
            if (!cells.stream().allMatch(String::isEmpty) && !cells.equals(layout.names())) {
                return feature(cells);
            }
        }
        return null;
    }

    @Override
    public Set<String> omissions() {
        return omissions;
    }

    @Override
    public String place() {
        return "row " + row;
    }

    @Override
    public void close() throws IOException {
        rows.close();
    }

    private Feature feature(List<String> cells) {
        if (cells.stream().skip(names.size()).anyMatch(cell -> !cell.isEmpty())) {
            return Feature.broken(
                    "it has " + cells.size() + " cells, and the header has " + names.size()
                            + ". Is a separator or a decimal comma unquoted?",
                    String.join(layout.separator(), cells));
        }
        ObjectNode values = JsonNodeFactory.instance.objectNode();
        for (int column = 0; column < Math.min(cells.size(), names.size()); column++) {
            String cell = cells.get(column);
            if (!cell.isEmpty() && !isWkt(column)) {
                values.set(
                        names.get(column),
                        new Cell(cell, Numbers.isMissing(cell) ? "" : Numbers.plain(cell, layout.hasDecimalCommas())));
            }
        }
        String x = CsvLayout.cell(cells, layout.x());
        String y = CsvLayout.cell(cells, layout.y());
        Crs given = reading.given();
        try {
            RawShape shape = Numbers.isMissing(x) && Numbers.isMissing(y)
                    ? null
                    : layout.hasWkt() ? parse(x) : RawShape.of(point(x, y, given), 0);
            Crs system =
                    given != null ? given : shape == null || shape.srid() == 0 ? Crs.LON_LAT : Crs.of(shape.srid());
            system.checkSrid(shape == null ? 0 : shape.srid());
            return reading.feature(values, () -> shape, system, omissions);
        } catch (LoxoException broken) {
            return new Feature(
                    MissingNode.getInstance(),
                    values,
                    null,
                    broken.getMessage(),
                    () -> String.join(layout.separator(), cells),
                    () -> null);
        }
    }

    private byte[] point(String x, String y, @Nullable Crs given) {
        if (given != null && !given.equals(Crs.LON_LAT)) {
            return Wkb.finitePoint(
                    Numbers.projected(x, layout.hasDecimalCommas()), Numbers.projected(y, layout.hasDecimalCommas()));
        }
        return Wkb.finitePoint(Numbers.degrees(x, "EW"), Numbers.degrees(y, "NS"));
    }

    private static RawShape parse(String wkt) {
        return RawShape.collect((onSrid, extra) -> WktParser.parseAsWritten(wkt.getBytes(UTF_8), onSrid, extra));
    }

    private boolean isWkt(int column) {
        return layout.hasWkt() && column == layout.x();
    }
}
