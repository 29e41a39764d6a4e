package io.loxo.files.shapefile;

import io.loxo.crs.Definition;
import io.loxo.files.FeatureWriter;
import io.loxo.files.Field;
import io.loxo.files.Spool;
import io.loxo.jts.Jts;
import io.loxo.shape.Kind;
import io.loxo.shape.LoxoException;
import io.loxo.wkb.PathCursor;
import io.loxo.wkb.RawShape;
import io.loxo.wkb.Wkb;
import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.Area;
import org.locationtech.jts.geom.Envelope;

/** Writes a .shp with its .shx, .dbf, .prj and .cpg. The shapes wait on disk, since all must have the type of the widest. */
public final class ShapefileWriter extends FeatureWriter {
    private static final int HEADER = 100;
    private static final int RECORD_HEADER = 8;
    private static final int VERSION = 1000;
    /** A type with Z has a number that is greater by this, and one with M alone by twice this. */
    private static final int WITH_Z = 10;

    private final DbfWriter table;
    private final Spool spool;
    private final DoubleSummaryStatistics heights = new DoubleSummaryStatistics();
    private final DoubleSummaryStatistics measures = new DoubleSummaryStatistics();
    private @Nullable Kind kind;

    public ShapefileWriter(Path folder, String name, List<Field> fields, Set<String> warnings) throws IOException {
        super(folder, fields, warnings);
        table = new DbfWriter(folder, fields, warnings);
        spool = new Spool(folder);
    }

    static LoxoException tooMuch(String reason) {
        return new LoxoException(
                "Too much for a Shapefile", reason + ". Write geopackage or flatgeobuf, which have no such limit");
    }

    static void checkSize(long bytes, String part) {
        if (bytes > Integer.MAX_VALUE) {
            throw tooMuch("its " + part + " would pass 2 GB");
        }
    }

    @Override
    public void declareTracks() {
        warnings.add("a track is written as a line with its times as M, which the option rawColumn reads");
    }

    @Override
    public void write(List<@Nullable Object> values, @Nullable RawShape shape) throws IOException {
        table.write(values);
        if (shape == null || Wkb.isEmpty(shape.flat())) {
            if (shape != null) {
                warnings.add("an empty shape is written as NULL");
            }
            spool.add(new byte[0]);
            return;
        }
        Kind own = Wkb.kind(shape.flat());
        if (own == Kind.GEOMETRYCOLLECTION || (kind != null && kind.single() != own.single())) {
            throw tooMuch("it holds points, lines or polygons alone, and there is a " + own
                    + (kind == null ? "" : " after a " + kind)
                    + ". ST_CollectionExtract keeps the parts of one kind");
        }
        kind = kind == null || kind == own ? own : own.multi();
        summary.add(shape);
        DoubleStream.of(shape.z()).filter(Double::isFinite).forEach(heights);
        DoubleStream.of(shape.m()).filter(Double::isFinite).forEach(measures);
        spool.add(shape.iso());
    }

    @Override
    public void finish(Definition system, Kind ofColumn) throws IOException {
        if (system.esriWkt().isEmpty()) {
            throw tooMuch("its .prj has no way to spell " + system.authority() + ":" + system.code());
        }
        Kind layer = kind == null ? ofColumn : kind;
        int flatType =
                switch (layer.single()) {
                    case LINESTRING -> 3;
                    case POLYGON -> 5;
                    default -> layer == Kind.MULTIPOINT ? 8 : 1;
                };
        int type = flatType + (summary.hasZ() ? WITH_Z : summary.hasM() ? 2 * WITH_Z : 0);
        long size = HEADER;
        int count = 0;
        try (DataOutputStream shapes = open("shp");
                DataOutputStream index = open("shx")) {
            for (long offset = 0; offset < spool.size(); ) {
                byte[] wkb = spool.get(offset);
                offset = Spool.after(offset, wkb);
                byte[] record = wkb.length == 0 ? new byte[Integer.BYTES] : record(RawShape.parse(wkb), type);
                index.writeLong(((size / 2) << Integer.SIZE) | (record.length / 2));
                shapes.writeLong(((long) ++count << Integer.SIZE) | (record.length / 2));
                shapes.write(record);
                size += RECORD_HEADER + record.length;
                checkSize(size, ".shp");
            }
        }
        writeHeader("shp", size, type);
        writeHeader("shx", HEADER + (long) RECORD_HEADER * count, type);
        table.finish(folder.resolve("layer.dbf"));
        Files.writeString(folder.resolve("layer.prj"), system.esriWkt());
        Files.writeString(folder.resolve("layer.cpg"), "UTF-8");
    }

    @Override
    public void close() throws IOException {
        try (table) {
            spool.close();
        }
    }

    private byte[] record(RawShape shape, int type) {
        int count = Wkb.vertexCount(shape.flat());
        List<Integer> starts = new ArrayList<>();
        int[] order = new int[count];
        double[] xy = new double[2 * count];
        int at = 0;
        for (PathCursor path = new PathCursor(shape.flat()); path.next(); at += path.size()) {
            starts.add(at);
            // Here shells run clockwise, and holes the other way.
            boolean turns = path.isRing()
                    && (Area.ofRingSigned(Jts.coordinates(path)) > 0) != (path.role() == PathCursor.Role.SHELL);
            for (int i = 0; i < path.size(); i++) {
                int from = turns ? path.size() - 1 - i : i;
                order[at + i] = at + from;
                xy[2 * (at + i)] = path.x(from);
                xy[2 * (at + i) + 1] = path.y(from);
            }
        }
        ByteBuffer out = ByteBuffer.allocate(HEADER + 36 * count)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(type);
        boolean isPoint = type % WITH_Z == 1;
        boolean hasParts = !isPoint && type % WITH_Z != 8;
        if (!isPoint) {
            putBox(out, Wkb.envelope(shape.flat()));
            (hasParts ? Stream.concat(Stream.of(starts.size(), count), starts.stream()) : Stream.of(count))
                    .forEach(out::putInt);
        }
        DoubleStream.of(xy).forEach(out::putDouble);
        if (summary.hasZ()) {
            putOrdinates(out, shape.z(), order, 0, isPoint);
        }
        if (summary.hasM()) {
            putOrdinates(out, shape.m(), order, 10 * ShpRecord.NO_DATA, isPoint);
        }
        byte[] record = new byte[out.position()];
        out.get(0, record);
        return record;
    }

    private void putOrdinates(ByteBuffer out, double[] given, int[] order, double absent, boolean isPoint) {
        if (given.length == 0 && absent == 0) {
            warnings.add("only some shapes have a Z, and the others get 0");
        }
        double[] values = IntStream.of(order)
                .mapToDouble(vertex -> given.length == 0 || Double.isNaN(given[vertex]) ? absent : given[vertex])
                .toArray();
        if (!isPoint) {
            putRange(out, DoubleStream.of(values).summaryStatistics());
        }
        DoubleStream.of(values).forEach(out::putDouble);
    }

    private DataOutputStream open(String extension) throws IOException {
        DataOutputStream out = new DataOutputStream(
                new BufferedOutputStream(Files.newOutputStream(folder.resolve("layer." + extension))));
        out.write(new byte[HEADER]);
        return out;
    }

    private void writeHeader(String extension, long size, int type) throws IOException {
        ByteBuffer header = ByteBuffer.allocate(HEADER)
                .putInt(Shapefile.MAGIC)
                .position(24)
                .putInt((int) (size / 2))
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(VERSION)
                .putInt(type);
        putBox(header, summary.extent().isNull() ? new Envelope(0, 0, 0, 0) : summary.extent());
        putRange(header, heights);
        putRange(header, measures);
        try (FileChannel file = FileChannel.open(folder.resolve("layer." + extension), StandardOpenOption.WRITE)) {
            file.write(header.flip());
        }
    }

    private static void putBox(ByteBuffer out, Envelope box) {
        out.putDouble(box.getMinX())
                .putDouble(box.getMinY())
                .putDouble(box.getMaxX())
                .putDouble(box.getMaxY());
    }

    private static void putRange(ByteBuffer out, DoubleSummaryStatistics values) {
        out.putDouble(values.getCount() == 0 ? 0 : values.getMin())
                .putDouble(values.getCount() == 0 ? 0 : values.getMax());
    }
}
