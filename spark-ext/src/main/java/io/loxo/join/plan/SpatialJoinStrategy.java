package io.loxo.join.plan;

import static io.loxo.join.JoinSide.INDEXED;
import static io.loxo.join.JoinSide.PROBE;

import io.loxo.expression.Conjuncts;
import io.loxo.expression.SpatialCall;
import io.loxo.interop.OptionalPart;
import io.loxo.interop.PlanRule;
import io.loxo.interop.Scala;
import io.loxo.join.BroadcastSpatialJoinExec;
import io.loxo.join.BroadcastSpatialJoinExec.Route;
import io.loxo.join.JoinInput;
import io.loxo.join.JoinSpec;
import io.loxo.join.JoinTerms;
import io.loxo.join.KeptRows;
import io.loxo.join.Keys;
import io.loxo.join.PartitionedSpatialJoinExec;
import io.loxo.join.RestTiming;
import io.loxo.join.scope.Equalities;
import io.loxo.join.scope.Window;
import io.loxo.types.SpatialUDT;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.planning.ExtractEquiJoinKeys;
import org.apache.spark.sql.catalyst.plans.JoinType;
import org.apache.spark.sql.catalyst.plans.logical.Join;
import org.apache.spark.sql.catalyst.plans.logical.JoinHint;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.Project;
import org.apache.spark.sql.catalyst.trees.TreeNodeTag;
import org.apache.spark.sql.execution.PlanLater;
import org.apache.spark.sql.execution.ProjectExec;
import org.apache.spark.sql.execution.SparkPlan;
import org.apache.spark.sql.execution.SparkStrategy;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import scala.collection.immutable.Seq;

/** Plans every join that has a spatial rule between its sides. */
public final class SpatialJoinStrategy extends SparkStrategy {
    private static final Logger LOG = LoggerFactory.getLogger(SpatialJoinStrategy.class);
    private static final TreeNodeTag<Boolean> WARNED = new TreeNodeTag<>("loxo.warnedOfNestedLoop");

    private final OptionalPart indexing =
            new OptionalPart("Loxo's spatial joins do not fit this Spark, and will run as nested loops");

    @Override
    public Seq<SparkPlan> apply(LogicalPlan node) {
        Supplier<List<SparkPlan>> planned = () -> Stream.ofNullable(plan(node)).toList();
        try {
            // Spark can run any other join without Loxo, but not one on ST_KNN.
            return Scala.seq(node instanceof NearestJoin ? planned.get() : indexing.run(planned, List.of()));
        } catch (LinkageError incompatible) {
            throw PlanRule.doesNotFit("join on ST_KNN", incompatible);
        }
    }

    /** A projection above the join says which columns need not be carried through it. */
    private @Nullable SparkPlan plan(LogicalPlan node) {
        if (node instanceof Project project) {
            List<Attribute> needed = Scala.stream(project.child().output())
                    .filter(project.references()::contains)
                    .toList();
            SparkPlan join = plan(project.child(), Scala.seq(needed));
            return join == null ? null : new ProjectExec(project.projectList(), join);
        }
        return node instanceof Join || node instanceof NearestJoin ? plan(node, node.output()) : null;
    }

    private @Nullable SparkPlan plan(LogicalPlan node, Seq<Attribute> output) {
        if (node instanceof NearestJoin nearest) {
            return plan(node, nearest.type, nearest.hint, nearest.condition, output);
        }
        if (!(node instanceof Join join) || join.condition().isEmpty() || !mentionsShapesOfBothSides(join)) {
            return null;
        }
        Condition condition = Condition.of(join.condition().get(), join.left(), join.right());
        if (condition == null) {
            warn(
                    join,
                    "no term of its AND is a spatial predicate, or a distance below a limit, with one shape from each side. Split an OR over different shapes into a UNION, and write ST_Disjoint as an anti join on ST_Intersects");
            return null;
        }
        if (join.left().isStreaming() && join.right().isStreaming()) {
            warn(
                    join,
                    "Spark joins two streams only by an equality key. Key one side by its H3 cell, and the other by each cell of h3_kring(cell, 1), at a resolution whose edges are twice the distance or more. The manual's page on joins has the query");
            return null;
        }
        if (JoinTypes.keep(join.joinType(), JoinInput.LEFT) == null) {
            warn(
                    join,
                    "Loxo has no index for a join of the type "
                            + join.joinType().sql());
            return null;
        }
        return plan(join, join.joinType(), join.hint(), condition, output);
    }

    private SparkPlan plan(LogicalPlan join, JoinType type, JoinHint hint, Condition condition, Seq<Attribute> output) {
        Sides sides = Sides.of(join, type, hint, condition);
        Optional<JoinInput> small = sides.broadcast();
        Optional<JoinInput> broadcast = small.or(sides::toCache);
        JoinInput indexed = broadcast.orElse(sides.indexable().get(0));
        boolean indexedIsFirst = Condition.isOf(condition.first(), indexed.of(join));
        RestTiming timing = RestTiming.of(condition.rule());
        boolean isRangeJoin = timing == RestTiming.ANY_TIME;
        // A constant distance goes to the indexed side, whose boxes are widened once.
        boolean indexedBringsMetres = isRangeJoin && Condition.isOf(condition.metres(), indexed.of(join));
        LogicalPlan left = JoinInput.LEFT.of(join);
        LogicalPlan right = JoinInput.RIGHT.of(join);
        List<Expression> others = new ArrayList<>(Conjuncts.of(condition.rest()));
        List<Expression> narrowing = timing == RestTiming.AFTER_SEARCH ? List.of() : others;
        List<Expression> equalities =
                Equalities.among(narrowing, left.outputSet(), right.outputSet()).terms();
        Window window = Window.among(narrowing, left.outputSet(), right.outputSet());
        List<Expression> bounds = window == null ? List.of() : window.terms();
        others.removeAll(equalities);
        others.removeAll(bounds);
        JoinSpec.Result result = JoinTypes.result(type, indexed);
        boolean needsIds = !isRangeJoin || result.ofProbe() != KeptRows.NONE || result.ofIndexed() != KeptRows.NONE;
        boolean defersErrors = !equalities.isEmpty() && isRangeJoin;
        JoinSpec spec = new JoinSpec(
                new JoinSpec.Search(
                        condition.function(),
                        condition.rule(),
                        indexedIsFirst ? INDEXED : PROBE,
                        indexedBringsMetres ? INDEXED : PROBE),
                Keys.of(condition.rule().hasDistance(), !equalities.isEmpty(), window != null, defersErrors, needsIds),
                result,
                new JoinSpec.Inputs(indexed, Repeatable.is(indexed.other().of(join)), Repeatable.is(indexed.of(join))));
        List<Expression> terms = new JoinTerms(
                        indexedIsFirst ? condition.second() : condition.first(),
                        indexedIsFirst ? condition.first() : condition.second(),
                        condition.metres(),
                        Conjuncts.and(equalities),
                        Conjuncts.and(bounds),
                        Conjuncts.and(others))
                .toList();
        Seq<SparkPlan> children = Scala.seqOf(new PlanLater(left), new PlanLater(right));
        return broadcast.isPresent()
                ? new BroadcastSpatialJoinExec(
                        spec, Scala.seq(terms), output, children, small.isPresent() ? Route.DRIVER : Route.CACHE)
                : new PartitionedSpatialJoinExec(spec, Scala.seq(terms), output, children, sides.toMeasure());
    }

    private static boolean mentionsShapesOfBothSides(Join join) {
        return join.condition()
                .get()
                .exists(part -> part instanceof SpatialCall
                        && takesShapeOf(part, join.left())
                        && takesShapeOf(part, join.right()));
    }

    /** A call that builds one shape from the numbers of both sides, as a grid does, is no rule between them. */
    private static boolean takesShapeOf(Expression call, LogicalPlan side) {
        return call.children()
                .exists(argument -> argument.dataType() instanceof SpatialUDT
                        && !argument.references().isEmpty()
                        && Condition.isOf(argument, side));
    }

    /** Adaptive execution plans a join again at each stage, so the node remembers that it was warned of. */
    private static void warn(Join join, String reason) {
        // With an equality key it is left to Spark's own hash or sort join.
        if (join.getTagValue(WARNED).isEmpty()
                && ExtractEquiJoinKeys.unapply(join).isEmpty()) {
            join.setTagValue(WARNED, true);
            LOG.warn(
                    "The join on {} has no index, and runs as a nested loop if at all: {}.",
                    join.condition().get().sql(),
                    reason);
        }
    }
}
