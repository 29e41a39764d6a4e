package io.loxo.join;

import static java.util.Objects.requireNonNull;

import io.loxo.expression.Attempt;
import io.loxo.expression.Conjuncts;
import io.loxo.expression.WaitingError;
import io.loxo.interop.CaseClass;
import io.loxo.interop.Scala;
import io.loxo.join.scope.Equalities;
import io.loxo.join.scope.Window;
import io.loxo.search.PairRule;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.catalyst.expressions.And;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.AttributeSet;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.If;
import org.apache.spark.sql.catalyst.expressions.IsNull;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.execution.SparkPlan;
import org.apache.spark.sql.execution.metric.SQLMetric;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;
import scala.collection.immutable.Seq;

/** What the two join operators share. */
public abstract class SpatialJoinExec extends SparkPlan implements CaseClass {
    private static final long serialVersionUID = 1L;

    final JoinSpec spec;
    /** The probe side's shape, the indexed side's shape, the metres, then the condition's equalities, its window and its other terms. */
    final Seq<Expression> terms;

    private final Seq<Attribute> output;
    private final Seq<SparkPlan> children;
    private @Nullable JoinMetrics metrics;

    SpatialJoinExec(JoinSpec spec, Seq<Expression> terms, Seq<Attribute> output, Seq<SparkPlan> children) {
        this.spec = spec;
        this.terms = terms;
        this.output = output;
        this.children = children;
    }

    final SparkPlan side(boolean indexed) {
        return children.apply(indexed == spec.indexedIsLeft() ? 0 : 1);
    }

    final List<Attribute> input(boolean indexed) {
        return Scala.list(side(indexed).output());
    }

    final Expression shape(boolean indexed) {
        return terms.apply(indexed ? 1 : 0);
    }

    /** The distance that a side brings; 0 for the side that brings none. */
    private Expression metres(boolean indexed) {
        return indexed == spec.indexedBringsMetres()
                ? guarded(terms.apply(2), indexed)
                : new Literal(0.0, DataTypes.DoubleType);
    }

    /** All that the rule does not test. Groups are hashes and periods are rounded, so their terms are tested again. */
    final Expression rest() {
        return Conjuncts.and(Scala.list(terms).stream()
                .skip(3)
                .filter(term -> !term.equals(Literal.TrueLiteral()))
                .toList());
    }

    /** A side's {@link Keys}, but for the id. */
    final List<Expression> keys(boolean indexed) {
        List<Expression> keys = new ArrayList<>(List.of(key(indexed)));
        boolean isLeft = indexed == spec.indexedIsLeft();
        AttributeSet left = children.head().outputSet();
        AttributeSet right = children.last().outputSet();
        if (spec.keys().metres() != Keys.NONE) {
            keys.add(spec.defersErrors() ? new Attempt(Attempt.Question.OR_NULL, metres(indexed)) : metres(indexed));
        }
        if (spec.keys().group() != Keys.NONE) {
            keys.add(Equalities.among(Conjuncts.of(terms.apply(3)), left, right).group(isLeft));
        }
        if (spec.keys().period() != Keys.NONE) {
            keys.addAll(requireNonNull(Window.among(Conjuncts.of(terms.apply(4)), left, right))
                    .period(isLeft));
        }
        if (spec.defersErrors()) {
            keys.add(key(indexed) instanceof Attempt shape ? shape.error() : new Literal(null, WaitingError.TYPE));
        }
        return keys;
    }

    /** A side's shape, which is NULL where its distance is: such a row matches nothing. */
    final Expression key(boolean indexed) {
        Expression shape = shape(indexed);
        Expression key = indexed == spec.indexedBringsMetres()
                        && (metres(indexed).nullable()
                                || (spec.defersErrors() && !metres(indexed).foldable()))
                ? new If(new IsNull(metres(indexed)), new Literal(null, shape.dataType()), guarded(shape, indexed))
                : guarded(shape, indexed);
        return spec.defersErrors() && !(key instanceof Attribute)
                ? new Attempt(Attempt.Question.OR_MALFORMED, key)
                : key;
    }

    /**
     * NULL for a row that its own terms of the condition rule out. An outer join cannot filter such a row away, and
     * those terms may be there to protect a call that would fail on it. The nearest are chosen before any such term.
     */
    private Expression guarded(Expression value, boolean indexed) {
        if (value.foldable() || (indexed && spec.rule() instanceof PairRule.Nearest && !spec.isAmong())) {
            return value;
        }
        return Conjuncts.of(rest()).stream()
                .filter(term -> term.deterministic()
                        && !term.references().isEmpty()
                        && term.references().subsetOf(side(indexed).outputSet()))
                .<Expression>map(Attempt::mayHold)
                .reduce(And::new)
                .<Expression>map(guard -> new If(guard, value, new Literal(null, value.dataType())))
                .orElse(value);
    }

    final JoinRows rows(List<Attribute> probeColumns, List<Attribute> indexedColumns) {
        return new JoinRows(spec, probeColumns, indexedColumns, rest(), Scala.list(output), joinMetrics());
    }

    final synchronized JoinMetrics joinMetrics() {
        if (metrics == null) {
            metrics = JoinMetrics.create(sparkContext());
        }
        return metrics;
    }

    final <T> Seq<T> bySide(T probe, T indexed) {
        return Scala.seq(spec.indexedIsLeft() ? List.of(indexed, probe) : List.of(probe, indexed));
    }

    @Override
    public final scala.collection.immutable.Map<String, SQLMetric> metrics() {
        return Scala.map(joinMetrics().byName());
    }

    @Override
    public final Seq<Attribute> output() {
        return output;
    }

    @Override
    public final Seq<SparkPlan> children() {
        return children;
    }

    /** The flag of an existence join. */
    @Override
    public final AttributeSet producedAttributes() {
        return AttributeSet.apply(Scala.<Expression>seq(Scala.list(output).stream()
                .filter(column -> !inputSet().contains(column))
                .toList()));
    }

    @Override
    public List<Object> fields() {
        return List.of(spec, terms, output, children);
    }

    @Override
    public final String argString(int maxFields) {
        String first = shape(spec.indexedIsFirst()).toString();
        String second = shape(!spec.indexedIsFirst()).toString();
        boolean unbounded = terms.apply(2).equals(new Literal(Double.POSITIVE_INFINITY, DataTypes.DoubleType));
        String distance = !spec.rule().hasDistance() || unbounded ? "" : " within " + terms.apply(2) + " m";
        String count = spec.rule() instanceof PairRule.Nearest nearest ? ", " + nearest.k() : "";
        return spec.type() + ", " + spec.function() + "(" + first + ", " + second + count + ")" + distance + ", index="
                + (spec.indexedIsLeft() ? "left" : "right")
                + labelled(", key ", terms.apply(3)) + labelled(", window ", terms.apply(4))
                + labelled(spec.isAmong() ? ", among " : ", then ", terms.apply(5));
    }

    private static String labelled(String label, Expression term) {
        return term.equals(Literal.TrueLiteral()) ? "" : label + term;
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
