package io.loxo.expression;

import io.loxo.interop.Cancellation;
import io.loxo.interop.JavaExpression;
import io.loxo.interop.Scala;
import java.util.Arrays;
import java.util.Locale;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.ConditionalExpression;
import org.apache.spark.sql.catalyst.expressions.EqualTo;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.If;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.catalyst.expressions.codegen.CodeGenerator;
import org.apache.spark.sql.catalyst.expressions.codegen.CodegenContext;
import org.apache.spark.sql.catalyst.expressions.codegen.ExprCode;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;
import scala.collection.immutable.Seq;

/** An expression that is tried on rows which the query may yet exclude, so that an error in it must not end the query. */
public final class Attempt extends JavaExpression implements ConditionalExpression {
    /** No WKB starts with this byte order. */
    private static final byte[] MALFORMED = {-1, 0, 0, 0, 0, 0, 0, 0, 0};

    /** What is asked of the condition. */
    public enum Question {
        /** True if it holds, or fails. */
        MAY_HOLD,
        /** The {@link WaitingError} that it fails with; NULL if there is none. */
        ERROR_OF,
        /** A shape, or else bytes that no reader takes for WKB. They say nothing of the error. */
        OR_MALFORMED,
        /** Its value, or NULL if it fails. */
        OR_NULL
    }

    private final Question question;

    public Attempt(Question question, Expression condition) {
        super(question, condition);
        this.question = question;
    }

    public static Attempt mayHold(Expression condition) {
        return new Attempt(Question.MAY_HOLD, condition);
    }

    public static Attempt errorOf(Expression condition) {
        return new Attempt(Question.ERROR_OF, condition);
    }

    /**
     * The error of a shape that is attempted with {@link Question#OR_MALFORMED}. The attempt is shared with the shape's own
     * column, so that only a row which fails is computed a second time.
     */
    public Expression error() {
        return new If(
                new EqualTo(this, new Literal(MALFORMED, dataType())),
                errorOf(child()),
                new Literal(null, WaitingError.TYPE));
    }

    /** Whether this is the very value that a failed attempt at a shape gives. Generated code calls it. */
    @SuppressWarnings("ReferenceEquality") // a column's bytes may be equal, and have no error to look for
    public static boolean hasFailed(byte[] shape) {
        return shape == MALFORMED;
    }

    /** Whether these are the bytes of a failed attempt at a shape, or a copy of them. */
    public static boolean isFailure(byte[] shape) {
        return Arrays.equals(shape, MALFORMED);
    }

    /** The value for a row on which the expression threw. Generated code calls it too. */
    public @Nullable Object onError(Exception thrown) {
        Cancellation.rethrow(thrown);
        return switch (question) {
            case MAY_HOLD -> true;
            case ERROR_OF -> WaitingError.keep(thrown);
            case OR_MALFORMED -> MALFORMED;
            case OR_NULL -> null;
        };
    }

    @Override
    public DataType dataType() {
        return question == Question.MAY_HOLD
                ? DataTypes.BooleanType
                : question == Question.ERROR_OF ? WaitingError.TYPE : child().dataType();
    }

    @Override
    public boolean nullable() {
        return question != Question.MAY_HOLD;
    }

    @Override
    public boolean throwable() {
        return false;
    }

    /** None, or Spark would compute a part that is used twice ahead of the attempt. */
    @Override
    public Seq<Expression> alwaysEvaluatedInputs() {
        return Scala.seqOf();
    }

    @Override
    public ConditionalExpression withNewAlwaysEvaluatedInputs(Seq<Expression> inputs) {
        return this;
    }

    @Override
    public Seq<Seq<Expression>> branchGroups() {
        return Scala.seqOf();
    }

    @Override
    public @Nullable Object eval(InternalRow row) {
        try {
            Object value = child().eval(row);
            return question == Question.MAY_HOLD
                    ? (Object) Boolean.TRUE.equals(value)
                    : question == Question.ERROR_OF ? null : value;
        } catch (Exception thrown) {
            return onError(thrown);
        }
    }

    @Override
    public ExprCode doGenCode(CodegenContext context, ExprCode target) {
        ExprCode condition = child().genCode(context);
        String thrown = context.freshName("thrown");
        String onError = context.addReferenceObj("attempt", this, Attempt.class.getName()) + ".onError(" + thrown + ")";
        String onSuccess =
                switch (question) {
                    case MAY_HOLD -> "%1$s = false;\n%2$s = !%4$s && %5$s;";
                    case ERROR_OF -> "";
                    case OR_MALFORMED, OR_NULL -> "%1$s = %4$s;\n%2$s = %5$s;";
                };
        String onFailure =
                switch (question) {
                    case MAY_HOLD -> "%7$s;\n%1$s = false;\n%2$s = true;";
                    case ERROR_OF, OR_MALFORMED -> "%2$s = (%8$s) %7$s;\n%1$s = false;";
                    case OR_NULL -> "%7$s;";
                };
        String template = "boolean %1$s = true;\n%8$s %2$s = " + CodeGenerator.defaultValue(dataType(), false)
                + ";\ntry {\n%3$s\n" + onSuccess + "\n} catch (Exception %6$s) {\n" + onFailure + "\n}";
        return code(
                target,
                template.formatted(
                        target.isNull(),
                        target.value(),
                        condition.code(),
                        condition.isNull(),
                        condition.value(),
                        thrown,
                        onError,
                        CodeGenerator.javaType(dataType())));
    }

    @Override
    public String toString() {
        return prettyName() + "(" + child() + ")";
    }

    @Override
    public String prettyName() {
        return question.name().toLowerCase(Locale.ROOT);
    }
}
