package io.loxo.cluster;

import static java.util.Objects.requireNonNull;

import io.loxo.density.Dbscan;
import io.loxo.expression.SpatialError;
import io.loxo.index.join.Cells;
import io.loxo.index.join.PairRule;
import io.loxo.index.join.Scope;
import io.loxo.interop.BoundColumns;
import io.loxo.interop.Rdds;
import io.loxo.join.Blocks;
import io.loxo.join.SideSample;
import io.loxo.planar.inspect.Parts;
import io.loxo.planar.metres.WorldPoint;
import io.loxo.shape.Kind;
import io.loxo.shape.LoxoException;
import io.loxo.sphere.Globe;
import io.loxo.types.SpatialTypes;
import io.loxo.wkb.Wkb;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.catalyst.expressions.UnsafeRow;
import org.apache.spark.sql.execution.metric.SQLMetric;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * Clusters all rows of a table, cell by cell. In the shuffle, a row follows its shape and two flags: whether it is at home in that
 * cell, and whether another cell has its shape too.
 */
record CellClusters(Dbscan.Rule rule, Expression shape, List<Attribute> columns, SQLMetric shuffled)
        implements Serializable {
    private static final int SHAPE = 0;
    private static final int IS_HOME = 1;
    private static final int IS_SHARED = 2;
    private static final int LEADING = 3;

    RDD<InternalRow> label(RDD<InternalRow> given) {
        // How far a shape reaches decides the result, so it must be measured on the very rows that are clustered.
        boolean arePoints = requireNonNull(SpatialTypes.of(shape.dataType())).kind() == Kind.POINT;
        RDD<InternalRow> rows = arePoints ? given : Blocks.keep(given, columns, shuffled);
        double widest = arePoints
                ? 0
                : Rdds.collect(rows, (partition, own) -> List.of(widest(own)).iterator()).stream()
                        .mapToDouble(Double::doubleValue)
                        .max()
                        .orElse(0);
        Cells cells = SideSample.cellsOf(rows, shape, ClusterPlanning.FUNCTION, near());
        RDD<InternalRow> placed = Blocks.shuffle(
                rows,
                false,
                (task, own) -> toCells(task, own, cells, widest),
                cells.partitions(),
                LEADING + columns.size(),
                shuffled);
        RDD<InternalRow> numbers = ClusterNumbers.of(
                Rdds.map(placed, false, this::findings, Rdds.tag(String.class)).toJavaRDD(), cells.partitions());
        return Rdds.zip(placed, numbers, (partition, own, numbered) -> labelled(own, ClusterNumbers.read(numbered)));
    }

    private PairRule near() {
        return new PairRule.Near(rule.metric(), PairRule.Comparison.DWITHIN);
    }

    /** No part of any shape is more metres than this from its first vertex. */
    private double widest(Iterator<InternalRow> rows) {
        double widest = 0;
        while (rows.hasNext()) {
            Envelope box = shape.eval(rows.next()) instanceof byte[] wkb ? box(wkb) : null;
            double around = box == null ? 0 : box.getWidth() + box.getHeight();
            widest = Math.max(
                    widest,
                    near().isOnGlobe()
                            ? Math.toRadians(around) * Globe.GREATEST_RADIUS
                            : around * WorldPoint.METRES_PER_UNIT_AT_EQUATOR);
        }
        return widest;
    }

    private Iterator<Rdds.Addressed> toCells(int task, Iterator<InternalRow> rows, Cells cells, double widest) {
        List<Expression> leading = List.of(shape, Literal.FalseLiteral(), Literal.FalseLiteral());
        UnaryOperator<InternalRow> whole =
                BoundColumns.projection(Stream.concat(leading.stream(), BoundColumns.bind(columns, columns).stream())
                        .toList());
        UnaryOperator<InternalRow> shapeAlone = BoundColumns.projection(Stream.concat(
                        leading.stream(), columns.stream().map(column -> new Literal(null, column.dataType())))
                .toList());
        PairRule near = near();
        List<Integer> reached = new ArrayList<>();
        return Blocks.pack(rows, cells.partitions(), (original, send) -> {
            UnsafeRow row = (UnsafeRow) whole.apply(original);
            byte[] wkb = row.getBinary(SHAPE);
            Envelope box = wkb == null ? null : box(wkb);
            reached.clear();
            int[] home = {task % cells.partitions()};
            if (box != null) {
                Envelope first = Wkb.isPoint(wkb) ? box : requireNonNull(box(requireNonNull(Parts.startPoint(wkb))));
                // A pole's box goes all the way round, and one corner of it names one cell.
                cells.assign(
                        near,
                        new Envelope(first.getMinX(), first.getMinX(), first.getMinY(), first.getMinY()),
                        Scope.ALL,
                        true,
                        0,
                        cell -> home[0] = cell);
                near.widen(box, 2 * (rule.metres() + widest));
                cells.assign(near, box, Scope.ALL, true, 0, reached::add);
                reached.remove((Integer) home[0]);
            }
            row.setBoolean(IS_HOME, true);
            row.setBoolean(IS_SHARED, !reached.isEmpty());
            send.accept(row, home[0]);
            for (int cell : reached) {
                UnsafeRow neighbour = (UnsafeRow) shapeAlone.apply(original);
                neighbour.setBoolean(IS_SHARED, true);
                send.accept(neighbour, cell);
            }
        });
    }

    /** The cell's clusters, and its cores that other cells have too. */
    private Iterator<String> findings(int partition, Iterator<InternalRow> rows) {
        LabelledRows cell = new LabelledRows(columns, LEADING);
        BitSet shared = new BitSet();
        rows.forEachRemaining(row -> {
            shared.set(cell.shapeCount(), row.getBoolean(IS_SHARED));
            cell.add(row.getBinary(SHAPE), null);
        });
        Dbscan clusters = cell.cluster(rule);
        Stream<String> leaders = IntStream.range(0, cell.shapeCount())
                .filter(number -> clusters.leader(number) == number)
                .mapToObj(leader -> ClusterNumbers.cluster(Dbscan.key(cell.shape(leader)), partition));
        Stream<String> links = shared.stream()
                .filter(clusters::isCore)
                .mapToObj(core -> ClusterNumbers.link(
                        Dbscan.key(cell.shape(core)), Dbscan.key(cell.shape(clusters.leader(core)))));
        return Stream.concat(leaders, links).iterator();
    }

    /** The cell is clustered once more, which costs less than to keep its rows until the numbers are known. */
    private Iterator<InternalRow> labelled(Iterator<InternalRow> rows, Map<String, Long> numbers) {
        LabelledRows cell = new LabelledRows(columns, LEADING);
        rows.forEachRemaining(row -> cell.add(row.getBinary(SHAPE), row.getBoolean(IS_HOME) ? (UnsafeRow) row : null));
        Dbscan clusters = cell.cluster(rule);
        long[] labels = new long[cell.shapeCount()];
        Arrays.setAll(
                labels,
                number -> clusters.leader(number) == number
                        ? requireNonNull(numbers.get(Dbscan.key(cell.shape(number))))
                        : Dbscan.NOISE);
        return cell.rows(
                number -> clusters.leader(number) == Dbscan.NOISE ? Dbscan.NOISE : labels[clusters.leader(number)]);
    }

    private @Nullable Envelope box(byte[] wkb) {
        try {
            return near().box(wkb);
        } catch (LoxoException refused) {
            throw SpatialError.in(ClusterPlanning.FUNCTION, refused);
        }
    }
}
