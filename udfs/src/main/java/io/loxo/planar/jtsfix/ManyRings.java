package io.loxo.planar.jtsfix;

import io.loxo.jts.Jts;
import io.loxo.planar.jts.Faces;
import io.loxo.planar.jts.JtsParts;
import java.lang.reflect.Method;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Dimension;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.PrecisionModel;
import org.locationtech.jts.geom.TopologyException;
import org.locationtech.jts.noding.Noder;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/**
 * The polygons of an overlay with many shells and many holes. OverlayNG would try each hole on each shell, so it is asked for
 * the result's edges alone, and the Polygonizer, which has an index, makes the rings.
 */
public final class ManyRings {
    /** Rounding that turns a ring inside out is known by the area, here with JTS's margin. */
    private static final double AREA_MARGIN = 0.1;

    private ManyRings() {}

    /** Whether it can pay: the rings of the input bound either the shells or the holes of the result. */
    static boolean suits(Geometry a, Geometry b, int operation) {
        int shells = 0;
        int holes = 0;
        for (Geometry shape : List.of(a, b)) {
            for (Geometry part : JtsParts.parts(shape, Dimension.A)) {
                shells++;
                holes += ((Polygon) part).getNumInteriorRing();
            }
        }
        return (operation == OverlayNG.INTERSECTION ? 0 : shells) + (operation == OverlayNG.UNION ? 0 : holes)
                > Clusters.MANY;
    }

    public static Geometry overlay(Geometry a, Geometry b, int operation) {
        return Noding.attempt(a, b, noder -> {
                    Geometry result = polygons(withNoder(new OverlayNG(a, b, operation), noder));
                    if (!isPossible(result.getArea(), a.getArea(), b.getArea(), operation)) {
                        throw new TopologyException("the area of the result is impossible");
                    }
                    return result;
                })
                .orElseGet(() -> Jts.FACTORY.buildGeometry(
                        JtsParts.parts(OverlayNGRobust.overlay(a, b, operation), Dimension.A)));
    }

    /** Valid polygons, rounded to a grid. */
    public static Geometry round(Geometry area, PrecisionModel grid) {
        return polygons(new OverlayNG(area, null, grid, OverlayNG.UNION));
    }

    private static Geometry polygons(OverlayNG overlay) {
        overlay.setOutputResultEdges(true);
        List<Geometry> edges = JtsParts.parts(overlay.getResult(), Dimension.L);
        // The result is on the right of each edge, as a face is on the right of its rings.
        List<LineSegment> segments = segments(edges);
        List<Geometry> faces = Faces.ofValidRings(edges).stream()
                .filter(face -> Collections.binarySearch(
                                segments, segment(((Polygon) face).getExteriorRing(), 0), LineSegment::compareTo)
                        >= 0)
                .toList();
        Geometry result = faces.isEmpty() ? Jts.FACTORY.createPolygon() : Jts.FACTORY.buildGeometry(faces);
        // Rounding can leave edges that disagree on which side the result is.
        if (!segments.equals(segments(JtsParts.parts(result.getBoundary(), Dimension.L)))) {
            throw new TopologyException("the edges of the result do not bound an area");
        }
        return result;
    }

    /** JTS 1.20 has no public way to get both a chosen noder and the result's edges. */
    private static OverlayNG withNoder(OverlayNG overlay, Noder noder) {
        try {
            Method setNoder = OverlayNG.class.getDeclaredMethod("setNoder", Noder.class);
            setNoder.setAccessible(true);
            setNoder.invoke(overlay, noder);
            return overlay;
        } catch (ReflectiveOperationException missing) {
            // A cluster may bring another JTS. The attempt fails, and JTS does all the work.
            throw new IllegalArgumentException("this version of JTS takes no noder", missing);
        }
    }

    private static boolean isPossible(double area, double a, double b, int operation) {
        double least =
                switch (operation) {
                    case OverlayNG.INTERSECTION -> 0;
                    case OverlayNG.UNION -> Math.max(a, b);
                    case OverlayNG.DIFFERENCE -> a - b;
                    default -> Math.abs(a - b);
                };
        double most =
                switch (operation) {
                    case OverlayNG.INTERSECTION -> Math.min(a, b);
                    case OverlayNG.DIFFERENCE -> a;
                    default -> a + b;
                };
        return area >= least - AREA_MARGIN * most && area <= most + AREA_MARGIN * most;
    }

    private static List<LineSegment> segments(List<Geometry> paths) {
        return paths.stream()
                .flatMap(path ->
                        IntStream.range(0, path.getNumPoints() - 1).mapToObj(i -> segment((LineString) path, i)))
                .sorted()
                .toList();
    }

    private static LineSegment segment(LineString path, int index) {
        return new LineSegment(path.getCoordinateN(index), path.getCoordinateN(index + 1));
    }
}
