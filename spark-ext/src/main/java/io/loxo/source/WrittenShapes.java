package io.loxo.source;

import io.loxo.crs.Crs;
import io.loxo.planar.convert.WorldPointConversion;
import io.loxo.settings.FileOption;
import io.loxo.shape.Family;
import io.loxo.shape.Kind;
import io.loxo.shape.LoxoException;
import io.loxo.shape.SpatialType;
import io.loxo.sphere.flat.Antimeridian;
import io.loxo.types.SpatialTypes;
import io.loxo.wkb.RawShape;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** Which column gives a file its shapes, and in which system: the option rawColumn's as it is, or else the main one in that of the option crs. */
public final class WrittenShapes {
    private final int position;
    /** Null for a raw column. */
    private final @Nullable SpatialType type;

    private final int replaced;
    private @Nullable Crs system;

    public WrittenShapes(StructType schema, Map<String, String> options) {
        this(
                schema,
                options,
                IntStream.range(0, schema.size())
                        .filter(i -> schema.apply(i).name().equalsIgnoreCase(options.get(FileOption.RAW_COLUMN.key())))
                        .findFirst()
                        .orElseGet(() -> ShapeRows.shapeColumns(schema).get(0)));
    }

    /** For a format that holds several columns of shapes. */
    public WrittenShapes(StructType schema, Map<String, String> options, int position) {
        String crs = options.get(FileOption.CRS.key());
        this.position = position;
        replaced = ShapeRows.shapeColumns(schema).stream().findFirst().orElse(-1);
        type = SpatialTypes.of(schema.apply(position).dataType());
        system = crs != null ? Crs.of(crs) : type != null ? Crs.LON_LAT : null;
    }

    public int position() {
        return position;
    }

    public boolean isRaw() {
        return type == null;
    }

    /** Whether a column is written beside the shapes. A raw column takes the place of the main one. */
    public boolean isField(int column) {
        return column != position && column != replaced;
    }

    public Kind kind() {
        return type == null ? Kind.GEOMETRYCOLLECTION : type.kind();
    }

    /** Of raw shapes, it is known once one has been seen. */
    public Crs system() {
        return system == null ? Crs.LON_LAT : system;
    }

    /** These formats mean a flat map, so geography in degrees is cut at longitude 180. A track stays whole, with its times as M. */
    public @Nullable RawShape of(InternalRow row) {
        if (row.isNullAt(position)) {
            return null;
        }
        byte[] wkb = row.getBinary(position);
        if (type == null) {
            RawShape raw = RawShape.parse(wkb);
            if (system == null && raw.srid() == 0) {
                throw Crs.unknown("the raw column", "has no SRID. Say what its coordinates are with the option crs");
            }
            system = system == null ? Crs.of(raw.srid()) : system;
            if (raw.srid() != 0 && raw.srid() != system.srid()) {
                throw new LoxoException(
                        "Wrong SRID",
                        "a raw shape has SRID " + raw.srid() + ", and the file is in " + system
                                + ". Raw shapes are never reprojected");
            }
            return raw.in(system.srid());
        }
        RawShape own = RawShape.of(wkb, system().srid());
        boolean isCut = type.family() == Family.GEOGRAPHY && type != SpatialType.TRACK && system().equals(Crs.LON_LAT);
        byte[] degrees = type.family() == Family.GEOMETRY
                ? WorldPointConversion.toGeog(wkb)
                : isCut ? Antimeridian.split(wkb) : own.flat();
        return new RawShape(system().write(degrees), own.z(), own.m(), own.srid());
    }
}
