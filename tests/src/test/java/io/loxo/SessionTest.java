package io.loxo;

import static io.loxo.Functions.ST_AsText;
import static io.loxo.Functions.ST_Buffer;
import static io.loxo.Functions.ST_Line;
import static io.loxo.Functions.ST_NPoints;
import static io.loxo.Functions.ST_Point;
import static io.loxo.Functions.ST_ToGeom;
import static io.loxo.Functions.ST_Translate;
import static org.apache.spark.sql.functions.col;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.loxo.interop.CaseClasses;
import io.loxo.interop.PlanRule;
import io.loxo.interop.Scala;
import io.loxo.testing.Spark;
import io.loxo.testing.Warnings;
import io.loxo.testing.Wkt;
import io.loxo.types.SpatialTypes;
import java.util.List;
import java.util.Map;
import org.apache.spark.SparkEnv;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.parser.ParseException;
import org.apache.spark.sql.catalyst.plans.physical.ClusteredDistribution;
import org.apache.spark.sql.execution.WholeStageCodegenExec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Point;

/** How Loxo sits in a session: its settings, its DataFrame API, and what it leaves as Spark has it. */
class SessionTest {
    private static final SparkSession SPARK = Spark.session();

    @Test
    void dataFrameFunctionsTakeColumnsAndConstants() {
        Dataset<Row> result = SPARK.range(3, 4)
                .select(
                        ST_Translate(ST_Point(col("id"), 1), 10, col("id")),
                        ST_NPoints(ST_Buffer(ST_Point(0, 0), 10, 2)),
                        ST_AsText(ST_Line(0, 0, 1, 1, 2.25, 0), 1),
                        ST_ToGeom(Loxo.lit((Point) Wkt.jts("POINT (90 0)"), SpatialTypes.GEOGPOINT)),
                        Functions.IF(
                                col("id").equalTo(1),
                                col("id"),
                                col("id").equalTo(3),
                                col("id").plus(1)));
        assertThat(Spark.shown(result))
                .containsExactly("POINT(13 4) | 9 | LINESTRING(0 0,1 1,2.2 0) | POINT(67108864 0) | 4");
    }

    @Test
    void columnNamesAndPlansReadAsWritten() {
        Dataset<Row> result = SPARK.sql(
                "SELECT ST_Distance(ST_MakePoint(id, 2), point '(3 4)'), ST_Multi(ST_Point(1, 2)), CAST('POINT(1 2)' AS gpoint), SIGN(id) FROM range(1)");
        assertThat(result.columns())
                .containsExactly(
                        "ST_Distance(ST_MakePoint(id, 2), point '(3 4)')",
                        "ST_Multi(ST_Point(1, 2))",
                        "CAST(POINT(1 2) AS GEOGPOINT)",
                        "sign(id)");
        assertThat(result.queryExecution().executedPlan().toString())
                .contains("multipoint '((1 2))' AS")
                .doesNotContain("[B@", "0x01");
        assertThat(result.queryExecution().analyzed().toJSON()).contains("SpatialCall");
    }

    @Test
    void aRepeatedCallIsComputedOnce() {
        Dataset<Row> result = SPARK.sql(
                "SELECT ST_X(ST_Centroid(ST_Point(id, 1))), ST_Y(ST_Centroid(ST_Point(id, 1))) FROM range(1)");
        String code = ((WholeStageCodegenExec) result.queryExecution().executedPlan())
                .doCodeGen()
                ._2()
                .body();
        assertThat(code).containsOnlyOnce("ProcessingFunctions.centroid(");
    }

    @Test
    void parametersPassThroughTheDialect() {
        assertThat(SPARK.sql("SELECT ST_X(point '(3 4)') + :more::int64", Map.of("more", 2))
                        .first()
                        .getDouble(0))
                .isEqualTo(5);
        assertThat(SPARK.sql("SELECT ST_Y(?::point) * ?", new Object[] {"POINT(3 4)", 2})
                        .first()
                        .getDouble(0))
                .isEqualTo(8);
        assertThatThrownBy(() -> SPARK.sql("SELECT :a, :b", Map.of("a", 1)))
                .isInstanceOf(AnalysisException.class)
                .hasMessageContaining("UNBOUND_SQL_PARAMETER");
        assertThat(SPARK.range(1)
                        .selectExpr("ST_X(point '(3 4)')")
                        .filter("257::i8 = 1")
                        .first()
                        .getDouble(0))
                .isEqualTo(3);
    }

    @Test
    void anOptionalRuleThatDoesNotFitThisSparkStepsAside() {
        SparkSession vendor = Spark.sessionWith(extensions ->
                extensions.injectOptimizerRule(session -> PlanRule.optimizer("Rule", plan -> {
                            throw new NoSuchMethodError("rule");
                        })
                        .optional()));
        assertThat(String.join(
                        "\n",
                        Warnings.during(
                                () -> assertThat(vendor.range(3).count()).isEqualTo(3))))
                .containsOnlyOnce("Rule does not fit");
    }

    @Test
    void aGuardThatDoesNotFitThisSparkFailsEachQueryThatUsesLoxo() {
        SparkSession vendor = Spark.sessionWith(extensions -> {
            new LoxoExtensions().apply(extensions);
            extensions.injectCheckRule(session -> PlanRule.check("Check", plan -> {
                throw new NoSuchMethodError("check");
            }));
        });
        for (String query : List.of("SELECT ST_Point(1, 2)", "SELECT (SELECT ST_X(ST_Point(1, 2)))")) {
            assertThat(vendor.range(3).count()).isEqualTo(3);
            assertThatThrownBy(() -> vendor.sql(query)).hasMessageContaining("Check does not fit");
        }
    }

    /** The constructor of a ClusteredDistribution refuses an empty list of keys. */
    @Test
    void anExceptionInCopyingANodeFailsTheQueryAndLeavesTheRuleOn() {
        PlanRule rule = PlanRule.optimizer("Rule", plan -> {
                    CaseClasses.withDefaults(ClusteredDistribution.class, Scala.seq(List.of()));
                    return plan;
                })
                .optional();
        for (int query = 0; query < 2; query++) {
            assertThatThrownBy(() -> rule.apply(SPARK.range(1).queryExecution().analyzed()))
                    .isInstanceOf(IllegalArgumentException.class);
        }
    }

    @Test
    void textCanBeAConstantOfTheDataFrameApi() {
        assertThat(Spark.shown(Spark.session().range(1).select(Functions.ST_Transform(500000, 0, "EPSG:32633"))))
                .containsExactly("POINT(15 0)");
    }

    @Test
    void syntaxCanBeTurnedOff() {
        SparkSession spark = Spark.session();
        spark.conf().set("spark.loxo.syntax", false);
        assertThatThrownBy(() -> spark.sql("SELECT point '(3 4)'")).isInstanceOf(ParseException.class);
        assertThat(spark.sql("SELECT ST_X(ST_Point(3, 4))").first().getDouble(0))
                .isEqualTo(3);
    }

    @Test
    void prefixOnlyLeavesThePlainNamesAlone() {
        SparkEnv.get().conf().set("spark.loxo.prefixOnly", "true");
        SparkSession spark;
        try {
            spark = Spark.sessionWith(new LoxoExtensions()::apply);
        } finally {
            SparkEnv.get().conf().remove("spark.loxo.prefixOnly");
        }
        assertThat(Spark.shown(spark.sql("SELECT loxo_st_x(point '(3 4)'), typeof(sign(1)), typeof(loxo_sign(1))")))
                .containsExactly("3.0 | double | bigint");
        assertThat(Spark.shown(spark.range(1).select(ST_Point(3, 4)))).containsExactly("POINT(3 4)");
        // Before Spark 4.2 the other sessions of this JVM have made it a built-in.
        if (Spark.isAtLeast("4.2")) {
            assertThat(spark.catalog().functionExists("h3_kring")).isFalse();
        }
        assertThat(spark.catalog().functionExists("loxo_h3_kring")).isTrue();
    }

    @Test
    void enableAddsTheFunctionsToARunningSession() {
        SparkSession spark = Spark.sessionWith(extensions -> {});
        assertThat(spark.sql("SELECT typeof(sign(1))").first().getString(0)).isEqualTo("double");
        Loxo.enable(spark);
        Loxo.enable(spark);
        Row row = spark.sql(
                        "SELECT collect_set(ST_Point(3, id - id)), typeof(sign(1)), max(ST_X(ST_GeomFromWKB(ST_AsBinary(ST_Point(id, 0))))) FROM range(3)")
                .first();
        assertThat(row.getList(0)).containsExactly(Wkt.jts("POINT (3 0)"));
        assertThat(List.of(row.get(1), row.get(2))).containsExactly("bigint", 2.0);
        assertThat(Spark.shown(spark.newSession().sql("SELECT coalesce(point '(3 4)', mpoint 'EMPTY')")))
                .containsExactly("MULTIPOINT((3 4))");
    }

    @Test
    void sparksOwnSpatialFunctionsStayReachable() {
        assumeTrue(Spark.isAtLeast("4.2"));
        String point = "x'0101000000000000000000F03F0000000000000040'";
        assertThat(Spark.shown(SPARK.sql("SELECT typeof(ST_GeomFromWKB(" + point
                        + ", 4326)), ST_AsBinary(ST_GeomFromWKB(" + point + ", 4326)) = " + point)))
                .containsExactly("geometry(4326) | true");
        assertThatThrownBy(() -> SPARK.sql("SELECT ST_NPoints(ST_GeomFromWKB(" + point + ", 4326))"))
                .hasMessageContaining("Cast Spark's own type to anygeography");
        assertThat(Spark.shown(SPARK.sql(
                        "SELECT ST_NPoints(g::anygeography), typeof(ST_SRID(g)), typeof(ST_SetSRID(g, 0)) FROM (SELECT ST_GeomFromWKB("
                                + point + ", 4326) AS g)")))
                .containsExactly("1 | int | geometry(0)");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "SELECT point, line, text, bool, tp FROM VALUES (1, 2, 'a', true, 3) AS t(point, line, text, bool, tp)",
                "SELECT 1 point, 2 AS int8, 'point ''x''' AS s, x'01' AS x",
                "SELECT IF(id > 0, 1, 2.5), coalesce(NULL, id), greatest(1, 2), abs(-1), signum(-2), nullif(1, 2) FROM range(2)",
                "SELECT TRY_CAST(257 AS tinyint), CAST('1' AS string), array(1, 2.5), map(1, 2) UNION ALL SELECT 1, 'b', array(), map()",
                "SELECT * FROM VALUES (1, upper('a')), (2.5, NULL) AS t(a, b) WHERE a IN (1, 2)",
            })
    void stockSqlKeepsItsMeaning(String sql) {
        Dataset<Row> stock = Spark.sessionWith(extensions -> {}).sql(sql);
        assertThat(SPARK.sql(sql).schema()).isEqualTo(stock.schema());
        assertThat(Spark.shown(SPARK.sql(sql))).isEqualTo(Spark.shown(stock));
    }
}
