package io.loxo.register;

import io.loxo.declare.Role;
import io.loxo.dialect.Operator;
import io.loxo.expression.Expansion;
import io.loxo.functions.RangeFunction;
import io.loxo.interop.BuiltIns;
import io.loxo.interop.Scala;
import io.loxo.types.SpatialUDT;
import java.util.List;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.types.ArrayType;

/** Gives each operator of the dialect its meaning, by the types of its operands. */
final class OperatorCalls {
    private record Meaning(Role ofShapes, RangeFunction ofRanges) {}

    private OperatorCalls() {}

    /** From the operator's symbol and its operands. */
    static Expression build(List<Expression> arguments) {
        Operator operator = !arguments.isEmpty() && arguments.get(0) instanceof Literal symbol
                ? Operator.of(symbol.toString())
                : null;
        if (operator == null || arguments.size() != (operator.isPrefix() ? 2 : 3)) {
            throw Scala.analysisError(Operator.FUNCTION + " takes the symbol of an operator, and then its operands.");
        }
        Meaning meaning = meaning(operator);
        List<Expression> operands = arguments.subList(1, arguments.size());
        if (operands.stream().anyMatch(operand -> operand.dataType() instanceof SpatialUDT)) {
            return SpatialCalls.of(meaning.ofShapes, operands);
        }
        return Expansion.of(
                operator.isPrefix() ? "(" + operator.symbol() + "%s)" : "(%s " + operator.symbol() + " %s)",
                operator.isPrefix() && !(operands.get(0).dataType() instanceof ArrayType)
                        ? BuiltIns.call("abs", operands)
                        : RangeCalls.expand(meaning.ofRanges, "The operator " + operator.symbol(), operands),
                operands);
    }

    private static Meaning meaning(Operator operator) {
        return switch (operator) {
            case SPAN -> new Meaning(Role.LENGTH, RangeFunction.RSPAN);
            case SIZE -> new Meaning(Role.AREA, RangeFunction.RLENGTH);
            case DISTANCE -> new Meaning(Role.DISTANCE, RangeFunction.RDISTANCE);
            case OVERLAPS -> new Meaning(Role.BOXES_MEET, RangeFunction.ROVERLAPS);
            case WITHIN -> new Meaning(Role.COVERED_BY, RangeFunction.RWITHIN);
            case CONTAINS -> new Meaning(Role.COVERS, RangeFunction.RCONTAINS);
        };
    }
}
