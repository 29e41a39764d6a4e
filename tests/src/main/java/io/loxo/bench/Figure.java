package io.loxo.bench;

import static io.loxo.jts.Jts.FACTORY;

import io.loxo.shape.Kind;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.algorithm.Angle;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.AffineTransformation;

/** The ways in which a real shape gets many vertices. */
enum Figure {
    /** A ring whose radius wavers at every scale. */
    COAST(Kind.POLYGON),
    COASTLINE(Kind.LINESTRING),
    /** The coast's vertices. */
    BEACONS(Kind.MULTIPOINT),
    /** Octagons on a loose grid. */
    ISLANDS(Kind.MULTIPOLYGON),
    /** The islands as holes in a rectangle. */
    LAKES(Kind.POLYGON),
    /** The islands' outlines. */
    SHORES(Kind.MULTILINESTRING),
    /** A random drive, which crosses itself at every scale. */
    TRACK(Kind.LINESTRING),
    /** The track's vertices. */
    PINGS(Kind.MULTIPOINT),
    /** The track, closed: a thoroughly invalid polygon. */
    TANGLE(Kind.POLYGON),
    /** Islands, shores and pings, a third each. */
    CHART(Kind.GEOMETRYCOLLECTION),
    /** A diamond traced from a raster: four regular staircases. */
    RASTER(Kind.POLYGON),
    /** The raster's outline. */
    STAIRS(Kind.LINESTRING),
    /** Diamonds with a hole each, so close that their boxes link up. */
    ATOLLS(Kind.MULTIPOLYGON),
    /** The coast, with half of the vertices in lakes. */
    MAINLAND(Kind.POLYGON);

    private static final double RADIUS = 1e6;
    private static final double STEP = 1000;
    private static final double SHARPEST_TURN = Math.PI / 6;
    private static final int CORNERS = 8;

    private final Kind kind;

    Figure(Kind kind) {
        this.kind = kind;
    }

    Kind kind() {
        return kind;
    }

    /** Shapes of different seeds overlap. */
    Geometry draw(int vertices, int seed) {
        Random random = new Random(seed);
        return switch (this) {
            case COAST -> FACTORY.createPolygon(coast(vertices, seed));
            case COASTLINE -> FACTORY.createLineString(coast(vertices, seed));
            case BEACONS -> FACTORY.createMultiPointFromCoords(coast(vertices, seed));
            case ISLANDS ->
                FACTORY.createMultiPolygon(
                        octagons(vertices, random).map(FACTORY::createPolygon).toArray(Polygon[]::new));
            case LAKES ->
                around(octagons(vertices, random).map(FACTORY::createLinearRing).toArray(LinearRing[]::new));
            case SHORES ->
                FACTORY.createMultiLineString(octagons(vertices, random)
                        .map(FACTORY::createLineString)
                        .toArray(LineString[]::new));
            case TRACK -> FACTORY.createLineString(walk(vertices, random));
            case PINGS -> FACTORY.createMultiPointFromCoords(walk(vertices, random));
            case CHART ->
                FACTORY.createGeometryCollection(Stream.of(ISLANDS, SHORES, PINGS)
                        .map(layer -> layer.draw(vertices / 3, random.nextInt()))
                        .toArray(Geometry[]::new));
            case TANGLE -> FACTORY.createPolygon(closed(walk(vertices, random)));
            case RASTER -> FACTORY.createPolygon(stairs(vertices, seed));
            case STAIRS -> FACTORY.createLineString(stairs(vertices, seed));
            case ATOLLS -> FACTORY.createMultiPolygon(atolls(vertices, random).toArray(Polygon[]::new));
            case MAINLAND ->
                FACTORY.createPolygon(
                        FACTORY.createLinearRing(coast(vertices / 2, seed)),
                        octagons(vertices / 2, random)
                                .map(FACTORY::createLinearRing)
                                .map(lake -> inland(lake, seed))
                                .toArray(LinearRing[]::new));
        };
    }

    private static Coordinate[] coast(int vertices, int shift) {
        Coordinate centre = new Coordinate(RADIUS * shift / 2, 0);
        return closed(IntStream.range(0, vertices)
                .mapToObj(i -> {
                    double angle = 2 * Math.PI * i / vertices;
                    double radius = 1;
                    for (int waves = 3; waves < vertices / 4; waves *= 2) {
                        radius += 0.3 * Math.sin(waves * angle + waves) / waves;
                    }
                    return Angle.project(centre, angle, RADIUS * radius);
                })
                .toArray(Coordinate[]::new));
    }

    private static Stream<Coordinate[]> octagons(int vertices, Random random) {
        int count = vertices / (CORNERS + 1);
        int columns = (int) Math.sqrt(count);
        return IntStream.range(0, count).mapToObj(i -> {
            int row = i / columns;
            Coordinate centre = new Coordinate(
                    STEP * (5 * (i % columns) + random.nextDouble(2)), STEP * (5 * row + random.nextDouble(2)));
            return closed(IntStream.range(0, CORNERS)
                    .mapToObj(corner ->
                            Angle.project(centre, 2 * Math.PI * corner / CORNERS, STEP * random.nextDouble(0.7, 1.3)))
                    .toArray(Coordinate[]::new));
        });
    }

    private static LinearRing inland(LinearRing lake, int shift) {
        return (LinearRing) AffineTransformation.scaleInstance(0.25, 0.25)
                .translate(RADIUS * shift / 2 - RADIUS / 4, -RADIUS / 4)
                .transform(lake);
    }

    private static Coordinate[] stairs(int vertices, int shift) {
        int flight = vertices / 8 * 2;
        return closed(IntStream.range(0, 4 * flight)
                .mapToObj(i -> {
                    int across = (flight + 1 - i % flight) / 2 + 1;
                    int up = (i % flight + 1) / 2 + 1;
                    double x = i / flight % 2 == 0 ? across : -up;
                    double y = i / flight % 2 == 0 ? up : across;
                    double step = i < 2 * flight ? STEP : -STEP;
                    return new Coordinate(step * x + STEP * shift / 2, step * y + STEP * shift / 4);
                })
                .toArray(Coordinate[]::new));
    }

    private static Stream<Polygon> atolls(int vertices, Random random) {
        int count = vertices / 10;
        int columns = (int) Math.sqrt(count);
        return IntStream.range(0, count).mapToObj(i -> {
            int row = i / columns;
            Coordinate centre = new Coordinate(
                    STEP * (10 * (2 * (i % columns) + row % 2) + random.nextDouble()),
                    STEP * (10 * row + random.nextDouble()));
            return FACTORY.createPolygon(diamond(centre, 8 * STEP), new LinearRing[] {diamond(centre, 3 * STEP)});
        });
    }

    private static LinearRing diamond(Coordinate centre, double radius) {
        return FACTORY.createLinearRing(closed(IntStream.range(0, 4)
                .mapToObj(corner -> Angle.project(centre, Angle.PI_OVER_2 * corner, radius))
                .toArray(Coordinate[]::new)));
    }

    private static Polygon around(LinearRing[] holes) {
        Envelope box = FACTORY.createMultiLineString(holes).getEnvelopeInternal();
        box.expandBy(STEP);
        return FACTORY.createPolygon(((Polygon) FACTORY.toGeometry(box)).getExteriorRing(), holes);
    }

    private static Coordinate[] walk(int vertices, Random random) {
        Coordinate[] track = new Coordinate[vertices];
        track[0] = new Coordinate(0, 0);
        double heading = 0;
        for (int i = 1; i < vertices; i++) {
            heading += random.nextDouble(-SHARPEST_TURN, SHARPEST_TURN);
            track[i] = Angle.project(track[i - 1], heading, STEP);
        }
        return track;
    }

    private static Coordinate[] closed(Coordinate[] path) {
        Coordinate[] ring = Arrays.copyOf(path, path.length + 1);
        ring[path.length] = path[0];
        return ring;
    }
}
