package io.loxo.planar.jtsfix.valid;

import static org.locationtech.jts.operation.valid.TopologyValidationError.HOLE_OUTSIDE_SHELL;
import static org.locationtech.jts.operation.valid.TopologyValidationError.NESTED_HOLES;
import static org.locationtech.jts.operation.valid.TopologyValidationError.NESTED_SHELLS;

import io.loxo.jts.Jts;
import io.loxo.planar.prepared.PartIndex;
import io.loxo.planar.prepared.Place;
import io.loxo.planar.prepared.PreparedShape;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.operation.relateng.RelateNG;
import org.locationtech.jts.operation.relateng.RelatePredicate;
import org.locationtech.jts.operation.valid.TopologyValidationError;

/** Rings in the wrong place. One vertex speaks for its ring, since crossings are looked for elsewhere. */
final class Nesting {
    private Nesting() {}

    static Optional<TopologyValidationError> fault(List<Polygon> polygons) {
        return first(HOLE_OUTSIDE_SHELL, polygons, Nesting::strayHoles)
                .or(() -> first(NESTED_HOLES, polygons, polygon -> nested(holes(polygon))))
                .or(() -> first(NESTED_SHELLS, List.of(polygons), Nesting::nested));
    }

    private static <T> Optional<TopologyValidationError> first(
            int rule, List<T> items, Function<T, Stream<Polygon>> culprits) {
        return items.stream()
                .flatMap(culprits)
                .findFirst()
                .map(culprit -> new TopologyValidationError(rule, culprit.getCoordinate()));
    }

    private static Stream<Polygon> strayHoles(Polygon polygon) {
        if (polygon.getNumInteriorRing() == 0) {
            return Stream.empty();
        }
        PreparedShape shell = new PreparedShape(Jts.write(Jts.FACTORY.createPolygon(polygon.getExteriorRing())));
        return holes(polygon).stream().filter(hole -> !liesIn(hole.getExteriorRing(), shell));
    }

    /** Those whose shell lies in another. */
    private static Stream<Polygon> nested(List<Polygon> polygons) {
        PartIndex index = new PartIndex(polygons);
        IntPredicate isNested = inner -> {
            Envelope box = polygons.get(inner).getEnvelopeInternal();
            return index.anyMatch(
                    box,
                    outer -> outer != inner
                            && polygons.get(outer).getEnvelopeInternal().covers(box)
                            && liesIn(polygons.get(inner).getExteriorRing(), index.shape(outer)));
        };
        return IntStream.range(0, polygons.size()).filter(isNested).mapToObj(polygons::get);
    }

    private static boolean liesIn(LinearRing ring, PreparedShape area) {
        Coordinate[] vertices = ring.getCoordinates();
        return Stream.concat(Arrays.stream(vertices), exactMidpoints(vertices))
                .map(point -> area.locate(point.x, point.y))
                .filter(place -> place != Place.BOUNDARY)
                .findFirst()
                .map(place -> place == Place.INSIDE)
                .orElseGet(() -> liesInByScan(ring, (Polygon) Jts.read(area.wkb())));
    }

    /** Ring by ring, since RelateNG errs where an area's own rings touch. */
    private static boolean liesInByScan(LinearRing ring, Polygon area) {
        Predicate<Polygon> encloses = other -> RelateNG.relate(other, ring, RelatePredicate.covers());
        return encloses.test(Jts.FACTORY.createPolygon(area.getExteriorRing()))
                && holes(area).stream().noneMatch(encloses);
    }

    /** For a ring that touches at every vertex, as a raster's cell can. */
    private static Stream<Coordinate> exactMidpoints(Coordinate[] ring) {
        return IntStream.range(1, ring.length)
                .boxed()
                .flatMap(i -> Stream.of(LineSegment.midPoint(ring[i - 1], ring[i]))
                        .filter(middle -> Orientation.index(ring[i - 1], ring[i], middle) == Orientation.COLLINEAR));
    }

    private static List<Polygon> holes(Polygon polygon) {
        return IntStream.range(0, polygon.getNumInteriorRing())
                .mapToObj(polygon::getInteriorRingN)
                .filter(hole -> !hole.isEmpty())
                .map(Jts.FACTORY::createPolygon)
                .toList();
    }
}
