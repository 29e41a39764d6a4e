package io.loxo.skip;

import io.loxo.declare.JoinUse;
import io.loxo.expression.GridBoundary;
import io.loxo.expression.SpatialCall;
import io.loxo.interop.Trees;
import io.loxo.shape.Family;
import io.loxo.surface.SearchRegion;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.spark.sql.catalyst.expressions.And;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.Cast;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.GetStructField;
import org.apache.spark.sql.catalyst.expressions.GreaterThanOrEqual;
import org.apache.spark.sql.catalyst.expressions.LessThanOrEqual;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.catalyst.expressions.Or;
import org.apache.spark.sql.types.NumericType;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** A fact that lets a scan skip: in every row that is wanted, this shape's box meets this region. */
record Bound(Expression shape, SearchRegion region) {
    /** The same bound on what the shape is made from, as far down as that is known. */
    Bound traced() {
        if (!(shape instanceof SpatialCall call)) {
            return this;
        }
        SearchRegion inner =
                switch (call.kernel().join()) {
                    // A region for a projected shape stays in degrees, since only its file knows the grid.
                    case SAME_PLACE, GRID_TO_DEGREES -> region;
                    case NUMBERS_OF_SYSTEM -> isLonLat(call.argument(1)) ? region : null;
                    case DEGREES_TO_UNITS -> region.toDegrees();
                    case UNITS_TO_DEGREES -> region.toUnits();
                    default -> null;
                };
        return inner == null ? this : new Bound(call.argument(0), inner).traced();
    }

    /** For a point of two stored numbers, the ranges that they must be in. Null for any other shape. */
    @Nullable
    Expression ranges() {
        if (!(shape instanceof SpatialCall point
                && point.kernel().join() == JoinUse.POINT_OF_ORDINATES
                && (point.children().size() == 2 || isLonLat(point.argument(2)) || isProjected(point)))) {
            return null;
        }
        Ordinate x = Ordinate.of(point.argument(0), JoinUse.LONGITUDE_TO_X, region);
        Ordinate y = Ordinate.of(point.argument(1), JoinUse.LATITUDE_TO_Y, region);
        if (!isStored(x.value) && !isStored(y.value)) {
            return null;
        }
        if (isProjected(point) && !isCode(point.argument(2), region.srid())) {
            return Literal.TrueLiteral();
        }
        return IntStream.range(0, region.boxes().size())
                .<Expression>mapToObj(i -> new And(
                        x.between(i, Envelope::getMinX, Envelope::getMaxX),
                        y.between(i, Envelope::getMinY, Envelope::getMaxY)))
                .reduce(Or::new)
                .orElse(Literal.FalseLiteral());
    }

    /** An ordinate, with the region in its own measure. */
    private record Ordinate(Expression value, SearchRegion region) {
        static Ordinate of(Expression value, JoinUse fromDegrees, SearchRegion region) {
            return value instanceof SpatialCall call && call.kernel().join() == fromDegrees
                    ? new Ordinate(call.argument(0), region.toDegrees())
                    : new Ordinate(value, region);
        }

        Expression between(int box, ToDoubleFunction<Envelope> least, ToDoubleFunction<Envelope> most) {
            double from = least.applyAsDouble(region.boxes().get(box));
            double to = most.applyAsDouble(region.boxes().get(box));
            // Spark holds -0 equal to 0, and Parquet does not, so no limit is a zero.
            return new And(
                    isStored(value) && Double.isFinite(from)
                            ? new GreaterThanOrEqual(value, Trees.literal(from == 0 ? -Float.MIN_NORMAL : from))
                            : Literal.TrueLiteral(),
                    isStored(value) && Double.isFinite(to)
                            ? new LessThanOrEqual(value, Trees.literal(to == 0 ? Float.MIN_NORMAL : to))
                            : Literal.TrueLiteral());
        }
    }

    private static boolean isStored(Expression value) {
        return value instanceof Attribute
                || (value instanceof GetStructField field && isStored(field.child()))
                || (value instanceof Cast cast
                        && cast.child().dataType() instanceof NumericType
                        && isStored(cast.child()));
    }

    private static boolean isLonLat(Expression srid) {
        return isCode(srid, Family.WGS84_SRID);
    }

    private static boolean isCode(Expression given, int srid) {
        return given instanceof Literal code && Objects.equals(code.value(), (long) srid);
    }

    private static boolean isProjected(Expression shape) {
        return GridBoundary.isProjected(shape.dataType());
    }
}
