package io.loxo.expression;

import io.loxo.interop.JavaExpression;
import io.loxo.interop.Scala;
import io.loxo.roads.Network;
import java.io.Serializable;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.codegen.CodegenContext;
import org.apache.spark.sql.catalyst.expressions.codegen.ExprCode;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.ObjectType;

/** Stands for a road network until the query around it is resolved. Spark's rules do not see its table. */
public final class NetworkName extends JavaExpression {
    /** The type of the argument that a function's method gets as its network. */
    public static final DataType TYPE = new ObjectType(Network.class);

    /** The rows of a network, which may be unresolved, and what errors and the names of columns call them. */
    public record Table(String name, LogicalPlan rows) implements Serializable {}

    private final Table table;
    private final String function;
    private final boolean needsSpeeds;

    public NetworkName(Table table, String function, boolean needsSpeeds) {
        super(table, function, needsSpeeds);
        this.table = table;
        this.function = function;
        this.needsSpeeds = needsSpeeds;
    }

    public Table table() {
        return table;
    }

    public String function() {
        return function;
    }

    public boolean needsSpeeds() {
        return needsSpeeds;
    }

    @Override
    public DataType dataType() {
        return TYPE;
    }

    @Override
    public boolean nullable() {
        return false;
    }

    @Override
    public Object eval(InternalRow row) {
        throw outsideQuery();
    }

    @Override
    public ExprCode doGenCode(CodegenContext context, ExprCode target) {
        throw outsideQuery();
    }

    @Override
    public String sql() {
        return table.name();
    }

    @Override
    public String toString() {
        return sql();
    }

    private RuntimeException outsideQuery() {
        return Scala.analysisError(function + " reads a network, so it works only where a subquery is allowed.");
    }
}
