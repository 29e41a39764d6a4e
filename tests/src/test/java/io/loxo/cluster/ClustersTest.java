package io.loxo.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import io.loxo.density.Dbscan;
import io.loxo.interop.BoundColumns;
import io.loxo.interop.CaseClasses;
import io.loxo.interop.PlanRule;
import io.loxo.interop.Scala;
import io.loxo.jts.Jts;
import io.loxo.planar.prepared.PreparedShape;
import io.loxo.surface.GlobeSurface;
import io.loxo.surface.Surface;
import io.loxo.surface.WorldPointSurface;
import io.loxo.testing.Spark;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.EqualTo;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.catalyst.expressions.Not;
import org.apache.spark.sql.catalyst.expressions.aggregate.AggregateExpression;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.execution.metric.SQLMetric;
import org.apache.spark.sql.execution.metric.SQLMetrics;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Coordinate;

/** ST_ClusterDBSCAN as an operator. Its clusters of points are compared with scikit-learn's in the Python tests. */
class ClustersTest {
    private static final String POINTS =
            "(SELECT id, ST_Point(array(0, 10, 20, 9000, 9010, 50000)[id] + 1000, 0) AS g FROM range(6))";

    private final SparkSession spark = Spark.session();

    /** A long line has few neighbours in each cell, so that only the cells together can tell whether it is a core. */
    @ParameterizedTest
    @CsvSource({"geometry, 3", "geography, 5"})
    void linesAcrossManyCellsGetTheClustersOfTheDefinition(String family, int minPoints) {
        Random random = new Random(minPoints);
        boolean onGlobe = family.equals("geography");
        List<byte[]> shapes = new ArrayList<>();
        for (int id = 0; id < 300; id++) {
            double x = random.nextDouble(30_000);
            double y = random.nextDouble(30_000);
            double size = id % 25 == 0 ? 15_000 : 700;
            Coordinate[] ends = {
                new Coordinate(x, y),
                new Coordinate(x + random.nextDouble(-size, size), y + random.nextDouble(-size, size))
            };
            for (Coordinate end : onGlobe ? ends : new Coordinate[0]) {
                end.setCoordinate(new Coordinate(Math.IEEEremainder(179.98 + end.x / 750_000, 360), end.y / 750_000));
            }
            byte[] shape =
                    Jts.write(id % 7 == 1 ? Jts.FACTORY.createPoint(ends[0]) : Jts.FACTORY.createLineString(ends));
            shapes.add(id % 20 == 1 ? shapes.get(id - 1) : shape);
        }
        spark.conf().set("spark.sql.shuffle.partitions", 12);
        int cached = spark.sparkContext().getPersistentRDDs().size();
        List<Long> labels = spark
                .createDataFrame(
                        IntStream.range(0, shapes.size())
                                .mapToObj(id -> RowFactory.create(id, shapes.get(id)))
                                .toList(),
                        StructType.fromDDL("id int, g binary"))
                .selectExpr("id", "ST_ClusterDBSCAN(g::any%s, 70, %d) OVER ()".formatted(family, minPoints))
                .collectAsList()
                .stream()
                .sorted(Comparator.comparingInt(row -> row.getInt(0)))
                .map(row -> (Long) row.get(1))
                .toList();
        assertThat(labels)
                .isEqualTo(byDefinition(
                        shapes, onGlobe ? GlobeSurface.INSTANCE : WorldPointSurface.INSTANCE, 70, minPoints))
                .contains(null, 0L, 2L);
        assertThat(spark.sparkContext().getPersistentRDDs().size()).isLessThanOrEqualTo(cached);
    }

    /** From all distances: clusters grow from their least core, and any other shape joins its nearest core. */
    private static List<Long> byDefinition(List<byte[]> wkbs, Surface surface, double metres, int minPoints) {
        List<PreparedShape> shapes = wkbs.stream().map(PreparedShape::new).toList();
        double[][] away = shapes.stream()
                .map(a ->
                        shapes.stream().mapToDouble(b -> surface.distance(a, b)).toArray())
                .toArray(double[][]::new);
        List<Integer> cores = IntStream.range(0, away.length)
                .filter(i -> Arrays.stream(away[i]).filter(gap -> gap <= metres).count() >= minPoints)
                .boxed()
                .sorted(Comparator.comparing(i -> Dbscan.key(wkbs.get(i))))
                .toList();
        Map<Integer, Long> clusters = new HashMap<>();
        for (int seed : cores) {
            long number = clusters.values().stream().distinct().count();
            for (Deque<Integer> open = new ArrayDeque<>(List.of(seed)); !open.isEmpty(); ) {
                int core = open.pop();
                if (clusters.putIfAbsent(core, number) == null) {
                    cores.stream().filter(other -> away[core][other] <= metres).forEach(open::add);
                }
            }
        }
        return IntStream.range(0, away.length)
                .mapToObj(i -> cores.stream()
                        .filter(core -> away[i][core] <= metres)
                        .min(Comparator.comparingDouble(core -> away[i][core]))
                        .map(clusters::get)
                        .orElse(null))
                .toList();
    }

    @Test
    void oneLongLineDoesNotSendTheOtherRowsToEveryCell() {
        spark.conf().set("spark.sql.shuffle.partitions", 8);
        assertThat(shuffledBytes("1e7")).isLessThan(shuffledBytes("10") * 11 / 10);
    }

    private long shuffledBytes(String lengthOfFirst) {
        Dataset<Row> lines =
                spark.sql(("SELECT ST_MakeLine(ST_Point(id * 5000, 0), ST_Point(id * 5000 + IF(id = 0, %s, 10), 0))"
                                + " FROM range(2000)")
                        .formatted(lengthOfFirst));
        List<Attribute> columns = Scala.list(lines.queryExecution().analyzed().output());
        SQLMetric bytes = SQLMetrics.createSizeMetric(spark.sparkContext(), "shuffled", -1);
        new CellClusters(
                        new Dbscan.Rule(WorldPointSurface.INSTANCE, 10, 2),
                        BoundColumns.bind(columns.get(0), columns),
                        columns,
                        bytes)
                .label(lines.queryExecution().toRdd());
        return bytes.value();
    }

    /** Spark 4.0 refuses a FILTER on any window function. Later lines hand it on, as this test does by hand. */
    @Test
    void rowsThatAFilterLeavesOutAreNobodysNeighbours() {
        LogicalPlan plan = spark.sql("SELECT id, ST_ClusterDBSCAN(g, 2, 2) OVER () FROM " + POINTS + " ORDER BY id")
                .queryExecution()
                .analyzed();
        Expression id = plan.output().head();
        Expression filter = new Not(new EqualTo(id, new Literal(1L, DataTypes.LongType)));
        LogicalPlan filtered = plan.transformUp(Scala.rewrite(node -> PlanRule.expressions(
                node,
                part -> part instanceof AggregateExpression call
                        ? CaseClasses.with(call, "filter", Scala.option(filter))
                        : part)));
        Dataset<Row> rows = org.apache.spark.sql.classic.Dataset.ofRows(
                (org.apache.spark.sql.classic.SparkSession) spark,
                filtered.transformUp(Scala.rewrite(ClusterPlanning::convert)));
        assertThat(Spark.shown(rows)).containsExactly("0 | NULL", "1 | NULL", "2 | NULL", "3 | 0", "4 | 0", "5 | NULL");
    }

    @Test
    void aLateralOrCorrelatedSubqueryIsClusteredForEachOuterRow() {
        String clusters = "(SELECT count(DISTINCT c) FROM (SELECT ST_ClusterDBSCAN(g, 2, 2) OVER () AS c FROM " + POINTS
                + " p WHERE p.id < o.n))";
        String outer = " FROM VALUES (1), (3), (6) o(n)";
        for (String query : List.of("SELECT *" + outer + ", LATERAL " + clusters, "SELECT n, " + clusters + outer)) {
            assertThat(Spark.shown(spark.sql(query))).containsExactlyInAnyOrder("1 | 0", "3 | 1", "6 | 2");
        }
    }
}
