package io.loxo.interop;

import java.io.Serializable;
import java.util.List;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.codegen.CodeBlock;
import org.apache.spark.sql.catalyst.expressions.codegen.ExprCode;
import org.jspecify.annotations.Nullable;
import scala.collection.immutable.IndexedSeq;
import scala.collection.immutable.Seq;

/** What a Scala case class would give an expression. Without equality, GROUP BY fails and no subexpression is shared. */
public abstract class JavaExpression extends Expression implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Seq<Expression> children;

    protected JavaExpression(Seq<Expression> children) {
        this.children = children;
    }

    /** The arguments of the one public constructor, in its order: Catalyst copies nodes through it. */
    protected abstract List<Object> fields();

    protected abstract Expression with(Seq<Expression> newChildren);

    /** Lines of generated code, whose result is in the variables of {@code target}. */
    protected static ExprCode code(ExprCode target, String code) {
        return target.copy(
                new CodeBlock(Scala.seq(List.of(code)), Scala.seq(List.of())), target.isNull(), target.value());
    }

    @Override
    public final Seq<Expression> children() {
        return children;
    }

    @Override
    public final Expression withNewChildrenInternal(IndexedSeq<Expression> newChildren) {
        return with(newChildren);
    }

    @Override
    public final int productArity() {
        return fields().size();
    }

    @Override
    public final Object productElement(int index) {
        return fields().get(index);
    }

    @Override
    public final boolean canEqual(Object other) {
        return getClass().isInstance(other);
    }

    @Override
    public final boolean equals(@Nullable Object other) {
        return other instanceof JavaExpression that && canEqual(that) && fields().equals(that.fields());
    }

    @Override
    @SuppressWarnings("RedundantOverride") // TreeNode hashes the fields, and keeps the result
    public final int hashCode() {
        return super.hashCode();
    }
}
