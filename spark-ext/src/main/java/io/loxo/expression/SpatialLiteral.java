package io.loxo.expression;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.loxo.crs.GridCasts;
import io.loxo.interop.JavaExpression;
import io.loxo.interop.PlanRule;
import io.loxo.interop.Scala;
import io.loxo.shape.SpatialType;
import io.loxo.types.SpatialTypes;
import io.loxo.types.SpatialUDT;
import io.loxo.wkb.Ewkb;
import io.loxo.wkb.Pings;
import io.loxo.wkb.Wkb;
import io.loxo.wkt.WktWriter;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Alias;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.catalyst.expressions.codegen.CodegenContext;
import org.apache.spark.sql.catalyst.expressions.codegen.ExprCode;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.types.DataType;
import scala.collection.immutable.Seq;

/** A constant shape that reads as one in plans and column names. Spark's own literal prints hex or an array's address. */
public final class SpatialLiteral extends JavaExpression {
    private static final int LONGEST_IN_PLANS = 200;

    private final Literal literal;

    private final Boolean foldable;

    public SpatialLiteral(Literal literal, Boolean foldable) {
        super(literal, foldable);
        this.literal = literal;
        this.foldable = foldable;
    }

    public static SpatialLiteral of(byte[] wkb, DataType type) {
        return new SpatialLiteral(new Literal(wkb, type), true);
    }

    /** Turns the plain literals that constant folding leaves back into these, where nothing needs them foldable. */
    public static LogicalPlan restore(LogicalPlan node) {
        return PlanRule.expressions(
                node,
                parent -> parent instanceof SpatialCall || parent instanceof Alias
                        ? parent.mapChildren(SpatialLiteral::restore)
                        : parent);
    }

    private static Expression restore(Expression expression) {
        return expression instanceof Literal plain && plain.dataType() instanceof SpatialUDT && plain.value() != null
                ? new SpatialLiteral(plain, false)
                : expression;
    }

    public byte[] wkb() {
        return (byte[]) literal.value();
    }

    /** The plain literal is no child, or Spark's rules would find it and plans would print it. */
    @Override
    public Seq<Expression> children() {
        return Scala.seqOf();
    }

    @Override
    public DataType dataType() {
        return literal.dataType();
    }

    @Override
    public boolean nullable() {
        return false;
    }

    @Override
    public boolean foldable() {
        return foldable;
    }

    @Override
    public Object eval(InternalRow row) {
        return wkb();
    }

    @Override
    public ExprCode doGenCode(CodegenContext context, ExprCode target) {
        return literal.doGenCode(context, target);
    }

    @Override
    public String sql() {
        SpatialType type = requireNonNull(SpatialTypes.of(dataType()));
        String text =
                type == SpatialType.PROJECTED ? new String(GridCasts.toText(wkb()), UTF_8) : WktWriter.lossless(wkb());
        return type + " '"
                + (type.isAny()
                        ? text
                        : text.substring(type.kind().name().length()).strip()) + "'";
    }

    @Override
    public String toString() {
        return wkb().length <= LONGEST_IN_PLANS
                ? sql()
                : dataType() + " '<"
                        + Wkb.vertexCount(Ewkb.hasSrid(wkb()) ? Ewkb.withoutSrid(wkb()) : Pings.withoutTime(wkb()))
                        + " points>'";
    }
}
