package io.loxo.sphere.chart;

import static java.util.Objects.requireNonNull;

import io.loxo.declare.Lift;
import io.loxo.jts.Jts;
import io.loxo.planar.build.Envelopes;
import io.loxo.planar.prepared.IntersectionFinder;
import io.loxo.planar.prepared.Place;
import io.loxo.planar.prepared.PreparedShape;
import io.loxo.shape.Kind;
import io.loxo.sphere.Longitudes;
import io.loxo.sphere.prepared.GlobeShape;
import io.loxo.wkb.Wkb;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/**
 * The shapes of one call of a planar method on geography, as a {@link Lift} prepares them. Generated code uses it too. A
 * shape is a {@code byte[]}, a {@code PreparedShape} or a {@code byte[][]}, and stays so.
 */
public final class Lifted {
    /**
     * Once a shape is known to lie in the interior of a polygon or apart from another, or a point on a ring or a line,
     * every predicate's answer is settled. A point and a square or a line that lie the same way then stand in for the shapes.
     */
    private record StandIns(Lifted pointFirst, Lifted pointSecond) {
        static StandIns withPointAt(double x, byte[] wkb) {
            PreparedShape shape = new PreparedShape(wkb);
            PreparedShape point = new PreparedShape(Wkb.point(x, 1));
            return new StandIns(new Lifted(null, false, point, shape), new Lifted(null, false, shape, point));
        }
    }

    private static final byte[] SQUARE = requireNonNull(Envelopes.makeEnvelope(0, 0, 2, 2));
    private static final byte[] LINE =
            Jts.write(Jts.FACTORY.createLineString(new Coordinate[] {new Coordinate(0, 1), new Coordinate(2, 1)}));
    private static final StandIns LINE_INTERIOR = StandIns.withPointAt(1, LINE);
    private static final StandIns LINE_END = StandIns.withPointAt(2, LINE);
    private static final StandIns INSIDE = StandIns.withPointAt(1, SQUARE);
    private static final StandIns BOUNDARY = StandIns.withPointAt(2, SQUARE);
    private static final StandIns OUTSIDE = StandIns.withPointAt(3, SQUARE);

    private final Object[] shapes;
    private final @Nullable Chart chart;

    private final boolean isValid;

    /** Null unless it is an overlay of a pair on a chart that bends the arcs. */
    private final @Nullable TrueCrossings crossings;

    private Lifted(@Nullable Chart chart, boolean isValid, Object... shapes) {
        this(null, chart, isValid, shapes);
    }

    private Lifted(@Nullable TrueCrossings crossings, @Nullable Chart chart, boolean isValid, Object[] shapes) {
        this.crossings = crossings;
        this.isValid = isValid;
        this.shapes = shapes;
        this.chart = chart;
    }

    public static Lifted of(Lift lift, Object... shapes) {
        if (shapes.length == 2 && shapes[0] instanceof PreparedShape a && shapes[1] instanceof PreparedShape b) {
            return switch (lift) {
                case PREDICATE -> ofPredicate(a, b);
                case MATRIX ->
                    FlatPair.of(a, b) == FlatPair.NEEDS_CHART ? ofPair(a, b, false) : new Lifted(null, false, a, b);
                default -> ofPair(a, b, lift == Lift.OVERLAY);
            };
        }
        List<GlobeShape> all = new ArrayList<>();
        for (Object shape : shapes) {
            Arrays.stream(shape instanceof byte[][] many ? many : new byte[][] {(byte[]) shape})
                    .forEach(wkb -> all.add(new GlobeShape(wkb)));
        }
        if (all.isEmpty()) {
            return new Lifted(null, false, shapes);
        }
        Chart chart = lift == Lift.HULL || lift == Lift.HULL_OF_VALID ? Chart.ofHemisphere(all) : Chart.of(all);
        for (int i = 0; i < all.size() && lift != Lift.HULL && lift != Lift.CHART; i++) {
            chart = GlobeValidity.ready(chart, i, all.get(i).wkb(), lift == Lift.UNION);
        }
        Iterator<byte[]> images =
                IntStream.range(0, all.size()).mapToObj(chart::wkb).iterator();
        return new Lifted(
                chart,
                lift == Lift.OVERLAY || lift == Lift.UNION,
                Arrays.stream(shapes)
                        .map(shape -> shape instanceof byte[][] many
                                ? Stream.generate(images::next)
                                        .limit(many.length)
                                        .toArray(byte[][]::new)
                                : images.next())
                        .toArray());
    }

    /** Runs planar code on the chart of some shapes, and gives its result as geography. */
    public static byte[] apply(Lift lift, Function<byte[][], byte[]> planar, byte[]... shapes) {
        Lifted chart = of(lift, (Object) shapes);
        return requireNonNull(chart.back(planar.apply((byte[][]) chart.shape(0))));
    }

    /** As {@link #apply}, for an overlay of two shapes. The larger one may keep its chart. */
    public static byte[] overlay(
            BiFunction<PreparedShape, PreparedShape, byte[]> planar, PreparedShape a, PreparedShape b) {
        Lifted pair = ofPair(a, b, true);
        return requireNonNull(pair.back(planar.apply(pair.prepared(0), pair.prepared(1))));
    }

    /** Calls a method whose shapes are its first arguments, and gives its result as geography. */
    public static @Nullable Object invoke(Lift lift, Method method, Object[] arguments)
            throws InvocationTargetException, IllegalAccessException {
        if (!lift.usesChart()) {
            return method.invoke(null, arguments);
        }
        Lifted lifted = of(lift, Arrays.copyOf(arguments, shapeCount(List.of(method.getParameterTypes()))));
        System.arraycopy(lifted.shapes, 0, arguments, 0, lifted.shapes.length);
        Object result = method.invoke(null, arguments);
        return result instanceof byte[] wkb
                ? lifted.back(wkb)
                : result instanceof byte[][] many ? lifted.back(many) : result;
    }

    public static int shapeCount(List<Class<?>> parameters) {
        return (int) parameters.stream()
                .filter(type -> type.isArray() || type == PreparedShape.class)
                .count();
    }

    /** Two planar shapes of which every predicate says what it says of these on the globe. */
    public static Lifted ofPredicate(PreparedShape a, PreparedShape b) {
        if (a.isPoint() != b.isPoint()) {
            return ofPointAndShape(a, b);
        }
        return switch (FlatPair.of(a, b)) {
            case APART -> OUTSIDE.pointFirst;
            case FIRST_INSIDE -> INSIDE.pointFirst;
            case SECOND_INSIDE -> INSIDE.pointSecond;
            case CROSSING, TOUCHING, INTERLEAVED -> new Lifted(null, false, a, b);
            case NEEDS_CHART -> ofCloseCall(a, b);
        };
    }

    /** Whether two geographies have a point in common. The first sure contact settles that. */
    public static boolean intersects(PreparedShape a, PreparedShape b) {
        if (a.isPoint() != b.isPoint()) {
            byte[] point = (a.isPoint() ? a : b).wkb();
            return Double.isNaN(Wkb.x(point))
                    ? ofPair(a, b, false).intersects()
                    : PointPlaces.locate(a.isPoint() ? b : a, Wkb.x(point), Wkb.y(point)) != Place.OUTSIDE;
        }
        return switch (FlatPair.upToFirstContact(a, b)) {
            case APART -> false;
            case FIRST_INSIDE, SECOND_INSIDE, CROSSING, TOUCHING -> true;
            case INTERLEAVED -> IntersectionFinder.exists(a, b);
            case NEEDS_CHART -> ofCloseCall(a, b).intersects();
        };
    }

    private boolean intersects() {
        return IntersectionFinder.exists(prepared(0), prepared(1));
    }

    private static Lifted ofCloseCall(PreparedShape a, PreparedShape b) {
        return !Longitudes.meet(GlobeShape.of(a).box(), GlobeShape.of(b).box())
                        && GlobeShape.of(a).size() > 0
                ? OUTSIDE.pointFirst
                : ofPair(a, b, false);
    }

    private static Lifted ofPointAndShape(PreparedShape a, PreparedShape b) {
        byte[] point = (a.isPoint() ? a : b).wkb();
        StandIns standIns =
                Double.isNaN(Wkb.x(point)) ? null : standIns(a.isPoint() ? b : a, Wkb.x(point), Wkb.y(point));
        return standIns == null ? ofPair(a, b, false) : a.isPoint() ? standIns.pointFirst : standIns.pointSecond;
    }

    /** Null if the point's place does not settle every predicate. */
    private static @Nullable StandIns standIns(PreparedShape shape, double lon, double lat) {
        Place place = PointPlaces.locate(shape, lon, lat);
        if (place != Place.BOUNDARY) {
            return place == Place.INSIDE ? INSIDE : OUTSIDE;
        }
        Kind kind = Wkb.kind(shape.wkb()).single();
        if (kind == Kind.LINESTRING && PointPlaces.reachesBeyond(GlobeShape.of(shape), lon, lat)) {
            return PointPlaces.isEnd(GlobeShape.of(shape), lon, lat) ? LINE_END : LINE_INTERIOR;
        }
        return kind == Kind.POLYGON ? BOUNDARY : null;
    }

    public Object shape(int position) {
        return shapes[position];
    }

    public PreparedShape prepared(int position) {
        return (PreparedShape) shapes[position];
    }

    public byte @Nullable [] back(byte @Nullable [] planar) {
        if (chart == null || planar == null) {
            return planar;
        }
        byte[] result = isValid ? GlobeValidity.back(chart, planar) : chart.back(planar);
        return crossings == null ? result : crossings.restore(result);
    }

    public byte[][] back(byte[][] planar) {
        return chart == null
                ? planar
                : Wkb.parts(chart.back(Wkb.collect(Kind.GEOMETRYCOLLECTION, List.of(planar))))
                        .toArray(byte[][]::new);
    }

    private static Lifted ofPair(PreparedShape a, PreparedShape b, boolean needsValid) {
        Chart chart = needsValid ? Chart.ofValid(a, b) : Chart.of(a, b);
        TrueCrossings crossings = needsValid && !chart.keepsEdgesStraight() ? new TrueCrossings(a, b) : null;
        return new Lifted(crossings, chart, needsValid, new Object[] {chart.shape(0), chart.shape(1)});
    }
}
