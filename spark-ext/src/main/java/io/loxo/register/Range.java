package io.loxo.register;

import io.loxo.expression.Expansion;
import io.loxo.expression.NoRange;
import io.loxo.interop.BuiltIns;
import io.loxo.interop.Trees;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import org.apache.spark.sql.catalyst.expressions.And;
import org.apache.spark.sql.catalyst.expressions.CreateArray;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.GetArrayItem;
import org.apache.spark.sql.catalyst.expressions.If;
import org.apache.spark.sql.catalyst.expressions.IsNotNull;
import org.apache.spark.sql.catalyst.expressions.IsNull;
import org.apache.spark.sql.catalyst.expressions.Or;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;

/** The two ends of a range, as expressions. A single value is a range whose ends are one. */
record Range(Expression start, Expression end) {
    /** The smaller end of a range, or the larger. */
    record Bound(Range range, boolean isLower) {
        Expression value() {
            return range.isValue()
                    ? range.start
                    : BuiltIns.call(isLower ? "least" : "greatest", List.of(range.start, range.end));
        }

        /** Against a constant, each end is compared by itself, since a scan can use no LEAST or GREATEST. */
        Expression isBelow(Bound other, BinaryOperator<Expression> comparison) {
            if (other.range.isConstant() && !range.isValue()) {
                return join(
                        isLower,
                        comparison.apply(range.start, other.value()),
                        comparison.apply(range.end, other.value()));
            }
            if (range.isConstant() && !other.range.isValue()) {
                return join(
                        !other.isLower,
                        comparison.apply(value(), other.range.start),
                        comparison.apply(value(), other.range.end));
            }
            return comparison.apply(value(), other.value());
        }

        private static Expression join(boolean eitherWillDo, Expression one, Expression other) {
            return eitherWillDo ? new Or(one, other) : new And(one, other);
        }
    }

    static Range of(Expression given) {
        Expression range = Expansion.meaning(given);
        if (!(range.dataType() instanceof ArrayType array)) {
            return new Range(given, given);
        }
        if (range instanceof CreateArray && range.children().size() == 2) {
            return new Range(range.children().head(), range.children().last());
        }
        // Over a view that makes the array, Spark reduces all this to the view's two columns.
        return new Range(
                item(range, 0), new If(new IsNull(item(range, 2)), item(range, 1), new NoRange(array.elementType())));
    }

    DataType type() {
        return start.dataType();
    }

    boolean isValue() {
        return start.equals(end);
    }

    Bound lower() {
        return new Bound(this, true);
    }

    Bound upper() {
        return new Bound(this, false);
    }

    Range map(UnaryOperator<Expression> change) {
        return new Range(change.apply(start), change.apply(end));
    }

    Expression isKnown() {
        return isValue() ? new IsNotNull(start) : new And(new IsNotNull(start), new IsNotNull(end));
    }

    private boolean isConstant() {
        return start.references().isEmpty() && end.references().isEmpty();
    }

    private static Expression item(Expression array, int position) {
        return new GetArrayItem(array, Trees.literal(position), false);
    }
}
