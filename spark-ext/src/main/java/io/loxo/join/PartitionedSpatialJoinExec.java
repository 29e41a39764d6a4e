package io.loxo.join;

import static java.util.Objects.requireNonNull;

import io.loxo.interop.BoundColumns;
import io.loxo.interop.CaseClasses;
import io.loxo.interop.Rdds;
import io.loxo.interop.Scala;
import io.loxo.search.Cells;
import io.loxo.search.PairRule;
import io.loxo.shape.Kind;
import io.loxo.types.SpatialTypes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.physical.ClusteredDistribution;
import org.apache.spark.sql.catalyst.plans.physical.Distribution;
import org.apache.spark.sql.catalyst.plans.physical.UnspecifiedDistribution$;
import org.apache.spark.sql.execution.SparkPlan;
import org.apache.spark.sql.types.DataTypes;
import scala.collection.immutable.IndexedSeq;
import scala.collection.immutable.Seq;

/** A join of two large sides: sample both, cut the plane into cells, shuffle the rows to them, and join each cell. */
public final class PartitionedSpatialJoinExec extends SpatialJoinExec {

    private static final long serialVersionUID = 1L;

    /** Which side Spark shuffles before the join starts, to learn its true size. */
    public enum Measure {
        NEITHER,
        LEFT,
        RIGHT
    }

    private final Measure measure;

    public PartitionedSpatialJoinExec(
            JoinSpec spec, Seq<Expression> terms, Seq<Attribute> output, Seq<SparkPlan> children, Measure measure) {
        super(spec, terms, output, children);
        this.measure = measure;
    }

    @Override
    public List<Object> fields() {
        return Stream.concat(super.fields().stream(), Stream.of(measure)).toList();
    }

    @Override
    public SparkPlan withNewChildrenInternal(IndexedSeq<SparkPlan> newChildren) {
        return new PartitionedSpatialJoinExec(spec, terms, output(), newChildren, measure);
    }

    @Override
    public Seq<Distribution> requiredChildDistribution() {
        Function<Boolean, Distribution> of =
                indexed -> measure == (indexed == spec.indexedIsLeft() ? Measure.LEFT : Measure.RIGHT)
                        ? CaseClasses.withDefaults(ClusteredDistribution.class, Scala.seq(List.of(key(indexed))))
                        : UnspecifiedDistribution$.MODULE$;
        return bySide(of.apply(false), of.apply(true));
    }

    @Override
    public RDD<InternalRow> doExecute() {

        SideSample indexed = survey(true);
        int wanted = indexed.cellsWanted();
        // The surveys only balance the cells. All that decides the result is read from the shuffles, as one version.
        // Hashes spread rare keys evenly on both sides, which saves a pass over the larger.
        Cells cells = indexed.hasOnlyRareGroups(wanted)
                ? Cells.byHash(wanted)
                : survey(false)
                        .and(indexed)
                        .cut(spec.rule(), wanted, sparkContext().defaultParallelism());
        JoinRows join = rows(columns(false), columns(true));
        RDD<InternalRow> indexedRows = Shuffle.toCells(side(true).execute(), shuffled(true), true, cells, null, join);
        Neighbourhoods neighbourhoods =
                spec.rule() instanceof PairRule.Nearest && !spec.isAmong() && cells.partitions() > 1
                        ? Neighbourhoods.of(indexedRows, spec)
                        : null;
        RDD<InternalRow> probeRows =
                Shuffle.toCells(side(false).execute(), shuffled(false), false, cells, neighbourhoods, join);
        CellJoin cell = new CellJoin(join, cells);
        if (spec.rule() instanceof PairRule.Nearest nearest) {
            return nearest(cell, probeRows, indexedRows, nearest.k());
        }
        RDD<InternalRow> results = Rdds.zip(probeRows, indexedRows, cell::results);
        for (boolean onIndexed : new boolean[] {false, true}) {
            boolean widened =
                    onIndexed == spec.indexedBringsMetres() && spec.rule().hasDistance();
            boolean mayBeShared = cells.mayShare(widened
                    || requireNonNull(SpatialTypes.of(shape(onIndexed).dataType()))
                                    .kind()
                            != Kind.POINT);
            if (spec.keep(onIndexed) != KeptRows.NONE && mayBeShared) {
                results = results.union(sharedRows(cell, probeRows, indexedRows, onIndexed));
            }
        }
        return results;
    }

    /** A stream is not sampled: a second pass would count its rows twice, and repeat any update of its state. */
    private SideSample survey(boolean indexed) {
        return side(indexed).exists(node -> node.logicalLink().exists(LogicalPlan::isStreaming))
                ? SideSample.NONE
                : SideSample.of(side(indexed).execute(), shuffled(indexed), spec, indexed);
    }

    private static RDD<InternalRow> sharedRows(
            CellJoin cell, RDD<InternalRow> probeRows, RDD<InternalRow> indexedRows, boolean onIndexed) {
        RDD<InternalRow> votes = Rdds.zip(
                probeRows,
                indexedRows,
                (partition, probe, indexed) -> cell.votes(onIndexed, partition, probe, indexed));
        return Rdds.mapRows(
                Shuffle.byId(
                        votes,
                        cell.voteColumns(onIndexed),
                        CellJoin.VOTE_COLUMNS,
                        cell.cells().partitions(),
                        cell.join().metrics()),
                (partition, sorted) -> cell.countVotes(onIndexed, sorted));
    }

    private static RDD<InternalRow> nearest(
            CellJoin cell, RDD<InternalRow> probeRows, RDD<InternalRow> indexedRows, int k) {
        RDD<InternalRow> nominations =
                Rdds.zip(probeRows, indexedRows, (partition, probe, indexed) -> cell.nominations(probe, indexed));
        return Rdds.mapRows(
                Shuffle.byId(
                        nominations,
                        cell.nominationColumns(),
                        CellJoin.NOMINATION_COLUMNS,
                        cell.cells().partitions(),
                        cell.join().metrics()),
                (partition, sorted) -> cell.elect(sorted, k));
    }

    /** What a shuffled row is made of: the {@link Keys}, then only the columns that are needed after the join. */
    private List<Expression> shuffled(boolean indexed) {
        List<Expression> columns = keysWithId(indexed);
        columns.addAll(carried(indexed));
        return BoundColumns.bind(columns, input(indexed));
    }

    /** The columns of a shuffled row. If the shape is a column of the side, the first key stands in for it. */
    private List<Attribute> columns(boolean indexed) {
        List<Attribute> columns = new ArrayList<>();
        keysWithId(indexed).forEach(key -> columns.add(BoundColumns.column("key", key.dataType())));
        columns.set(
                0, key(indexed) instanceof Attribute own ? own : BoundColumns.column("shape", DataTypes.BinaryType));
        columns.addAll(carried(indexed));
        return columns;
    }

    private List<Expression> keysWithId(boolean indexed) {
        List<Expression> keys = keys(indexed);
        if (spec.keys().id() != Keys.NONE) {
            Collections.addAll(keys, new Literal(0L, DataTypes.LongType), Literal.FalseLiteral());
        }
        return keys;
    }

    private List<Attribute> carried(boolean indexed) {
        return input(indexed).stream()
                .filter(column ->
                        outputSet().contains(column) || rest().references().contains(column))
                .filter(column -> !column.semanticEquals(key(indexed)))
                .distinct()
                .toList();
    }
}
