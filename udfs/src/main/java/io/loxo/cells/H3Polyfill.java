package io.loxo.cells;

import com.uber.h3core.H3Core;
import com.uber.h3core.util.LatLng;
import io.loxo.errors.Interruption;
import io.loxo.errors.Limit;
import io.loxo.planar.prepared.Place;
import io.loxo.planar.prepared.PreparedShape;
import io.loxo.shape.Kind;
import io.loxo.sphere.Longitudes;
import io.loxo.sphere.flat.Antimeridian;
import io.loxo.wkb.PathCursor;
import io.loxo.wkb.Vertices;
import io.loxo.wkb.Wkb;
import io.loxo.wkb.WkbBuilder;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * Finds the cells whose centres lie in polygons with edges that are straight in degrees, as H3's polygonToCells does.
 *
 * <p>H3's own function takes time and memory in proportion to the polygon's bounding box, which for a road's corridor
 * holds ten thousand times more cells than the result. This class descends H3's hierarchy instead. The centres of all
 * the descendants of a cell lie in a box around the cell's own centre. If no edge of the polygon meets that box, the
 * descendants are all inside or all outside, so only the cells along the outline are divided further.
 */
final class H3Polyfill {
    /** Each resolution has cells that are this many times narrower than those of the one before. */
    private static final double SHRINK = Math.sqrt(7);

    /**
     * No descendant's centre lies more radians than this from the centre of a base cell. On a face of H3's icosahedron
     * the centres of base cells lie 0.382 apart, and a child's centre lies at most 1 / SHRINK of that from its
     * parent's. These steps add up to 0.382 / (SHRINK - 1) = 0.232, and the globe only makes them shorter.
     */
    private static final double BASE_REACH = 0.24;

    private static final double[] REACH = IntStream.rangeClosed(0, H3Cells.FINEST)
            .mapToDouble(level -> BASE_REACH / Math.pow(SHRINK, level))
            .toArray();

    /** A cell, and a box in degrees that holds the centres of its descendants. The box may reach beyond 180. */
    private record Family(long cell, Envelope box) {}

    private static volatile @Nullable List<Family> baseCells;

    private final H3Core h3 = H3Library.get();
    private final int resolution;
    private final LongStream.Builder found = LongStream.builder();
    private double count;

    private H3Polyfill(int resolution) {
        this.resolution = resolution;
    }

    /** The cells in rising order. Points and lines have none. */
    static long[] cells(byte[] wkb, int resolution) {
        H3Polyfill fill = new H3Polyfill(resolution);
        for (byte[] single : Wkb.singles(wkb)) {
            if (Wkb.kind(single) == Kind.POLYGON && !Wkb.isEmpty(single)) {
                PreparedShape flat = new PreparedShape(Antimeridian.split(withVerticesAt180(single)));
                fill.baseCells().forEach(base -> fill.descend(flat, base, 0));
            }
        }
        // Polygons of a collection may overlap. Stream.distinct would box every cell.
        long[] all = fill.found.build().sorted().toArray();
        return IntStream.range(0, all.length)
                .filter(i -> i == 0 || all[i] != all[i - 1])
                .mapToLong(i -> all[i])
                .toArray();
    }

    private void descend(PreparedShape polygon, Family family, int level) {
        Interruption.check();
        Place place = locate(polygon, family.box);
        if (place == Place.OUTSIDE) {
            return;
        }
        if (place == Place.INSIDE) {
            count(Math.pow(H3Cells.CHILDREN, resolution - level));
            h3.cellToChildren(family.cell, resolution).forEach(found::add);
        } else if (level == resolution) {
            addIfInside(polygon, family.cell);
        } else {
            for (long child : h3.cellToChildren(family.cell, level + 1)) {
                if (level + 1 == resolution) {
                    addIfInside(polygon, child);
                } else {
                    descend(polygon, family(child, level + 1), level + 1);
                }
            }
        }
    }

    private void addIfInside(PreparedShape polygon, long cell) {
        LatLng centre = h3.cellToLatLng(cell);
        if (polygon.locate(centre.lng, centre.lat) != Place.OUTSIDE) {
            count(1);
            found.add(cell);
        }
    }

    private void count(double more) {
        count += more;
        Limit.CELLS.check("resolution", count);
    }

    /** INSIDE or OUTSIDE if the whole box is so. The part of a box beyond longitude 180 lies across the map. */
    private static Place locate(PreparedShape polygon, Envelope box) {
        Place place = polygon.box().intersects(box) ? polygon.locate(box) : Place.OUTSIDE;
        if (box.getMinX() >= -180 && box.getMaxX() <= 180) {
            return place;
        }
        Envelope across = new Envelope(box);
        across.translate(box.getMinX() < -180 ? 360 : -360, 0);
        boolean isOutsideThere = !polygon.box().intersects(across) || polygon.locate(across) == Place.OUTSIDE;
        return place == Place.OUTSIDE && isOutsideThere ? Place.OUTSIDE : Place.BOUNDARY;
    }

    private Family family(long cell, int level) {
        LatLng centre = h3.cellToLatLng(cell);
        double reach = Math.toDegrees(REACH[level]);
        double south = centre.lat - reach;
        double north = centre.lat + reach;
        if (south <= -90 || north >= 90) {
            return new Family(cell, new Envelope(-180, 180, south, north));
        }
        double sine = Math.min(1, Math.sin(REACH[level]) / Math.cos(Math.toRadians(centre.lat)));
        double sideways = Math.toDegrees(Math.asin(sine));
        return new Family(cell, new Envelope(centre.lng - sideways, centre.lng + sideways, south, north));
    }

    private List<Family> baseCells() {
        List<Family> known = baseCells;
        if (known == null) {
            known = h3.getRes0Cells().stream().map(cell -> family(cell, 0)).toList();
            baseCells = known;
        }
        return known;
    }

    /** {@link Antimeridian} cuts an edge where its arc meets longitude 180. A vertex there keeps the edge straight. */
    private static byte[] withVerticesAt180(byte[] polygon) {
        WkbBuilder out = new WkbBuilder(Wkb.vertexCount(polygon)).header(Kind.POLYGON);
        int slot = out.reserveCount();
        int rings = 0;
        for (PathCursor ring = new PathCursor(polygon); ring.next(); rings++) {
            addRing(ring, out);
        }
        out.fillCount(slot, rings);
        return out.toBytes();
    }

    private static void addRing(Vertices ring, WkbBuilder out) {
        int slot = out.reserveCount();
        int size = ring.size();
        out.vertex(ring.x(0), ring.y(0));
        for (int end = 1; end < ring.size(); end++) {
            double from = Longitudes.canonical(ring.x(end - 1));
            double to = Longitudes.canonical(ring.x(end));
            boolean runsAlongPole = ring.y(end) == ring.y(end - 1) && Math.abs(ring.y(end)) == 90;
            if (Math.abs(to - from) > 180 && Longitudes.isInner(from) && Longitudes.isInner(to) && !runsAlongPole) {
                double share = (180 - Math.abs(from)) / (360 - Math.abs(to - from));
                out.vertex(Math.copySign(180, from), ring.y(end - 1) + share * (ring.y(end) - ring.y(end - 1)));
                size++;
            }
            out.vertex(ring.x(end), ring.y(end));
        }
        out.fillCount(slot, size);
    }
}
