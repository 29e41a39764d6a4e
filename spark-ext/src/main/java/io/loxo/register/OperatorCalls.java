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
    private OperatorCalls() {}

    /** From the operator's symbol and its operands. */
    static Expression build(List<Expression> arguments) {
        Operator operator = !arguments.isEmpty() && arguments.get(0) instanceof Literal symbol
                ? Operator.of(symbol.toString())
                : null;
        if (operator == null || arguments.size() != (operator.isPrefix() ? 2 : 3)) {
            throw Scala.analysisError(Operator.FUNCTION + " takes the symbol of an operator, and then its operands.");
        }
        List<Expression> operands = arguments.subList(1, arguments.size());
        if (operands.stream().anyMatch(operand -> operand.dataType() instanceof SpatialUDT)) {
            return ofShapes(operator, operands);
        }
        return Expansion.of(
                operator.isPrefix() ? "(" + operator.symbol() + "%s)" : "(%s " + operator.symbol() + " %s)",
                operator.isPrefix() && !(operands.get(0).dataType() instanceof ArrayType)
                        ? BuiltIns.call("abs", operands)
                        : RangeCalls.expand(ofRanges(operator), "The operator " + operator.symbol(), operands),
                operands);
    }

    private static Expression ofShapes(Operator operator, List<Expression> operands) {
        return SpatialCalls.of(
                switch (operator) {
                    case SPAN -> Role.LENGTH;
                    case SIZE -> Role.AREA;
                    case DISTANCE -> Role.DISTANCE;
                    case OVERLAPS -> Role.BOXES_MEET;
                    case WITHIN -> Role.COVERED_BY;
                    case CONTAINS -> Role.COVERS;
                },
                operands);
    }

    private static RangeFunction ofRanges(Operator operator) {
        return switch (operator) {
            case SPAN -> RangeFunction.RSPAN;
            case SIZE -> RangeFunction.RLENGTH;
            case DISTANCE -> RangeFunction.RDISTANCE;
            case OVERLAPS -> RangeFunction.ROVERLAPS;
            case WITHIN -> RangeFunction.RWITHIN;
            case CONTAINS -> RangeFunction.RCONTAINS;
        };
    }
}
