package io.loxo.join;

import static io.loxo.join.JoinSide.INDEXED;
import static io.loxo.join.JoinSide.PROBE;
import static java.util.Objects.requireNonNull;

import io.loxo.expression.Attempt;
import io.loxo.expression.Conjuncts;
import io.loxo.expression.WaitingError;
import io.loxo.interop.JavaSparkPlan;
import io.loxo.interop.Scala;
import io.loxo.interop.Trees;
import io.loxo.join.scope.Equalities;
import io.loxo.join.scope.Window;
import io.loxo.search.ApproachMetric;
import io.loxo.search.PairRule;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.catalyst.expressions.And;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.AttributeSet;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.If;
import org.apache.spark.sql.catalyst.expressions.IsNull;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.execution.CodegenSupport;
import org.apache.spark.sql.execution.SparkPlan;
import org.apache.spark.sql.execution.metric.SQLMetric;
import org.jspecify.annotations.Nullable;
import scala.collection.immutable.Seq;

/** What the two join operators share: the parts of the condition, and the {@link Keys} that follow from them. */
public abstract class SpatialJoinExec extends JavaSparkPlan implements CodegenSupport {
    final JoinSpec spec;
    final JoinTerms terms;
    private final Seq<Attribute> output;

    private @Nullable JoinMetrics metrics;
    private transient @Nullable CodegenSupport parent;

    /** {@code fields} are all the arguments of the subclass's constructor. */
    SpatialJoinExec(JoinSpec spec, Seq<Expression> terms, Seq<Attribute> output, List<Object> fields) {
        super(fields.toArray());
        this.spec = spec;
        this.terms = JoinTerms.of(Scala.list(terms));
        this.output = output;
    }

    final SparkPlan child(JoinSide side) {
        return children().apply(spec.input(side).position());
    }

    final List<Attribute> input(JoinSide side) {
        return Scala.list(child(side).output());
    }

    final Expression shape(JoinSide side) {
        return side == INDEXED ? terms.indexedShape() : terms.probeShape();
    }

    /** The distance that a side brings; 0 for the side that brings none. */
    private Expression metres(JoinSide side) {
        return side == spec.search().bringsMetres() ? guarded(terms.metres(), side) : Trees.literal(0.0);
    }

    /** All that the rule does not test. Groups are hashes and periods are rounded, so their terms are tested again. */
    final Expression rest() {
        List<Expression> implied = spec.rule().metric() instanceof ApproachMetric
                ? SharedTime.terms(terms.probeShape(), terms.indexedShape())
                : List.of();
        return Conjuncts.and(Stream.of(terms.equalities(), terms.window(), terms.others())
                .flatMap(kind -> Conjuncts.of(kind).stream())
                .filter(term -> !term.equals(Literal.TrueLiteral()))
                .filter(term -> implied.stream().noneMatch(term::semanticEquals))
                .toList());
    }

    /** A side's {@link Keys}, but for the id. */
    final List<Expression> keys(JoinSide side) {
        List<Expression> keys = new ArrayList<>(List.of(key(side)));
        boolean isLeft = spec.input(side) == JoinInput.LEFT;
        AttributeSet left = children().head().outputSet();
        AttributeSet right = children().last().outputSet();
        if (spec.keys().metres() != Keys.NONE) {
            keys.add(spec.defersErrors() ? new Attempt(Attempt.Question.OR_NULL, metres(side)) : metres(side));
        }
        if (spec.keys().group() != Keys.NONE) {
            keys.add(Equalities.among(Conjuncts.of(terms.equalities()), left, right)
                    .group(isLeft));
        }
        if (spec.keys().period() != Keys.NONE) {
            keys.addAll(requireNonNull(Window.among(Conjuncts.of(terms.window()), left, right))
                    .period(isLeft));
        }
        if (spec.defersErrors()) {
            keys.add(key(side) instanceof Attempt shape ? shape.error() : new Literal(null, WaitingError.TYPE));
        }
        return keys;
    }

    /** A side's shape, which is NULL where its distance is: such a row matches nothing. */
    final Expression key(JoinSide side) {
        Expression shape = shape(side);
        Expression key = side == spec.search().bringsMetres()
                        && (metres(side).nullable()
                                || (spec.defersErrors() && !metres(side).foldable()))
                ? new If(new IsNull(metres(side)), new Literal(null, shape.dataType()), guarded(shape, side))
                : guarded(shape, side);
        return spec.defersErrors() && !(key instanceof Attribute)
                ? new Attempt(Attempt.Question.OR_MALFORMED, key)
                : key;
    }

    /**
     * NULL for a row that its own terms of the condition rule out. An outer join cannot filter such a row away, and
     * those terms may be there to protect a call that would fail on it.
     */
    private Expression guarded(Expression value, JoinSide side) {
        if (value.foldable() || (side == INDEXED && spec.restTiming() == RestTiming.AFTER_SEARCH)) {
            return value;
        }
        return Conjuncts.of(rest()).stream()
                .filter(term -> term.deterministic()
                        && !term.references().isEmpty()
                        && term.references().subsetOf(child(side).outputSet()))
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

    /** For an operator that runs in the place of one that the plan shows. */
    final synchronized void countInto(JoinMetrics ofOther) {
        metrics = ofOther;
    }

    /** What the plan says after the indexed side. */
    String remark() {
        return "";
    }

    final <T> Seq<T> bySide(T probe, T indexed) {
        return Scala.seq(spec.input(INDEXED) == JoinInput.LEFT ? List.of(indexed, probe) : List.of(probe, indexed));
    }

    @Override
    public final scala.collection.immutable.Map<String, SQLMetric> metrics() {
        return Scala.map(joinMetrics().byName());
    }

    @Override
    public final @Nullable CodegenSupport parent() {
        return parent;
    }

    @Override
    public final void parent_$eq(CodegenSupport newParent) {
        parent = newParent;
    }

    @Override
    public final Seq<Attribute> output() {
        return output;
    }

    @Override
    public final String argString(int maxFields) {
        String first = shape(spec.search().firstArgument()).toString();
        String second =
                shape(spec.search().firstArgument() == PROBE ? INDEXED : PROBE).toString();
        boolean unbounded = terms.metres().equals(Trees.literal(Double.POSITIVE_INFINITY));
        String distance = !spec.rule().hasDistance() || unbounded ? "" : " within " + terms.metres() + " m";
        String count = spec.rule() instanceof PairRule.Nearest nearest ? ", " + nearest.k() : "";
        return spec.result().type() + ", " + spec.search().function() + "(" + first + ", " + second + count + ")"
                + distance + ", index="
                + (spec.input(INDEXED) == JoinInput.LEFT ? "left" : "right") + remark()
                + labelled(", key ", terms.equalities()) + labelled(", window ", terms.window())
                + labelled(spec.restTiming() == RestTiming.DURING_SEARCH ? ", among " : ", then ", terms.others());
    }

    private static String labelled(String label, Expression term) {
        return term.equals(Literal.TrueLiteral()) ? "" : label + term;
    }
}
