package io.loxo.files.xml;

import com.fasterxml.jackson.databind.JsonNode;
import io.loxo.crs.Crs;
import io.loxo.files.Feature;
import io.loxo.files.FeatureReader;
import io.loxo.files.Reading;
import io.loxo.shape.Family;
import io.loxo.shape.Kind;
import io.loxo.shape.LoxoException;
import io.loxo.sphere.Globe;
import io.loxo.wkb.Pings;
import io.loxo.wkb.RawShape;
import io.loxo.wkb.Wkb;
import io.loxo.wkb.WkbBuilder;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The points of a GPX or KML path in the file's order. They may have heights and times. */
public final class Fixes {
    public static final String NO_PLACE = "the points that have no place on the globe";
    public static final String BAD_TIME = "the times that cannot be read";

    private record Fix(double lon, double lat, double height, long time) {
        double seconds() {
            return time == TrackTimes.NONE ? Double.NaN : (double) time / Pings.MICROS_PER_SECOND;
        }
    }

    private final List<Fix> fixes = new ArrayList<>();
    private final Set<String> omissions;
    private long beyondPoles;

    public Fixes(Set<String> omissions) {
        this.omissions = omissions;
    }

    /** A number that is missing is NaN. A receiver that has no fix leaves the place out, or writes an impossible one. */
    public void add(double lon, double lat, double height, @Nullable String when) {
        if (Double.isNaN(lon) || !(Math.abs(lat) <= 90)) {
            beyondPoles += Math.abs(lat) > 90 ? 1 : 0;
            omissions.add(NO_PLACE);
            return;
        }
        Instant time = XmlValues.time(when);
        if (time == null && when != null && !when.isEmpty()) {
            omissions.add(BAD_TIME);
        }
        long micros = time == null ? TrackTimes.NONE : time.getEpochSecond() * 1_000_000 + time.getNano() / 1000;
        fixes.add(new Fix(lon, lat, height, micros));
    }

    /** A track if the times tell how it moved, and else a line. With fewer than two points it has no shape. */
    public Feature feature(JsonNode properties, Reading reading) {
        if (fixes.size() < 2 || beyondPoles > fixes.size() || fixes.size() > Pings.MOST) {
            return reading.feature(properties, this::raw, Crs.LON_LAT, omissions);
        }
        long[] recorded = fixes.stream().mapToLong(Fix::time).toArray();
        boolean isSound = TrackTimes.needNoMending(recorded);
        long[] times = isSound ? recorded : TrackTimes.mend(recorded, this::stepTo);
        if (times == null) {
            if (fixes.stream().anyMatch(fix -> fix.time != TrackTimes.NONE)) {
                omissions.add("the times of a path in which they do not rise, so that it is a line and no track");
            }
            return reading.feature(properties, this::raw, Crs.LON_LAT, omissions);
        }
        if (!isSound) {
            omissions.add("the times that are missing, repeated or out of order. A track has estimates in their place,"
                    + " and the option rawColumn keeps the file's own");
        }
        // Programs that know no heights write 0.
        if (fixes.stream().anyMatch(fix -> Math.abs(fix.height) > 0)) {
            omissions.add(FeatureReader.Z_AND_M);
        }
        return Feature.of(properties, track(times), this::raw);
    }

    private byte @Nullable [] track(long[] times) {
        Pings.Builder track = new Pings.Builder(times.length);
        for (int i = 0; i < times.length; i++) {
            double seconds = (double) times[i] / Pings.MICROS_PER_SECOND;
            // Centuries from 1970, a double no longer tells one microsecond from the next.
            while (!track.isLater(seconds)) {
                seconds = Math.nextUp(seconds);
            }
            track.add(fixes.get(i).lon, fixes.get(i).lat, seconds);
        }
        return track.toTrack();
    }

    /** The line with its heights as Z and the file's own times as M. */
    private @Nullable RawShape raw() {
        if (beyondPoles > Math.max(1, fixes.size())) {
            throw new LoxoException(
                    "Invalid geometry", "most of its latitudes are beyond 90. Are longitude and latitude swapped?");
        }
        if (fixes.size() == 1) {
            omissions.add("the one point of a path that has no other");
        }
        if (fixes.size() < 2) {
            return null;
        }
        WkbBuilder line = new WkbBuilder(fixes.size()).header(Kind.LINESTRING).count(fixes.size());
        fixes.forEach(fix -> line.vertex(fix.lon, fix.lat));
        return RawShape.of(line.toBytes(), fixes, Fix::height, Fix::seconds).in(Family.WGS84_SRID);
    }

    private double stepTo(int end) {
        Fix from = fixes.get(end - 1);
        Fix to = fixes.get(end);
        return Globe.SPHERE.length(Wkb.segment(from.lon, from.lat, to.lon, to.lat));
    }
}
