package io.loxo.aggregate;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.loxo.declare.Aggregation;
import io.loxo.declare.Declaration;
import io.loxo.declare.OnError;
import io.loxo.declare.Overload;
import io.loxo.declare.ValueType;
import io.loxo.expression.Kernel;
import io.loxo.expression.SpatialAggregate;
import io.loxo.expression.SpatialCall;
import io.loxo.expression.ValueTypes;
import io.loxo.functions.Catalog;
import io.loxo.interop.Scala;
import io.loxo.jts.Jts;
import io.loxo.planar.jts.JtsParts;
import io.loxo.shape.Family;
import io.loxo.shape.Kind;
import io.loxo.shape.SpatialType;
import io.loxo.sphere.chart.GlobeValidity;
import io.loxo.sphere.chart.Projection;
import io.loxo.sphere.flat.Casts;
import io.loxo.testing.RandomShapes;
import io.loxo.types.SpatialTypes;
import io.loxo.wkb.VertexMap;
import io.loxo.wkb.Wkb;
import io.loxo.wkt.WktWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.BoundReference;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.catalyst.expressions.aggregate.TypedImperativeAggregate;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.locationtech.jts.geom.Dimension;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.operation.distance.DistanceOp;

/**
 * Every aggregate gives the same result for any partitioning and order of its rows. The aggregates are driven as Spark
 * drives them, through their written state, but with no session. The shapes lie on a small grid, where they often share
 * vertices and edges, and where most crossings have to be rounded.
 */
class PartitioningTest {
    private static final int GROUPS = Integer.getInteger("loxo.groups", 40);
    private static final int PARTITIONINGS = 4;

    /** The grid of geography lies across longitude 180, on a plane where arcs are straight. */
    private static final Projection PLANE = new Projection(Projection.Kind.GNOMONIC, 179.99, 50);

    private static final double STEP = 3000;

    /** Clustering is a window function, which an operator computes. A series holds no shapes, and has a test of its own. */
    static Stream<String> aggregates() {
        return Catalog.spatial().stream()
                .filter(function -> function.aggregation() != Aggregation.NONE && !function.needsOperator())
                .filter(function -> !function.nullOnError() && function.aggregation() != Aggregation.READINGS)
                .map(Declaration::name);
    }

    @ParameterizedTest
    @MethodSource("aggregates")
    void anyPartitioningAndOrderGiveTheSameResult(String name) {
        int typesTaken = 0;
        for (SpatialType type : SpatialType.timeless()) {
            boolean isNamed = type.kind().hasParts() || type.kind() == Kind.POINT;
            SpatialAggregate aggregate = isNamed ? aggregate(name, type) : null;
            if (aggregate == null) {
                continue;
            }
            typesTaken++;
            for (int seed = 0; seed < (type.isAny() ? 2 * GROUPS : GROUPS); seed++) {
                Random random = new Random(seed);
                List<InternalRow> rows = rows(type, random);
                byte[] whole = result(aggregate, List.of(rows));
                for (int i = 0; i < PARTITIONINGS; i++) {
                    String what = name + " of " + type + " with seed " + seed;
                    byte[] parted = result(aggregate, partitions(rows, random));
                    if (aggregate.aggregation() == Aggregation.REDUCE && whole != null) {
                        assertSameShape(what, requireNonNull(parted), whole, type.family());
                    } else {
                        assertThat(parted).as(what).isEqualTo(whole);
                    }
                }
            }
        }
        assertThat(typesTaken).isGreaterThanOrEqualTo(2);
    }

    @Test
    void anInvalidPolygonIsNoticedInAnyPartition() {
        Random random = new Random(0);
        List<InternalRow> rows = Stream.of(
                        "POINT(100 100)", "POINT(200 200)", "POLYGON((0 0, 4 4, 4 0, 0 4, 0 0))", "POINT EMPTY")
                .map(wkt -> row(Casts.fromText(wkt.getBytes(UTF_8), SpatialType.ANYGEOMETRY), 0))
                .toList();
        for (String name : List.of("ST_Union_Agg", "ST_Intersection_Agg")) {
            SpatialAggregate strict = requireNonNull(aggregate(name, SpatialType.ANYGEOMETRY));
            SpatialAggregate lenient = requireNonNull(aggregate("TRY_" + name, SpatialType.ANYGEOMETRY));
            for (int i = 0; i < 10; i++) {
                List<List<InternalRow>> partitions = partitions(rows, random);
                assertThatThrownBy(() -> result(strict, partitions)).hasMessageContaining("ST_MakeValid");
                assertThat(result(lenient, partitions)).isNull();
            }
        }
    }

    @Test
    void theStateOfALaterReleaseIsRefused() {
        SpatialAggregate union = requireNonNull(aggregate("ST_Union_Agg", SpatialType.POINT));
        byte[] state = union.serialize(union.createAggregationBuffer());
        state[state.length - 1]++;
        assertThatThrownBy(() -> union.deserialize(state)).hasMessageContaining("the release that wrote it");
    }

    /** Computed vertices may differ by rounding, and a straight edge may have more of them. Nothing else may differ. */
    private static void assertSameShape(String what, byte[] actual, byte[] expected, Family family) {
        Geometry a = onGrid(actual, family);
        Geometry b = onGrid(expected, family);
        String both = what + ": " + WktWriter.lossless(Jts.write(a)) + " and " + WktWriter.lossless(Jts.write(b));
        assertThat(Wkb.kind(actual)).as(both).isEqualTo(Wkb.kind(expected));
        assertThat(a.isEmpty()).as(both).isEqualTo(b.isEmpty());
        assertThat(a.getArea()).as(both).isCloseTo(b.getArea(), within(1e-7));
        assertThat(a.getLength()).as(both).isCloseTo(b.getLength(), within(1e-7));
        assertThat(JtsParts.parts(a, Dimension.P)).as(both).hasSameSizeAs(JtsParts.parts(b, Dimension.P));
        assertThat(a.getCoordinates())
                .as(both)
                .allMatch(vertex -> DistanceOp.distance(Jts.FACTORY.createPoint(vertex), b) < 1e-7);
    }

    private static Geometry onGrid(byte[] wkb, Family family) {
        byte[] units = family == Family.GEOMETRY ? wkb : VertexMap.apply(wkb, PLANE::toPlane);
        return Jts.read(VertexMap.apply(units, (x, y) -> x / STEP, (x, y) -> y / STEP));
    }

    private static List<InternalRow> rows(SpatialType type, Random random) {
        RandomShapes shapes = RandomShapes.onGrid(random, random.nextInt(3, 7), 5);
        List<InternalRow> rows = new ArrayList<>();
        for (int count = random.nextInt(2, 7); count > 0; count--) {
            Geometry shape = !type.isAny()
                    ? type.kind() == Kind.POINT
                            ? shapes.point()
                            : shapes.ofDimension(type.kind().single().code() - 1)
                    : random.nextBoolean() ? shapes.any() : shapes.polygon();
            byte[] wkb = VertexMap.apply(Jts.write(shape), (x, y) -> x * STEP, (x, y) -> y * STEP);
            wkb = type.family() == Family.GEOMETRY ? wkb : VertexMap.apply(wkb, PLANE::toDegrees);
            // Rounding to degrees can break a polygon whose rings touch.
            if (type.family() == Family.GEOMETRY || GlobeValidity.holds(wkb)) {
                // Few orders and times, so that there are ties.
                rows.add(row(type.isAny() || type.kind() == Kind.POINT ? wkb : Wkb.multi(wkb), random.nextInt(4)));
            }
        }
        rows.add(row(null, 0));
        return rows;
    }

    private static InternalRow row(byte @Nullable [] wkb, long seconds) {
        return new GenericInternalRow(new Object[] {wkb, seconds * 1_000_000});
    }

    private static List<List<InternalRow>> partitions(List<InternalRow> rows, Random random) {
        List<InternalRow> shuffled = new ArrayList<>(rows);
        Collections.shuffle(shuffled, random);
        List<List<InternalRow>> partitions = Stream.<List<InternalRow>>generate(ArrayList::new)
                .limit(random.nextInt(1, 6))
                .toList();
        shuffled.forEach(
                row -> partitions.get(random.nextInt(partitions.size())).add(row));
        return partitions;
    }

    /** Each partition is merged into a state that is then written and read again, as a stream does with each batch. */
    private static <B> byte @Nullable [] result(
            TypedImperativeAggregate<B> aggregate, List<List<InternalRow>> partitions) {
        B state = aggregate.createAggregationBuffer();
        for (List<InternalRow> partition : partitions) {
            B buffer = aggregate.createAggregationBuffer();
            for (InternalRow row : partition) {
                buffer = aggregate.update(buffer, row);
            }
            state = aggregate.deserialize(aggregate.serialize(state));
            state = aggregate.merge(state, aggregate.deserialize(aggregate.serialize(buffer)));
        }
        return (byte[]) aggregate.eval(state);
    }

    /** Null if the function does not take this type. Its second argument, if it has one, is a time. */
    private static @Nullable SpatialAggregate aggregate(String name, SpatialType type) {
        Declaration function = Catalog.spatial().stream()
                .filter(declared -> declared.name().equals(name))
                .findFirst()
                .orElseThrow();
        List<Expression> arguments = List.<Expression>of(
                        new BoundReference(0, SpatialTypes.of(type), true),
                        new BoundReference(1, DataTypes.TimestampType, false))
                .subList(0, function.signatures().get(0).fixed().size());
        List<ValueType> types = arguments.stream()
                .map(argument -> ValueTypes.of(argument.dataType()))
                .toList();
        Overload overload = Overload.resolve(function, types);
        if (overload == null || overload.rowChecks().get(0) != Overload.UNCHECKED) {
            return null;
        }
        SpatialCall call = new SpatialCall(
                Kernel.of(name, overload.signature(), overload.rowChecks(), OnError.RAISE),
                SpatialCall.Spelling.function(name),
                ValueTypes.toSpark(overload.result()),
                List.of(new BoundReference(0, DataTypes.createArrayType(SpatialTypes.of(type)), false)));
        return new SpatialAggregate(
                new SpatialAggregate.Body(call, function.aggregation(), function.nullOnError()),
                Scala.seq(arguments),
                0,
                0);
    }
}
