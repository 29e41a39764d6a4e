package io.loxo.testing;

import io.loxo.jts.Jts;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;

/** Shapes for tests, by JTS's reader and not Loxo's. */
public final class Wkt {
    private Wkt() {}

    public static Geometry jts(String wkt) {
        try {
            return new WKTReader().read(wkt);
        } catch (ParseException malformed) {
            throw new IllegalArgumentException(malformed);
        }
    }

    public static byte[] stored(String wkt) {
        return Jts.write(jts(wkt));
    }
}
