package io.loxo.network;

import io.loxo.expression.NetworkName;
import io.loxo.interop.JavaExpression;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.codegen.CodegenContext;
import org.apache.spark.sql.catalyst.expressions.codegen.ExprCode;
import org.apache.spark.sql.execution.ScalarSubquery;
import org.apache.spark.sql.types.DataType;

/**
 * The network of a call, in a plan. Its child is the subquery that broadcasts the network. A subquery can give only a value of
 * SQL, so it gives a key. Before a task gets this expression, as code or as an object, it becomes a {@link NetworkLiteral}.
 */
public final class NetworkArgument extends JavaExpression {
    private final String name;

    public NetworkArgument(String name, Expression key) {
        super(name, key);
        this.name = name;
    }

    @Override
    public DataType dataType() {
        return NetworkName.TYPE;
    }

    @Override
    public boolean nullable() {
        return false;
    }

    @Override
    public Object eval(InternalRow row) {
        return literal().network();
    }

    @Override
    public ExprCode doGenCode(CodegenContext context, ExprCode target) {
        return literal().genCode(context);
    }

    @Override
    public String sql() {
        return name;
    }

    @Override
    public String toString() {
        return child().toString();
    }

    private NetworkLiteral literal() {
        return new NetworkLiteral(name, KnownNetworks.get(child().eval(null).toString()));
    }

    /** Spark also serializes plans that it has not run, or will never run, such as a plan's canonical form. */
    private Object writeReplace() {
        try {
            return child().exists(ScalarSubquery.class::isInstance) ? literal() : this;
        } catch (IllegalArgumentException notRun) {
            return this;
        }
    }
}
