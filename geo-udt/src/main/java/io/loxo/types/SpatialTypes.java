package io.loxo.types;

import io.loxo.shape.SpatialType;
import org.apache.spark.sql.types.DataType;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.MultiLineString;
import org.locationtech.jts.geom.MultiPoint;
import org.locationtech.jts.geom.MultiPolygon;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;

/** The sixteen types, for schemas, casts and encoders. */
public final class SpatialTypes {
    public static final SpatialUDT<Point> POINT = new PointUDT();
    public static final SpatialUDT<LineString> LINESTRING = new LineStringUDT();
    public static final SpatialUDT<Polygon> POLYGON = new PolygonUDT();
    public static final SpatialUDT<MultiPoint> MULTIPOINT = new MultiPointUDT();
    public static final SpatialUDT<MultiLineString> MULTILINESTRING = new MultiLineStringUDT();
    public static final SpatialUDT<MultiPolygon> MULTIPOLYGON = new MultiPolygonUDT();
    public static final SpatialUDT<Geometry> ANYGEOMETRY = new AnyGeometryUDT();
    public static final SpatialUDT<Point> GEOGPOINT = new GeogPointUDT();
    public static final SpatialUDT<LineString> GEOGLINESTRING = new GeogLineStringUDT();
    public static final SpatialUDT<Polygon> GEOGPOLYGON = new GeogPolygonUDT();
    public static final SpatialUDT<MultiPoint> GEOGMULTIPOINT = new GeogMultiPointUDT();
    public static final SpatialUDT<MultiLineString> GEOGMULTILINESTRING = new GeogMultiLineStringUDT();
    public static final SpatialUDT<MultiPolygon> GEOGMULTIPOLYGON = new GeogMultiPolygonUDT();
    public static final SpatialUDT<Geometry> ANYGEOGRAPHY = new AnyGeographyUDT();
    public static final SpatialUDT<Track> TRACK = new TrackUDT();
    public static final SpatialUDT<Geometry> PROJECTED = new ProjectedUDT();

    private SpatialTypes() {}

    public static SpatialUDT<?> of(SpatialType type) {
        return switch (type) {
            case POINT -> POINT;
            case LINESTRING -> LINESTRING;
            case POLYGON -> POLYGON;
            case MULTIPOINT -> MULTIPOINT;
            case MULTILINESTRING -> MULTILINESTRING;
            case MULTIPOLYGON -> MULTIPOLYGON;
            case ANYGEOMETRY -> ANYGEOMETRY;
            case GEOGPOINT -> GEOGPOINT;
            case GEOGLINESTRING -> GEOGLINESTRING;
            case GEOGPOLYGON -> GEOGPOLYGON;
            case GEOGMULTIPOINT -> GEOGMULTIPOINT;
            case GEOGMULTILINESTRING -> GEOGMULTILINESTRING;
            case GEOGMULTIPOLYGON -> GEOGMULTIPOLYGON;
            case ANYGEOGRAPHY -> ANYGEOGRAPHY;
            case TRACK -> TRACK;
            case PROJECTED -> PROJECTED;
        };
    }

    /** Which of the sixteen a Spark type is, if any. */
    public static @Nullable SpatialType of(DataType type) {
        return type instanceof SpatialUDT<?> udt ? udt.spatialType() : null;
    }
}
