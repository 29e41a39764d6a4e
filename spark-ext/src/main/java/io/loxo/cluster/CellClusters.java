package io.loxo.cluster;

import static java.util.Objects.requireNonNull;

import io.loxo.density.Dbscan;
import io.loxo.expression.SpatialError;
import io.loxo.interop.BoundColumns;
import io.loxo.interop.Rdds;
import io.loxo.join.Blocks;
import io.loxo.join.SideSample;
import io.loxo.planar.inspect.Parts;
import io.loxo.search.Cells;
import io.loxo.search.PairRule;
import io.loxo.search.Scope;
import io.loxo.shape.Kind;
import io.loxo.shape.LoxoException;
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
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.BoundReference;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.catalyst.expressions.UnsafeRow;
import org.apache.spark.sql.execution.metric.SQLMetric;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * Clusters all rows of a table, cell by cell; the package's note gives the method. In the shuffle, a row follows its shape and
 * two flags: whether it is at home in that cell, and whether another cell has its shape too.
 */
record CellClusters(Dbscan.Rule rule, Expression shape, List<Attribute> columns, SQLMetric shuffled)
        implements Serializable {
    private static final int SHAPE = 0;
    private static final int IS_HOME = 1;
    private static final int IS_SHARED = 2;
    private static final int LEADING = 3;

    /** One cell's shapes, and the numbers of those that other cells have too. */
    private record Cell(LabelledRows shapes, BitSet shared) {}

    RDD<InternalRow> label(RDD<InternalRow> rows) {
        // The sample only balances the cells. All that decides the result is read from the shuffle.
        Cells cells = SideSample.cellsOf(rows, shape, ClusterPlanning.FUNCTION, near());
        int count = cells.partitions();
        int partitions = Math.min(count, rows.context().defaultParallelism());
        RDD<InternalRow> placed = Blocks.shuffle(
                rows, false, (task, own) -> toCells(task, own, cells), count, LEADING + columns.size(), shuffled);
        JavaRDD<String> cores = arePoints()
                ? JavaSparkContext.fromSparkContext(rows.context()).emptyRDD()
                : SharedCores.of(
                        Rdds.map(placed, false, this::neighbours, Rdds.tag(String.class))
                                .toJavaRDD(),
                        rule.minPoints(),
                        partitions);
        RDD<String> findings = Rdds.zip(
                placed, Lines.toCells(cores, count), (cell, own, told) -> findings(cell, own, Lines.read(told), cells));
        JavaRDD<String> numbers = ClusterNumbers.of(JavaRDD.fromRDD(findings, Rdds.tag(String.class)), partitions);
        return Rdds.zip(
                placed,
                Lines.toCells(numbers.union(cores), count),
                (cell, own, told) -> labelled(own, Lines.read(told)));
    }

    private boolean arePoints() {
        return requireNonNull(SpatialTypes.of(shape.dataType())).kind() == Kind.POINT;
    }

    private PairRule near() {
        return new PairRule.Near(rule.metric(), PairRule.Comparison.DWITHIN);
    }

    private Iterator<Rdds.Addressed> toCells(int task, Iterator<InternalRow> rows, Cells cells) {
        List<Expression> leading = List.of(shape, Literal.FalseLiteral(), Literal.FalseLiteral());
        UnaryOperator<InternalRow> whole =
                BoundColumns.projection(Stream.concat(leading.stream(), BoundColumns.bind(columns, columns).stream())
                        .toList());
        UnaryOperator<InternalRow> shapeAlone = BoundColumns.projection(Stream.concat(
                        Stream.of(
                                new BoundReference(SHAPE, shape.dataType(), true),
                                Literal.FalseLiteral(),
                                Literal.TrueLiteral()),
                        columns.stream().<Expression>map(column -> new Literal(null, column.dataType())))
                .toList());
        PairRule near = near();
        double reach = arePoints() ? 2 * rule.metres() : rule.metres();
        List<Integer> reached = new ArrayList<>();
        return Blocks.pack(rows, cells.partitions(), (original, send) -> {
            UnsafeRow row = (UnsafeRow) whole.apply(original);
            byte[] wkb = row.getBinary(SHAPE);
            Envelope box = wkb == null ? null : box(wkb);
            reached.clear();
            int home = task % cells.partitions();
            if (box != null) {
                home = cellOf(Wkb.isPoint(wkb) ? box : firstVertex(wkb), cells);
                near.widen(box, reach);
                cells.assign(near, box, Scope.ALL, true, 0, reached::add);
                reached.remove((Integer) home);
            }
            row.setBoolean(IS_HOME, true);
            row.setBoolean(IS_SHARED, !reached.isEmpty());
            send.accept(row, home);
            for (int cell : reached) {
                send.accept((UnsafeRow) shapeAlone.apply(row), cell);
            }
        });
    }

    private Envelope firstVertex(byte[] wkb) {
        return requireNonNull(box(requireNonNull(Parts.startPoint(wkb))));
    }

    /** A pole's box goes all the way round, and one corner of it names one cell. */
    private int cellOf(Envelope vertex, Cells cells) {
        int[] found = {0};
        Envelope corner = new Envelope(vertex.getMinX(), vertex.getMinX(), vertex.getMinY(), vertex.getMinY());
        cells.assign(near(), corner, Scope.ALL, true, 0, cell -> found[0] = cell);
        return found[0];
    }

    private Cell read(Iterator<InternalRow> rows, boolean keepsRows) {
        Cell cell = new Cell(new LabelledRows(columns, LEADING), new BitSet());
        rows.forEachRemaining(row -> {
            cell.shared.set(cell.shapes.shapeCount(), row.getBoolean(IS_SHARED));
            cell.shapes.add(row.getBinary(SHAPE), keepsRows && row.getBoolean(IS_HOME) ? (UnsafeRow) row : null);
        });
        return cell;
    }

    private Iterator<String> neighbours(int partition, Iterator<InternalRow> rows) {
        Cell cell = read(rows, false);
        return SharedCores.report(cell.shapes, cell.shared, rule, partition);
    }

    private Dbscan cluster(Cell cell, Map<String, Long> told) {
        BitSet cores = new BitSet();
        if (!arePoints()) {
            cell.shared.stream()
                    .filter(number -> told.containsKey(SharedCores.name(cell.shapes.key(number))))
                    .forEach(cores::set);
        }
        return cell.shapes.cluster(rule, cores);
    }

    /** The cell's clusters, its cores that other cells have too, and the border shapes whose nearest core may be elsewhere. */
    private Iterator<String> findings(int partition, Iterator<InternalRow> rows, Map<String, Long> told, Cells cells) {
        Cell cell = read(rows, false);
        LabelledRows shapes = cell.shapes;
        Dbscan clusters = cluster(cell, told);
        Stream<String> leaders = IntStream.range(0, shapes.shapeCount())
                .filter(number -> clusters.leader(number) == number)
                .mapToObj(leader -> ClusterNumbers.cluster(shapes.key(leader), partition));
        Stream<String> links = cell.shared.stream()
                .filter(clusters::isCore)
                .mapToObj(core -> ClusterNumbers.link(shapes.key(core), shapes.key(clusters.leader(core))));
        List<String> borders = new ArrayList<>();
        if (!arePoints()) {
            clusters.nearestCores(
                    cell.shared,
                    (border, core, metres) -> borders.add(ClusterNumbers.border(
                            shapes.key(border),
                            cellOf(firstVertex(shapes.shape(border)), cells),
                            metres,
                            shapes.key(core),
                            shapes.key(clusters.leader(core)))));
        }
        return Stream.concat(Stream.concat(leaders, links), borders.stream()).iterator();
    }

    /** The cell is clustered once more, which costs less than to keep its rows until the numbers are known. */
    private Iterator<InternalRow> labelled(Iterator<InternalRow> rows, Map<String, Long> told) {
        Cell cell = read(rows, true);
        Dbscan clusters = cluster(cell, told);
        long[] labels = new long[cell.shapes.shapeCount()];
        Arrays.setAll(
                labels,
                number -> clusters.leader(number) == number
                        ? requireNonNull(told.get(cell.shapes.key(number)))
                        : Dbscan.NOISE);
        boolean knowsAllNeighbours = arePoints();
        return cell.shapes.rows(number -> {
            if (!knowsAllNeighbours && cell.shared.get(number) && !clusters.isCore(number)) {
                return told.getOrDefault(cell.shapes.key(number), (long) Dbscan.NOISE);
            }
            return clusters.leader(number) == Dbscan.NOISE ? Dbscan.NOISE : labels[clusters.leader(number)];
        });
    }

    private @Nullable Envelope box(byte[] wkb) {
        try {
            return near().box(wkb);
        } catch (LoxoException refused) {
            throw SpatialError.in(ClusterPlanning.FUNCTION, refused);
        }
    }
}
