package io.loxo.cluster;

import static java.util.Objects.requireNonNull;

import io.loxo.density.Dbscan;
import io.loxo.exchange.Placement;
import io.loxo.exchange.SpatialExchange;
import io.loxo.exchange.SpatialExchange.Input;
import io.loxo.exchange.SpatialExchange.Shipment;
import io.loxo.exchange.SpatialExchange.Source;
import io.loxo.expression.SpatialCall;
import io.loxo.expression.SpatialError;
import io.loxo.interop.BoundColumns;
import io.loxo.interop.Rdds;
import io.loxo.planar.inspect.Parts;
import io.loxo.search.Cells;
import io.loxo.search.Scope;
import io.loxo.surface.Surface;
import io.loxo.wkb.Wkb;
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
 * Clusters all the rows of a table, cell by cell; the package's note gives the method. A shuffled row starts with its
 * shape, whether this cell is its home, and whether it is replicated.
 */
record CellClusters(Dbscan.Rule dbscan, Expression shape, List<Attribute> columns, SQLMetric shuffled)
        implements Placement {
    private static final int SHAPE = 0;
    private static final int IS_HOME = 1;
    private static final int IS_REPLICATED = 2;
    private static final int LEADING = 3;

    /** One cell's shapes, and the numbers of those that other cells have too. */
    private record Cell(LabelledRows shapes, BitSet replicated) {}

    RDD<InternalRow> label(RDD<InternalRow> rows) {
        SpatialExchange exchange = SpatialExchange.of(new Input(rows, List.of(shape), this, Source.COMPUTED), shuffled);
        Cells cells = exchange.cells();
        int count = cells.partitions();
        int partitions = Math.min(count, rows.context().defaultParallelism());
        List<Expression> sent = new ArrayList<>(List.of(shape, Literal.TrueLiteral(), Literal.FalseLiteral()));
        sent.addAll(BoundColumns.bind(columns, columns));
        RDD<InternalRow> placed = exchange.send(
                new Shipment(new Input(rows, sent, this, Source.COMPUTED), false, byPlacement -> router(cells)));
        JavaRDD<String> cores = arePoints()
                ? JavaSparkContext.fromSparkContext(rows.context()).emptyRDD()
                : ReplicatedCores.of(
                        Rdds.map(placed, false, this::neighbours, String.class).toJavaRDD(),
                        dbscan.minPoints(),
                        partitions);
        RDD<String> findings = Rdds.zip(
                placed,
                Messages.toCells(cores, count),
                (cell, own, received) -> findings(cell, own, Messages.read(received), cells));
        JavaRDD<String> numbers = ClusterNumbers.of(findings.toJavaRDD(), partitions);
        return Rdds.zip(
                placed,
                Messages.toCells(numbers.union(cores), count),
                (cell, own, received) -> labelled(own, Messages.read(received)));
    }

    private boolean arePoints() {
        return SpatialCall.isPoint(shape);
    }

    /** A row goes to its home cell. The other cells within its reach get its shape alone. */
    private SpatialExchange.Router router(Cells cells) {
        List<Expression> replica = new ArrayList<>(List.of(
                new BoundReference(SHAPE, shape.dataType(), true), Literal.FalseLiteral(), Literal.TrueLiteral()));
        columns.forEach(column -> replica.add(new Literal(null, column.dataType())));
        UnaryOperator<InternalRow> shapeAlone = BoundColumns.projection(replica);
        double reach = arePoints() ? 2 * dbscan.metres() : dbscan.metres();
        return (row, id, partitions) -> {
            byte[] wkb = row.getBinary(SHAPE);
            Envelope box = wkb == null ? null : box(wkb);
            if (box != null) {
                int home = cellOf(Wkb.isPoint(wkb) ? box : firstVertex(wkb), cells);
                surface().widen(box, reach);
                cells.assign(surface(), box, Scope.ALL, true, 0, partitions);
                partitions.putFirst(home);
            }
            row.setBoolean(IS_REPLICATED, partitions.size() > 1);
            return partitions.size() > 1 ? (UnsafeRow) shapeAlone.apply(row) : row;
        };
    }

    private Envelope firstVertex(byte[] wkb) {
        return requireNonNull(box(requireNonNull(Parts.startPoint(wkb))));
    }

    /** A pole's box goes all the way round, and one corner of it names one cell. */
    private int cellOf(Envelope vertex, Cells cells) {
        int[] found = {0};
        Envelope corner = new Envelope(vertex.getMinX(), vertex.getMinX(), vertex.getMinY(), vertex.getMinY());
        cells.assign(surface(), corner, Scope.ALL, true, 0, cell -> found[0] = cell);
        return found[0];
    }

    private Cell read(Iterator<InternalRow> rows, boolean keepsRows) {
        Cell cell = new Cell(new LabelledRows(columns, LEADING), new BitSet());
        rows.forEachRemaining(row -> {
            cell.replicated.set(cell.shapes.shapeCount(), row.getBoolean(IS_REPLICATED));
            cell.shapes.add(row.getBinary(SHAPE), keepsRows && row.getBoolean(IS_HOME) ? (UnsafeRow) row : null);
        });
        return cell;
    }

    private Iterator<String> neighbours(int partition, Iterator<InternalRow> rows) {
        Cell cell = read(rows, false);
        return ReplicatedCores.report(cell.shapes, cell.replicated, dbscan, partition);
    }

    private Dbscan cluster(Cell cell, Map<String, Long> received) {
        BitSet cores = new BitSet();
        if (!arePoints()) {
            cell.replicated.stream()
                    .filter(number -> received.containsKey(ReplicatedCores.name(cell.shapes.key(number))))
                    .forEach(cores::set);
        }
        return cell.shapes.cluster(dbscan, cores);
    }

    /** The cell's clusters, its cores that other cells have too, and the border shapes whose nearest core may be elsewhere. */
    private Iterator<String> findings(
            int partition, Iterator<InternalRow> rows, Map<String, Long> received, Cells cells) {
        Cell cell = read(rows, false);
        LabelledRows shapes = cell.shapes;
        Dbscan clusters = cluster(cell, received);
        Stream<String> leaders = IntStream.range(0, shapes.shapeCount())
                .filter(number -> clusters.leader(number) == number)
                .mapToObj(leader -> ClusterNumbers.cluster(shapes.key(leader), partition));
        Stream<String> links = cell.replicated.stream()
                .filter(clusters::isCore)
                .mapToObj(core -> ClusterNumbers.link(shapes.key(core), shapes.key(clusters.leader(core))));
        List<String> borders = new ArrayList<>();
        if (!arePoints()) {
            clusters.nearestCores(
                    cell.replicated,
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
    private Iterator<InternalRow> labelled(Iterator<InternalRow> rows, Map<String, Long> received) {
        Cell cell = read(rows, true);
        Dbscan clusters = cluster(cell, received);
        long[] labels = new long[cell.shapes.shapeCount()];
        Arrays.setAll(
                labels,
                number -> clusters.leader(number) == number
                        ? requireNonNull(received.get(cell.shapes.key(number)))
                        : Dbscan.NOISE);
        boolean knowsAllNeighbours = arePoints();
        return cell.shapes.rows(number -> {
            if (!knowsAllNeighbours && cell.replicated.get(number) && !clusters.isCore(number)) {
                return received.getOrDefault(cell.shapes.key(number), (long) Dbscan.NOISE);
            }
            return clusters.leader(number) == Dbscan.NOISE ? Dbscan.NOISE : labels[clusters.leader(number)];
        });
    }

    @Override
    public Surface surface() {
        return dbscan.surface();
    }

    @Override
    public byte @Nullable [] shape(InternalRow row) {
        return row.getBinary(SHAPE);
    }

    @Override
    public @Nullable Envelope box(byte[] wkb) {
        try {
            return surface().box(wkb);
        } catch (RuntimeException thrown) {
            throw SpatialError.in(ClusterPlanning.FUNCTION, thrown);
        }
    }
}
