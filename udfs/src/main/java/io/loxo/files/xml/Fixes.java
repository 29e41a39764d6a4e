package io.loxo.files.xml;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.loxo.crs.Crs;
import io.loxo.files.Feature;
import io.loxo.files.FeatureReader;
import io.loxo.files.Reading;
import io.loxo.shape.Family;
import io.loxo.shape.Kind;
import io.loxo.track.LoosePings;
import io.loxo.wkb.Pings;
import io.loxo.wkb.RawShape;
import io.loxo.wkb.Wkb;
import io.loxo.wkb.WkbBuilder;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The points of a GPX or KML path, which may have heights and times. */
public final class Fixes {
    private final List<double[]> vertices = new ArrayList<>();
    private boolean allTimed = true;

    /** The height may be NaN. */
    public void add(double lon, double lat, double height, @Nullable Long time) {
        Wkb.checkFinite(lon, lat);
        allTimed &= time != null;
        vertices.add(
                new double[] {lon, lat, height, time == null ? Double.NaN : (double) time / Pings.MICROS_PER_SECOND});
    }

    /** Its line in the file's order, with heights as Z and times as M. Null if it has fewer than two points. */
    public @Nullable RawShape raw() {
        WkbBuilder line =
                new WkbBuilder(vertices.size()).header(Kind.LINESTRING).count(vertices.size());
        vertices.forEach(vertex -> line.vertex(vertex[0], vertex[1]));
        return vertices.size() < 2 ? null : new RawShape(line.toBytes(), ordinate(2), ordinate(3), Family.WGS84_SRID);
    }

    /** A track if every point has a time, and else a line. */
    public Feature feature(JsonNode properties, Reading reading, Set<String> omissions) {
        RawShape raw = raw();
        if (raw == null || !allTimed) {
            if (raw == null && !vertices.isEmpty()) {
                omissions.add("the one point of a path that has no other");
            }
            return reading.feature(properties, () -> raw, Crs.LON_LAT, omissions);
        }
        byte[] packed = new byte[vertices.size() * LoosePings.BYTES];
        ByteBuffer out = ByteBuffer.wrap(packed);
        vertices.forEach(vertex -> LoosePings.put(out, Wkb.point(vertex[0], vertex[1]), Pings.micros(vertex[3])));
        byte[] track = LoosePings.toTrack(packed, Family.GEOGRAPHY);
        if (track == null) {
            return reading.feature(properties, () -> raw, Crs.LON_LAT, omissions);
        }
        if (new Pings(track).size() < vertices.size()) {
            omissions.add("the points of a track that repeat a time. The option rawColumn keeps them");
        }
        if (raw.z().length > 0) {
            omissions.add(FeatureReader.Z_AND_M);
        }
        return new Feature(MissingNode.getInstance(), properties, track, null, properties::toString, () -> raw);
    }

    private double[] ordinate(int position) {
        return vertices.stream().allMatch(vertex -> Double.isNaN(vertex[position]))
                ? new double[0]
                : vertices.stream().mapToDouble(vertex -> vertex[position]).toArray();
    }
}
