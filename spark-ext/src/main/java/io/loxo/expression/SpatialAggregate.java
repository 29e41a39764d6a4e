package io.loxo.expression;

import static java.util.Objects.requireNonNull;

import io.loxo.aggregate.PartialResult;
import io.loxo.declare.Aggregation;
import io.loxo.declare.KindCheck;
import io.loxo.declare.Lift;
import io.loxo.interop.Cancellation;
import io.loxo.interop.CaseClass;
import io.loxo.interop.Scala;
import io.loxo.planar.jts.Failure;
import io.loxo.series.LooseReadings;
import io.loxo.shape.Kind;
import io.loxo.shape.LoxoException;
import io.loxo.shape.SpatialType;
import io.loxo.surface.GridSurface;
import io.loxo.surface.Surface;
import io.loxo.track.LoosePings;
import io.loxo.types.SpatialTypes;
import io.loxo.wkb.Ewkb;
import io.loxo.wkb.Pings;
import io.loxo.wkb.Wkb;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.catalyst.expressions.MutableProjection;
import org.apache.spark.sql.catalyst.expressions.UnsafeProjection;
import org.apache.spark.sql.catalyst.expressions.UnsafeRow;
import org.apache.spark.sql.catalyst.expressions.aggregate.ImperativeAggregate;
import org.apache.spark.sql.catalyst.expressions.aggregate.TypedImperativeAggregate;
import org.apache.spark.sql.catalyst.util.GenericArrayData;
import org.apache.spark.sql.catalyst.util.TypeUtils;
import org.apache.spark.sql.types.BooleanType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.ObjectType;
import org.jspecify.annotations.Nullable;
import scala.collection.immutable.IndexedSeq;
import scala.collection.immutable.Seq;

/**
 * One of Loxo's aggregates. It holds a group's shapes, and hands them to the function as one array. Projected shapes keep
 * their SRID in the buffer, and so do their partial results, so each step that combines them checks that they share a grid.
 */
public final class SpatialAggregate extends TypedImperativeAggregate<ShapeBuffer> implements CaseClass, Serializable {
    /** The function, as a call over a row that holds the array. */
    public record Body(SpatialCall call, Aggregation aggregation, boolean nullOnError) implements Serializable {}

    /** In a TRY_ form, it stands for shapes that could not be combined. Their whole group then gives NULL. */
    private static final byte[] FAILED = {};

    private static final DataType BUFFER_TYPE = new ObjectType(ShapeBuffer.class);

    private final Body body;
    private final Seq<Expression> children;
    private final int mutableOffset;
    private final int inputOffset;
    /** Spark would interpret the arguments of such an aggregate. This computes them in generated code. */
    private transient @Nullable UnaryOperator<InternalRow> arguments;

    /** The method's mark, which is looked up once in each task. */
    private transient PartialResult @Nullable [] marks;

    public SpatialAggregate(Body body, Seq<Expression> children, int mutableOffset, int inputOffset) {
        this.body = body;
        this.children = children;
        this.mutableOffset = mutableOffset;
        this.inputOffset = inputOffset;
    }

    public Aggregation aggregation() {
        return body.aggregation();
    }

    /** The call that computes a group. */
    public SpatialCall call() {
        return body.call();
    }

    public SpatialAggregate withCall(SpatialCall call) {
        return new SpatialAggregate(
                new Body(call, body.aggregation(), body.nullOnError()), children, mutableOffset, inputOffset);
    }

    @Override
    public ShapeBuffer createAggregationBuffer() {
        return new ShapeBuffer();
    }

    @Override
    public ShapeBuffer update(ShapeBuffer buffer, InternalRow input) {
        if (arguments == null) {
            arguments =
                    isOrdered() ? UnsafeProjection.create(children)::apply : MutableProjection.create(children)::apply;
        }
        InternalRow row = arguments.apply(input);
        if (row.anyNull()) {
            return buffer;
        }
        if (!body.aggregation().packs()) {
            buffer.add(row instanceof UnsafeRow keyed ? keyed.getBytes() : row.getBinary(0));
        } else if (takesMore(buffer)) {
            pack(buffer, row);
        }
        return buffer.isFull() ? reduce(buffer) : buffer;
    }

    @Override
    public ShapeBuffer merge(ShapeBuffer buffer, ShapeBuffer other) {
        if (!body.aggregation().packs() || takesMore(buffer)) {
            buffer.addAll(other);
        }
        return buffer.isFull() ? reduce(buffer) : buffer;
    }

    @Override
    public @Nullable Object eval(ShapeBuffer buffer) {
        Object result;
        if (body.aggregation().reduces()) {
            List<byte[]> reduced = reduce(buffer).values();
            result = reduced.isEmpty() ? null : isFinal(reduced.get(0)) ? reduced.get(0) : apply(reduced, this::whole);
        } else if (body.aggregation().packs()) {
            result = apply(List.of(buffer.contents()), this::whole);
        } else {
            result = apply(isOrdered() ? inOrder(buffer.values()) : buffer.values(), this::whole);
        }
        return Objects.deepEquals(result, FAILED) ? null : result;
    }

    @Override
    public byte[] serialize(ShapeBuffer buffer) {
        return reduce(buffer).write();
    }

    /** Replaces the buffer in a row with its bytes, as Spark would, but spares a small one the step of reducing it. */
    public void serializeForShuffle(InternalRow row) {
        ShapeBuffer buffer = (ShapeBuffer) row.get(mutableOffset, BUFFER_TYPE);
        row.update(mutableOffset, buffer.isWorthReducing() ? serialize(buffer) : buffer.writeUnreduced());
    }

    @Override
    public ShapeBuffer deserialize(byte[] serialized) {
        ShapeBuffer buffer = ShapeBuffer.read(serialized, body.aggregation().reduces());
        if (!body.aggregation().packs()) {
            checkFamily(buffer.first());
        }
        return buffer;
    }

    /**
     * Spark sees an aggregate's state only as binary, so it restarts a stream whose argument has become projected, or has
     * ceased to be. A group with no new rows would then give its old bytes under the new type.
     */
    private void checkFamily(byte[] value) {
        if (value.length == 0 || Ewkb.hasSrid(isOrdered() ? keyedRow(value).getBinary(0) : value) == isOnGrid()) {
            return;
        }
        String cause = isOnGrid()
                ? "the argument is projected, and the checkpoint holds shapes that are not. Release 0.2.0 gave geography"
                        + " for a grid, so cast the argument with ::geography"
                : "the checkpoint holds projected shapes, and the argument is not projected. Keep it in its grid";
        throw SpatialError.in(
                prettyName(), new LoxoException("State of another family", cause + ", or start a new checkpoint"));
    }

    private UnsafeRow keyedRow(byte[] bytes) {
        UnsafeRow row = new UnsafeRow(children.size());
        row.pointTo(bytes, bytes.length);
        return row;
    }

    private void pack(ShapeBuffer buffer, InternalRow row) {
        if (body.aggregation() == Aggregation.PINGS) {
            putPing(buffer.room(LoosePings.BYTES), row.getBinary(0), row.getLong(1));
        } else {
            boolean isBoolean = children.head().dataType() instanceof BooleanType;
            double value = isBoolean ? (row.getBoolean(0) ? 1 : 0) : row.getDouble(0);
            LooseReadings.put(buffer.room(LooseReadings.BYTES), value, row.getLong(1));
        }
    }

    /** A column of an any type may hold other kinds than points. */
    private void putPing(ByteBuffer out, byte[] shape, long time) {
        try {
            LoosePings.put(out, KindCheck.admit(shape, Kind.POINT.bit(), 1), time);
        } catch (LoxoException refused) {
            if (!body.nullOnError()) {
                throw SpatialError.in(prettyName(), refused);
            }
            LoosePings.putRefused(out);
        }
    }

    /** A track or a series that is too long is refused as soon as that shows. The TRY_ form only stops gathering, and gives NULL in the end. */
    private boolean takesMore(ShapeBuffer buffer) {
        try {
            if (body.aggregation() == Aggregation.PINGS) {
                Pings.checkCount(buffer.size() / LoosePings.BYTES);
            } else {
                LooseReadings.checkCount(buffer.size() / LooseReadings.BYTES);
            }
            return true;
        } catch (LoxoException tooLong) {
            if (body.nullOnError()) {
                return false;
            }
            throw SpatialError.in(prettyName(), tooLong);
        }
    }

    private ShapeBuffer reduce(ShapeBuffer buffer) {
        if (body.aggregation().reduces() && !buffer.isReduced()) {
            buffer.replaceAll((byte[]) apply(buffer.values(), this::part));
        }
        return buffer;
    }

    private @Nullable Object apply(List<byte[]> shapes, Function<List<byte[]>, @Nullable Object> combine) {
        if (body.nullOnError() && shapes.stream().anyMatch(shape -> Arrays.equals(shape, FAILED))) {
            return FAILED;
        }
        try {
            return shapes.isEmpty() ? null : combine.apply(shapes);
        } catch (Exception failure) {
            Cancellation.rethrow(failure);
            if (!body.nullOnError()) {
                throw failure;
            }
            return FAILED;
        }
    }

    private @Nullable Object whole(List<byte[]> shapes) {
        return body.call().eval(new GenericInternalRow(new Object[] {new GenericArrayData(shapes.toArray())}));
    }

    private @Nullable Object part(List<byte[]> shapes) {
        PartialResult declared = partialResult();
        if (declared == null) {
            return whole(shapes);
        }
        try {
            byte[][] stored = shapes.toArray(byte[][]::new);
            SpatialType result = requireNonNull(SpatialTypes.of(dataType()));
            if (!isOnGrid()) {
                return declared.value().reduce(stored, result, Surface.of(result.family()));
            }
            int srid = Ewkb.commonSrid(Ewkb.NO_SRID, stored);
            return Wkb.withSrid(declared.value().reduce(Ewkb.withoutSrid(stored), result, GridSurface.of(srid)), srid);
        } catch (RuntimeException thrown) {
            throw SpatialError.in(prettyName(), isOnGrid() ? Failure.withoutPlace(thrown) : thrown);
        }
    }

    private boolean isFinal(byte[] reduced) {
        return partialResult() == null || reduced.length == 0 || Wkb.kind(plain(reduced)) != Kind.GEOMETRYCOLLECTION;
    }

    private boolean isOnGrid() {
        return body.call().kernel().lift() == Lift.GRID;
    }

    private byte[] plain(byte[] stored) {
        return isOnGrid() ? Ewkb.withoutSrid(stored) : stored;
    }

    private @Nullable PartialResult partialResult() {
        if (marks == null) {
            marks = body.call().kernel().method().getAnnotationsByType(PartialResult.class);
        }
        return marks.length == 0 ? null : marks[0];
    }

    private boolean isOrdered() {
        return children.size() > 1 && !body.aggregation().packs();
    }

    /** Ties are settled by the points themselves, so that the line does not depend on the partitioning. */
    private List<byte[]> inOrder(List<byte[]> rows) {
        record Keyed(Object key, UnsafeRow row) {
            byte[] point() {
                return row.getBinary(0);
            }
        }
        DataType keyType = children.last().dataType();
        return rows.stream()
                .map(this::keyedRow)
                .map(row -> new Keyed(row.get(1, keyType), row))
                .sorted(Comparator.comparing(Keyed::key, TypeUtils.getInterpretedOrdering(keyType))
                        .thenComparingDouble(keyed -> ordinate(keyed.point(), Wkb::x))
                        .thenComparingDouble(keyed -> ordinate(keyed.point(), Wkb::y)))
                .map(Keyed::point)
                .toList();
    }

    /** A shape of another kind may sort anywhere, since the function refuses it next. */
    private double ordinate(byte[] stored, ToDoubleFunction<byte[]> ofPoint) {
        byte[] wkb = plain(stored);
        return Wkb.isPoint(wkb) ? ofPoint.applyAsDouble(wkb) : Double.NaN;
    }

    @Override
    public org.apache.spark.sql.catalyst.analysis.TypeCheckResult checkInputDataTypes() {
        return TypeUtils.checkForOrderingExpr(children.last().dataType(), prettyName());
    }

    @Override
    public List<Object> fields() {
        return List.of(body, children, mutableOffset, inputOffset);
    }

    @Override
    public Seq<Expression> children() {
        return children;
    }

    @Override
    public DataType dataType() {
        return body.call().dataType();
    }

    @Override
    public boolean nullable() {
        return true;
    }

    @Override
    public String prettyName() {
        return body.call().prettyName();
    }

    @Override
    public scala.collection.Iterator<Object> flatArguments() {
        return Scala.<Object>seq(Scala.list(children)).iterator();
    }

    @Override
    public int mutableAggBufferOffset() {
        return mutableOffset;
    }

    @Override
    public int inputAggBufferOffset() {
        return inputOffset;
    }

    @Override
    public ImperativeAggregate withNewMutableAggBufferOffset(int offset) {
        return new SpatialAggregate(body, children, offset, inputOffset);
    }

    @Override
    public ImperativeAggregate withNewInputAggBufferOffset(int offset) {
        return new SpatialAggregate(body, children, mutableOffset, offset);
    }

    @Override
    public Expression withNewChildrenInternal(IndexedSeq<Expression> newChildren) {
        return new SpatialAggregate(body, newChildren, mutableOffset, inputOffset);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return hasFieldsOf(other);
    }

    @Override
    public int hashCode() {
        return fields().hashCode();
    }
}
