package io.loxo.testing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.locationtech.jts.algorithm.Angle;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.MultiPolygon;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/** Valid random shapes, made with JTS alone. */
public final class RandomShapes {
    private static final GeometryFactory FACTORY = new GeometryFactory();

    private final Random random;
    private final int mostVertices;
    private final Supplier<Coordinate> vertices;

    private RandomShapes(Random random, int mostVertices, Supplier<Coordinate> vertices) {
        this.random = random;
        this.mostVertices = mostVertices;
        this.vertices = vertices;
    }

    /** On a few whole numbers, where shapes often share vertices and edges. */
    public static RandomShapes onGrid(Random random, int side, int mostVertices) {
        return new RandomShapes(random, mostVertices, () -> new Coordinate(random.nextInt(side), random.nextInt(side)));
    }

    /** Around one random spot of the World-Point plane, between a metre and a continent in size. */
    public static RandomShapes somewhere(Random random, int mostVertices) {
        return around(
                random,
                random.nextDouble(-1e8, 1e8),
                random.nextDouble(-1e8, 1e8),
                Math.pow(10, random.nextDouble(1, 7.5)),
                mostVertices);
    }

    public static RandomShapes around(Random random, double x, double y, double reach, int mostVertices) {
        return new RandomShapes(
                random,
                mostVertices,
                () -> new Coordinate(x + random.nextDouble(-reach, reach), y + random.nextDouble(-reach, reach)));
    }

    /** Either of the two. */
    public static RandomShapes of(Random random, int mostVertices) {
        return random.nextBoolean() ? onGrid(random, 8, mostVertices) : somewhere(random, mostVertices);
    }

    /** Any kind, empties and nested collections included. */
    public Geometry any() {
        return switch (random.nextInt(10)) {
            case 0 -> empty();
            case 1, 2 ->
                FACTORY.createGeometryCollection(
                        some(() -> random.nextInt(3) == 0 ? any() : concrete()).toArray(Geometry[]::new));
            default -> concrete();
        };
    }

    /** One of the six concrete kinds, not empty. */
    public Geometry concrete() {
        return ofDimension(random.nextInt(3));
    }

    public Geometry ofDimension(int dimension) {
        boolean single = random.nextBoolean();
        return switch (dimension) {
            case 0 ->
                single ? point() : FACTORY.createMultiPoint(some(this::point).toArray(Point[]::new));
            case 1 ->
                single ? line() : FACTORY.createMultiLineString(some(this::line).toArray(LineString[]::new));
            default -> single ? polygon() : multiPolygon();
        };
    }

    public Geometry empty() {
        return List.of(
                        FACTORY.createPoint(),
                        FACTORY.createLineString(),
                        FACTORY.createPolygon(),
                        FACTORY.createMultiPoint(),
                        FACTORY.createMultiLineString(),
                        FACTORY.createMultiPolygon(),
                        FACTORY.createGeometryCollection())
                .get(random.nextInt(7));
    }

    public Point point() {
        return FACTORY.createPoint(vertices.get());
    }

    public LineString line() {
        return until(() -> FACTORY.createLineString(coordinates(2)), Geometry::isValid);
    }

    public Polygon polygon() {
        Polygon shell = star();
        if (random.nextInt(3) > 0) {
            return shell;
        }
        for (int tries = 0; tries < 20; tries++) {
            Polygon holed = FACTORY.createPolygon(
                    shell.getExteriorRing(), new LinearRing[] {ring(Arrays.copyOf(coordinates(3), 3))});
            if (holed.isValid()) {
                return holed;
            }
        }
        return shell;
    }

    public MultiPolygon multiPolygon() {
        List<Polygon> parts = new ArrayList<>(List.of(polygon()));
        for (int tries = 0; tries < 6; tries++) {
            parts.add(FACTORY.createPolygon(ring(Arrays.copyOf(coordinates(3), 3))));
            if (!FACTORY.createMultiPolygon(parts.toArray(Polygon[]::new)).isValid()) {
                parts.remove(parts.size() - 1);
            }
        }
        return FACTORY.createMultiPolygon(parts.toArray(Polygon[]::new));
    }

    /** Random cells of a square board: islands and lakes, nested and touching at corners. */
    public static Geometry patchwork(Random random, int side, double share) {
        List<Geometry> cells = new ArrayList<>();
        for (int i = 0; i < side * side; i++) {
            int row = i / side;
            if (cells.isEmpty() || random.nextDouble() < share) {
                cells.add(FACTORY.toGeometry(new Envelope(i % side, i % side + 1, row, row + 1)));
            }
        }
        return OverlayNGRobust.union(cells);
    }

    /** A ring through random vertices, which mostly crosses itself. */
    public Polygon tangle() {
        return FACTORY.createPolygon(ring(coordinates(4)));
    }

    /** Vertices in the order of their direction from their mean. */
    private Polygon star() {
        return until(
                () -> {
                    Coordinate[] corners = coordinates(3);
                    Coordinate centre = FACTORY.createMultiPointFromCoords(corners)
                            .getCentroid()
                            .getCoordinate();
                    Arrays.sort(corners, Comparator.comparingDouble(corner -> Angle.angle(centre, corner)));
                    Polygon star = FACTORY.createPolygon(ring(corners));
                    return random.nextBoolean() ? star : star.reverse();
                },
                Geometry::isValid);
    }

    private LinearRing ring(Coordinate[] corners) {
        Coordinate[] closed = Arrays.copyOf(corners, corners.length + 1);
        closed[corners.length] = corners[0];
        return FACTORY.createLinearRing(closed);
    }

    private Coordinate[] coordinates(int fewest) {
        return Stream.generate(vertices)
                .limit(random.nextInt(fewest, Math.max(fewest, mostVertices) + 1))
                .toArray(Coordinate[]::new);
    }

    private <T> List<T> some(Supplier<T> parts) {
        return Stream.generate(parts).limit(random.nextInt(1, 4)).toList();
    }

    private static <T> T until(Supplier<T> candidates, java.util.function.Predicate<T> good) {
        return Stream.generate(candidates).filter(good).findFirst().orElseThrow();
    }
}
