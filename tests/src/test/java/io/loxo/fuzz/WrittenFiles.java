package io.loxo.fuzz;

import io.loxo.crs.Crs;
import io.loxo.crs.Definition;
import io.loxo.files.ColumnType;
import io.loxo.files.FeatureWriter;
import io.loxo.files.Field;
import io.loxo.files.geopackage.GeoPackageWriter;
import io.loxo.shape.Family;
import io.loxo.shape.Kind;
import io.loxo.wkb.RawShape;
import io.loxo.wkb.Wkb;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.stream.IntStream;

/** Files of Loxo's own writers, for the fuzzer to damage. */
final class WrittenFiles {
    private static final int BYTES_PER_EDIT = Short.BYTES + Byte.BYTES;
    private static final Path DAMAGED = newFolder().resolve("damaged.gpkg");
    private static final byte[] GEOPACKAGE =
            of(GeoPackageWriter::new, "gpkg", Kind.GEOMETRYCOLLECTION, Wkb.point(1, 2), Wkb.segment(0, 0, 3, 4));

    /** Most of a SQLite page is unused, and an edit there would change nothing. */
    private static final int[] USED = IntStream.range(1, GEOPACKAGE.length - 1)
            .filter(at -> (GEOPACKAGE[at - 1] | GEOPACKAGE[at] | GEOPACKAGE[at + 1]) != 0)
            .toArray();

    private WrittenFiles() {}

    static byte[] of(FeatureWriter.Factory format, String extension, Kind kind, byte[]... shapes) {
        Path folder = newFolder();
        try {
            try (FeatureWriter writer =
                    format.create(folder, "a", List.of(new Field("name", ColumnType.TEXT)), new HashSet<>())) {
                for (byte[] shape : shapes) {
                    writer.write(List.of("a"), RawShape.of(shape, Family.WGS84_SRID));
                }
                writer.finish(Definition.of(Crs.LON_LAT), kind);
            }
            return Files.readAllBytes(folder.resolve("layer." + extension));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** The smallest GeoPackage is too large for an input. So the input is a list of edits: a place, and a byte to put there. */
    static Path damagedGeoPackage(byte[] edits) throws IOException {
        byte[] file = GEOPACKAGE.clone();
        for (ByteBuffer rest = ByteBuffer.wrap(edits); rest.remaining() >= BYTES_PER_EDIT; ) {
            file[USED[Short.toUnsignedInt(rest.getShort()) % USED.length]] = rest.get();
        }
        return Files.write(DAMAGED, file);
    }

    private static Path newFolder() {
        return org.apache.spark.util.Utils.createTempDir().toPath();
    }
}
