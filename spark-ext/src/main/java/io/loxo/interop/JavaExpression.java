package io.loxo.interop;

import java.io.Serializable;
import java.util.List;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.codegen.CodeBlock;
import org.apache.spark.sql.catalyst.expressions.codegen.ExprCode;
import org.jspecify.annotations.Nullable;
import scala.collection.immutable.IndexedSeq;
import scala.collection.immutable.Seq;

/** The base of expressions that are written in Java. */
public abstract class JavaExpression extends Expression implements CaseClass, Serializable {
    private static final long serialVersionUID = 1L;

    private final Seq<Expression> children;

    protected JavaExpression(List<Expression> children) {
        this.children = Scala.seq(children);
    }

    protected abstract Expression with(List<Expression> newChildren);

    /** Lines of generated code, whose result is in the variables of {@code target}. */
    public static ExprCode code(ExprCode target, String code) {
        return target.copy(
                new CodeBlock(Scala.seq(List.of(code)), Scala.seq(List.of())), target.isNull(), target.value());
    }

    @Override
    public final Seq<Expression> children() {
        return children;
    }

    @Override
    public final Expression withNewChildrenInternal(IndexedSeq<Expression> newChildren) {
        return with(Scala.list(newChildren));
    }

    @Override
    public final boolean equals(@Nullable Object other) {
        return hasFieldsOf(other);
    }

    @Override
    @SuppressWarnings("RedundantOverride") // TreeNode hashes the fields, and keeps the result
    public final int hashCode() {
        return super.hashCode();
    }
}
