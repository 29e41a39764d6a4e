package io.loxo.types;

import java.util.Map;
import org.apache.spark.sql.types.UDTRegistration;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.MultiLineString;
import org.locationtech.jts.geom.MultiPoint;
import org.locationtech.jts.geom.MultiPolygon;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;

/** Makes each JTS class stand for its geometry type in beans, case classes and, on Spark 4.0, in rows. */
final class JtsRegistration {
    private JtsRegistration() {}

    static void register() {
        Map.of(
                        Point.class,
                        PointUDT.class,
                        LineString.class,
                        LineStringUDT.class,
                        Polygon.class,
                        PolygonUDT.class,
                        MultiPoint.class,
                        MultiPointUDT.class,
                        MultiLineString.class,
                        MultiLineStringUDT.class,
                        MultiPolygon.class,
                        MultiPolygonUDT.class,
                        Track.class,
                        TrackUDT.class,
                        Geometry.class,
                        AnyGeometryUDT.class)
                .forEach((jts, udt) -> {
                    if (!UDTRegistration.exists(jts.getName())) {
                        UDTRegistration.register(jts.getName(), udt.getName());
                    }
                });
    }
}
