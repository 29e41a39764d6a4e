package io.loxo.types;

import io.loxo.jts.Jts;
import io.loxo.shape.Family;
import io.loxo.shape.LoxoException;
import io.loxo.shape.SpatialType;
import io.loxo.wkb.Ewkb;
import io.loxo.wkb.StoredForm;
import io.loxo.wkb.Wkb;
import io.loxo.wkt.WktWriter;
import org.apache.spark.sql.Encoder;
import org.apache.spark.sql.catalyst.encoders.AgnosticEncoders;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.UserDefinedType;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/** A spatial column type. Spark holds a value as WKB, and hands it to user code as the JTS class {@code T}. */
public abstract class SpatialUDT<T extends Geometry> extends UserDefinedType<T> {
    private static final long serialVersionUID = 1L;

    /**
     * Spark 4.0 encodes rows by the one UDT that a JTS class is registered to, so geography and projected shapes
     * arrive as geometry.
     */
    private static final boolean FAMILIES_SHARE_ENCODER =
            org.apache.spark.SparkBuildInfo.spark_version().startsWith("4.0.");

    static {
        JtsRegistration.register();
    }

    private final SpatialType type;
    private final Class<T> userClass;

    SpatialUDT(SpatialType type, Class<T> userClass) {
        this.type = type;
        this.userClass = userClass;
    }

    public final SpatialType spatialType() {
        return type;
    }

    /** The encoder for a typed Dataset of this type's shapes. */
    @SuppressWarnings("unchecked")
    public final Encoder<T> encoder() {
        return new AgnosticEncoders.UDTEncoder<>(this, (Class<? extends UserDefinedType<?>>) getClass());
    }

    @Override
    public final DataType sqlType() {
        return DataTypes.BinaryType;
    }

    @Override
    public final Class<T> userClass() {
        return userClass;
    }

    @Override
    public final String pyUDT() {
        return "loxo.types." + getClass().getSimpleName();
    }

    @Override
    public final byte[] serialize(T geometry) {
        int srid = geometry.getSRID();
        boolean hasGrid = srid != 0 && srid != Family.WGS84_SRID;
        if (hasGrid && standsForProjected()) {
            return Wkb.withSrid(Jts.write(geometry), srid);
        }
        if (type == SpatialType.PROJECTED) {
            throw new LoxoException(
                    "Wrong SRID",
                    "a projected shape needs the SRID of its grid, and this one has " + srid + ". Call setSRID on it");
        }
        Family family = FAMILIES_SHARE_ENCODER ? Family.GEOGRAPHY : type.family();
        family.checkSrid(srid, "a geography type");
        return type == SpatialType.TRACK
                ? Track.write(geometry)
                : StoredForm.convert(Jts.write(geometry), type, "Wrong geometry type");
    }

    @Override
    public final T deserialize(Object datum) {
        byte[] stored = (byte[]) datum;
        if (type == SpatialType.PROJECTED || (standsForProjected() && Ewkb.hasSrid(stored))) {
            Geometry shape = Jts.read(Ewkb.withoutSrid(stored));
            shape.setSRID(Ewkb.srid(stored));
            return userClass.cast(shape);
        }
        byte[] wkb = StoredForm.convert(stored, type, "Wrong WKB type");
        return userClass.cast(type == SpatialType.TRACK ? Track.read(wkb) : Jts.read(wkb));
    }

    /** Overrides a method of Spark 4.1 and later: the text of a value where none of Loxo's rules has a say. */
    public final String stringifyValue(Object geometry) {
        String prefix = type == SpatialType.PROJECTED ? "SRID=" + ((Geometry) geometry).getSRID() + ";" : "";
        return prefix
                + WktWriter.lossless(
                        geometry instanceof Track track ? Track.write(track) : Jts.write((Geometry) geometry));
    }

    private boolean standsForProjected() {
        return type == SpatialType.PROJECTED || (FAMILIES_SHARE_ENCODER && type == SpatialType.ANYGEOMETRY);
    }

    /** Spark's own test compares the JTS classes, which would let geography into geometry. */
    @Override
    public final boolean acceptsType(DataType other) {
        return other instanceof SpatialUDT<?> udt
                && (udt.type == type || (udt.type.any() == type && udt.type != SpatialType.TRACK));
    }

    // catalogString stays "binary": the ORC writer parses it.

    @Override
    public final String sql() {
        return type.name();
    }

    @Override
    public final String simpleString() {
        return type.toString();
    }

    @Override
    public final String typeName() {
        return type.toString();
    }

    @Override
    public final String toString() {
        return type.toString();
    }

    @Override
    public final boolean equals(@Nullable Object other) {
        return other instanceof SpatialUDT<?> udt && udt.type == type;
    }

    @Override
    public final int hashCode() {
        return type.name().hashCode();
    }
}
