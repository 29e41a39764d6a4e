package io.loxo.interop;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.codegen.CodeBlock;
import org.apache.spark.sql.catalyst.expressions.codegen.CodeGenerator;
import org.apache.spark.sql.catalyst.expressions.codegen.ExprCode;
import org.jspecify.annotations.Nullable;
import scala.collection.immutable.IndexedSeq;
import scala.collection.immutable.Seq;

/** The base of expressions that are written in Java. */
public abstract class JavaExpression extends Expression implements CaseClass, Serializable {
    private final List<Object> fields;
    private final Seq<Expression> children;

    /** A subclass passes on all the arguments of its one public constructor. */
    protected JavaExpression(Object... fields) {
        this.fields = List.of(fields);
        this.children = childrenOf(Expression.class);
    }

    /** Lines of generated code, whose result is in the variables of {@code target}. */
    public static ExprCode code(ExprCode target, String code) {
        return target.copy(new CodeBlock(Scala.seqOf(code), Scala.seqOf()), target.isNull(), target.value());
    }

    /** Code that runs the code of some inputs, and then sets the result from two expressions of Java. */
    protected final ExprCode result(ExprCode target, String isNull, String value, ExprCode... inputs) {
        return code(
                target,
                Stream.of(inputs).map(input -> input.code() + "\n").collect(Collectors.joining()) + "boolean "
                        + target.isNull() + " = " + isNull + ";\n" + CodeGenerator.javaType(dataType()) + " "
                        + target.value() + " = " + value + ";");
    }

    /** The first child, which for most expressions is the only one. */
    public final Expression child() {
        return children.head();
    }

    @Override
    public final List<Object> fields() {
        return fields;
    }

    @Override
    public Seq<Expression> children() {
        return children;
    }

    @Override
    public final Expression withNewChildrenInternal(IndexedSeq<Expression> newChildren) {
        return withChildren(Expression.class, newChildren);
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
