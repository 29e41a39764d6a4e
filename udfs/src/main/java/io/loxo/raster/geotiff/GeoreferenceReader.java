package io.loxo.raster.geotiff;

import io.loxo.crs.Crs;
import io.loxo.crs.GeoKeys;
import io.loxo.raster.PixelGrid;
import io.loxo.shape.LoxoException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds a file's place on Earth where GDAL does: in a sidecar .aux.xml, then in the GeoTIFF fields, then in a world file. */
final class GeoreferenceReader {
    private static final int RASTER_TYPE_KEY = 1025;
    private static final double PIXEL_IS_POINT = 2;
    private static final int MOST_WORLD_FILE_BYTES = 4096;

    private GeoreferenceReader() {}

    static PixelGrid read(TiffFile file, Directory directory, Image image, GdalMetadata metadata, Sidecars sidecars) {
        GeoKeys keys = keys(file, directory);
        double[] map = metadata.get("GeoTransform", 0)
                .map(text -> sixNumbers(file, text))
                .or(() -> fromFields(file, directory)
                        .map(own -> keys.number(RASTER_TYPE_KEY, 1) == PIXEL_IS_POINT ? fromCentres(own) : own))
                .or(() -> fromWorldFile(file, sidecars))
                .orElseThrow(() -> file.invalid(
                        directory.count(Tag.MODEL_TIEPOINT) > 6
                                ? "has no place on Earth but control points. Put it on a grid with gdalwarp"
                                : "has no place on Earth: it gives no origin and no pixel size"));
        double area = map[1] * map[5] - map[2] * map[4];
        if (area == 0 || !Double.isFinite(area + map[0] + map[3])) {
            throw file.invalid("has no place on Earth: its pixels have no size, or its origin is not a number");
        }
        PixelGrid grid = new PixelGrid(
                image.width,
                image.height,
                system(file, keys, metadata),
                map[0],
                map[1],
                map[2],
                map[3],
                map[4],
                map[5]);
        double x = grid.x(image.width / 2.0, image.height / 2.0);
        double y = grid.y(image.width / 2.0, image.height / 2.0);
        if (grid.system().isInDegrees() && (Math.abs(x) > 540 || Math.abs(y) > 100)) {
            throw file.invalid(
                    "has no place on Earth: its system is in degrees, and its centre is (" + x + " " + y + ")");
        }
        return grid;
    }

    private static Crs system(TiffFile file, GeoKeys keys, GdalMetadata metadata) {
        Optional<Crs> system;
        try {
            system = metadata.get("SRS", 0)
                    .or(() -> metadata.get("WKT", 0))
                    .map(Crs::of)
                    .or(keys::system);
        } catch (LoxoException unknown) {
            throw file.unsupported("has a coordinate system that Loxo cannot use. " + unknown.getMessage());
        }
        return system.orElseThrow(() -> file.invalid(
                "has no place on Earth: it names no coordinate system. Give it one with gdal_edit -a_srs"));
    }

    private static GeoKeys keys(TiffFile file, Directory directory) {
        long[] entries = directory.integers(file, Tag.GEO_KEY_DIRECTORY);
        double[] doubles = directory.doubles(file, Tag.GEO_DOUBLE_PARAMS);
        String text = directory.text(file, Tag.GEO_ASCII_PARAMS);
        Map<Integer, List<Double>> numbers = new HashMap<>();
        Map<Integer, String> texts = new HashMap<>();
        for (int at = 4; at + 3 < entries.length && at / 4 <= entries[3]; at += 4) {
            int key = (int) entries[at];
            long field = entries[at + 1];
            int start = (int) entries[at + 3] & 0xFFFF;
            int end = start + ((int) entries[at + 2] & 0xFFFF);
            if (field == 0) {
                numbers.put(key, List.of((double) start));
            } else if (field == Tag.GEO_ASCII_PARAMS.code && start <= text.length()) {
                texts.put(key, text.substring(start, Math.min(Math.min(end, start + 8192), text.length())));
            } else if (field == Tag.GEO_DOUBLE_PARAMS.code && start < end && end <= doubles.length) {
                numbers.put(
                        key, Arrays.stream(doubles, start, end).limit(7).boxed().toList());
            } else if (field == Tag.GEO_KEY_DIRECTORY.code && start < entries.length) {
                numbers.put(key, List.of((double) entries[start]));
            } else if (field != Tag.GEO_ASCII_PARAMS.code) {
                throw file.invalid("has no value for its GeoTIFF key " + key);
            }
        }
        return new GeoKeys(numbers, texts);
    }

    /** The six numbers are in the order of GDAL's geotransform. */
    private static Optional<double[]> fromFields(TiffFile file, Directory directory) {
        double[] scale = directory.doubles(file, Tag.MODEL_PIXEL_SCALE);
        double[] tie = directory.doubles(file, Tag.MODEL_TIEPOINT);
        if (scale.length >= 2 && scale[0] != 0 && scale[1] != 0 && tie.length >= 6) {
            // By the standard a negative scale means south-up. GDAL takes it for a writer's mistake, and so does Loxo.
            double down = -Math.abs(scale[1]);
            return Optional.of(new double[] {tie[3] - tie[0] * scale[0], scale[0], 0, tie[4] - tie[1] * down, 0, down});
        }
        double[] matrix = directory.doubles(file, Tag.MODEL_TRANSFORMATION);
        return matrix.length == 16
                ? Optional.of(new double[] {matrix[3], matrix[0], matrix[1], matrix[7], matrix[4], matrix[5]})
                : Optional.empty();
    }

    private static Optional<double[]> fromWorldFile(TiffFile file, Sidecars sidecars) {
        return Stream.of(".tfw", ".tifw", ".tiffw", ".wld")
                .flatMap(extension -> sidecars.replaced(file, extension).stream())
                .findFirst()
                .map(world -> {
                    byte[] text = world.read(0, Math.min(world.stored().length(), MOST_WORLD_FILE_BYTES));
                    double[] lines = sixNumbers(world, new String(text, StandardCharsets.ISO_8859_1).replace(',', '.'));
                    return fromCentres(new double[] {lines[4], lines[0], lines[2], lines[5], lines[1], lines[3]});
                });
    }

    /** Moves an origin from the centre of the first pixel to its corner. */
    private static double[] fromCentres(double[] map) {
        return new double[] {
            map[0] - (map[1] + map[2]) / 2, map[1], map[2], map[3] - (map[4] + map[5]) / 2, map[4], map[5]
        };
    }

    private static double[] sixNumbers(TiffFile file, String text) {
        String[] words = text.trim().split("[\\s,]+", 7);
        try {
            return IntStream.range(0, 6)
                    .mapToDouble(i -> Double.parseDouble(i < words.length ? words[i] : ""))
                    .toArray();
        } catch (NumberFormatException damaged) {
            throw file.invalid("does not give the six numbers of a place on Earth");
        }
    }
}
