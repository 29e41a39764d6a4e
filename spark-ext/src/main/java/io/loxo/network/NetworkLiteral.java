package io.loxo.network;

import io.loxo.expression.NetworkName;
import io.loxo.expression.SpatialError;
import io.loxo.interop.JavaExpression;
import io.loxo.roads.Network;
import io.loxo.shape.LoxoException;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.codegen.CodegenContext;
import org.apache.spark.sql.catalyst.expressions.codegen.ExprCode;
import org.apache.spark.sql.types.DataType;
import org.jspecify.annotations.Nullable;

/** A broadcast network, as a task has it. The graph is built when the first row needs it. */
public final class NetworkLiteral extends JavaExpression {
    private final String name;
    private final SharedNetwork shared;

    /** Keeps the graph in memory while the task runs. */
    private transient @Nullable Network network;

    public NetworkLiteral(String name, SharedNetwork shared) {
        super(name, shared);
        this.name = name;
        this.shared = shared;
    }

    static RuntimeException failure(String name, LoxoException cause) {
        return SpatialError.in("'" + name + "'", cause);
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
        return network();
    }

    /** Generated code calls it too. A bad network is no fault of one row, so it fails even a TRY_ function. */
    public Network network() {
        Network built = network;
        if (built == null) {
            try {
                built = shared.network();
            } catch (LoxoException invalid) {
                throw failure(name, invalid);
            }
            network = built;
        }
        return built;
    }

    @Override
    public ExprCode doGenCode(CodegenContext context, ExprCode target) {
        String self = context.addReferenceObj("network", this, NetworkLiteral.class.getName());
        return result(target, "false", self + ".network()");
    }

    @Override
    public String sql() {
        return name;
    }
}
