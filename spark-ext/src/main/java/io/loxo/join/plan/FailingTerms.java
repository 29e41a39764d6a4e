package io.loxo.join.plan;

import io.loxo.expression.Attempt;
import io.loxo.expression.Conjuncts;
import io.loxo.expression.Raise;
import io.loxo.expression.SpatialCall;
import io.loxo.interop.CaseClasses;
import io.loxo.interop.Projections;
import io.loxo.interop.Scala;
import io.loxo.interop.Trees;
import io.loxo.join.JoinInput;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.NamedExpression;
import org.apache.spark.sql.catalyst.expressions.OuterReference;
import org.apache.spark.sql.catalyst.expressions.PythonUDF;
import org.apache.spark.sql.catalyst.expressions.ScalarSubquery;
import org.apache.spark.sql.catalyst.expressions.SubqueryExpression;
import org.apache.spark.sql.catalyst.plans.logical.Filter;
import org.apache.spark.sql.catalyst.plans.logical.Join;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.Project;

/**
 * Keeps a condition that can fail from failing on rows that a join excludes, and still filters early by it.
 *
 * <p>Spark leaves such a term above the join, where it would run for every pair. So it is attempted below the join:
 * a row on which it is false is dropped, and one on which it fails carries the error, which is raised only if the row
 * comes through.
 */
public final class FailingTerms {
    private FailingTerms() {}

    /** A plan whose rows carry errors, and the terms that raise them. */
    private record Carrying(LogicalPlan plan, List<Expression> raises) {}

    public static LogicalPlan defer(LogicalPlan node) {
        if (node instanceof Filter filter) {
            return inFilter(filter);
        }
        return node instanceof Join join ? raiseAbove(inJoin(join)) : node;
    }

    private static LogicalPlan inFilter(Filter filter) {
        List<Expression> terms = new ArrayList<>(Conjuncts.of(filter.condition()));
        List<Expression> failing =
                terms.stream().filter(FailingTerms::isDeferrable).toList();
        if (failing.isEmpty() || isCorrelated(filter)) {
            return filter;
        }
        if (terms.stream().anyMatch(SubqueryExpression::hasInOrCorrelatedExistsSubquery) && !joinsStreams(filter)) {
            // Spark turns IN and EXISTS into joins last of all, and would put the other terms below them.
            terms.removeAll(failing);
            return new Filter(Conjuncts.and(failing), new Filter(Conjuncts.and(terms), filter.child()));
        }
        LogicalPlan join = filter.child();
        List<Expression> raises = new ArrayList<>();
        LogicalPlan attempted = attempt(join, input -> filtersEarly(join, input), terms, raises);
        terms.addAll(raises);
        return attempted.fastEquals(join) ? filter : select(filter, new Filter(Conjuncts.and(terms), attempted));
    }

    private static LogicalPlan inJoin(Join join) {
        List<Expression> terms = new ArrayList<>(
                join.condition().isEmpty()
                        ? List.of()
                        : Conjuncts.of(join.condition().get()));
        if (terms.stream().noneMatch(FailingTerms::isDeferrable) || isCorrelated(join)) {
            return join;
        }
        List<Expression> raises = new ArrayList<>();
        LogicalPlan attempted = attempt(join, input -> JoinTypes.dropsUnmatched(join.joinType(), input), terms, raises);
        if (attempted.fastEquals(join)) {
            return join;
        }
        // Where the result has the error's column, it is raised above the join. Otherwise it is the last term of ON.
        Map<Boolean, List<Expression>> byAbove =
                raises.stream().collect(Collectors.partitioningBy(raise -> Condition.isOf(raise, attempted)));
        terms.addAll(byAbove.getOrDefault(false, List.of()));
        LogicalPlan joined =
                CaseClasses.with(attempted, "condition", Scala.option(terms.isEmpty() ? null : Conjuncts.and(terms)));
        return select(join, raise(new Carrying(joined, byAbove.getOrDefault(true, List.of()))));
    }

    /** Moves the failing terms of these sides from {@code terms} into the sides, and adds what raises their errors. */
    private static LogicalPlan attempt(
            LogicalPlan join, Predicate<JoinInput> sides, List<Expression> terms, List<Expression> raises) {
        List<LogicalPlan> children = Scala.list(join.children());
        for (int i = 0; i < children.size(); i++) {
            LogicalPlan side = children.get(i);
            List<Expression> own = terms.stream()
                    .filter(term -> isDeferrable(term) && Condition.isOf(term, side))
                    .toList();
            if (sides.test(i == 0 ? JoinInput.LEFT : JoinInput.RIGHT) && !own.isEmpty()) {
                terms.removeAll(own);
                if (joinsStreams(join)) {
                    children.set(i, new Filter(Conjuncts.and(own), side));
                    continue;
                }
                NamedExpression error = Projections.named(Attempt.errorOf(Conjuncts.and(own)), "error");
                Expression mayHold = Conjuncts.and(
                        own.stream().<Expression>map(Attempt::mayHold).toList());
                children.set(i, new Project(Scala.append(Scala.seq(columns(side)), error), new Filter(mayHold, side)));
                raises.add(new Raise(error.toAttribute()));
            }
        }
        return join.withNewChildren(Scala.seq(children));
    }

    /** Of a chain of joins, any may be the one that excludes a row, so errors are raised after the last. */
    private static LogicalPlan raiseAbove(LogicalPlan node) {
        if (!(node instanceof Join join)) {
            return node;
        }
        Carrying left = carry(join, JoinInput.LEFT);
        Carrying right = carry(join, JoinInput.RIGHT);
        List<Expression> raises =
                Stream.concat(left.raises.stream(), right.raises.stream()).toList();
        return raises.isEmpty()
                ? join
                : select(join, raise(new Carrying(join.withNewChildren(Scala.seqOf(left.plan, right.plan)), raises)));
    }

    private static Carrying carry(Join join, JoinInput input) {
        return filtersEarly(join, input) ? carry(input.of(join)) : new Carrying(input.of(join), List.of());
    }

    private static Carrying carry(LogicalPlan plan) {
        if (plan instanceof Filter filter
                && Conjuncts.of(filter.condition()).stream().allMatch(Raise.class::isInstance)) {
            return new Carrying(filter.child(), Conjuncts.of(filter.condition()));
        }
        if (plan instanceof Project project && project.projectList().forall(Attribute.class::isInstance)) {
            Carrying below = carry(project.child());
            List<NamedExpression> columns = Scala.list(project.projectList());
            below.raises.forEach(
                    raise -> columns.add((NamedExpression) raise.children().head()));
            return new Carrying(new Project(Scala.seq(columns), below.plan), below.raises);
        }
        return new Carrying(plan, List.of());
    }

    private static boolean filtersEarly(LogicalPlan node, JoinInput input) {
        return node instanceof NearestJoin nearest
                ? nearest.querySide() == input
                : node instanceof Join join && JoinTypes.isFilteredFirst(join.joinType(), input);
    }

    private static boolean isDeferrable(Expression term) {
        return canFail(term) && !term.references().isEmpty() && !term.exists(PythonUDF.class::isInstance);
    }

    /** Whether a term of Loxo's can fail, and has nothing else that ties it to its place. */
    static boolean canFail(Expression term) {
        return term.throwable()
                && term.deterministic()
                && term.exists(SpatialCall.class::isInstance)
                && !term.exists(part -> part instanceof SubqueryExpression query
                        && !(query instanceof ScalarSubquery && query.children().isEmpty()));
    }

    /** Such a join keeps its sides' columns in the checkpoint, where one more would not fit. So it filters at once. */
    private static boolean joinsStreams(LogicalPlan plan) {
        return plan.exists(node -> node instanceof Join && node.children().forall(LogicalPlan::isStreaming));
    }

    /** Spark has yet to turn such a plan into a join, which it can do only while all of it is deterministic. */
    static boolean isCorrelated(LogicalPlan plan) {
        return plan.exists(node -> Trees.holds(node, OuterReference.class::isInstance));
    }

    private static LogicalPlan raise(Carrying rows) {
        return rows.raises.isEmpty() ? rows.plan : new Filter(Conjuncts.and(rows.raises), rows.plan);
    }

    private static LogicalPlan select(LogicalPlan original, LogicalPlan wider) {
        return new Project(Scala.seq(columns(original)), wider);
    }

    private static List<NamedExpression> columns(LogicalPlan plan) {
        return List.copyOf(Scala.list(plan.output()));
    }
}
