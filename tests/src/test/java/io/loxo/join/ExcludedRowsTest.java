package io.loxo.join;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.loxo.testing.Spark;
import java.util.List;
import org.apache.spark.SparkException;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A row that the query excludes cannot fail it, and a row that it keeps does. */
class ExcludedRowsTest {
    private final SparkSession spark = Spark.session();

    /** Even ids are polygons, and odd ones are points with text that is no WKT. */
    @BeforeEach
    void createTables() {
        spark.range(10)
                .selectExpr(
                        "id",
                        "IF(id % 2 = 0, ST_MakeEnvelope(0, 0, id, 1), ST_Point(id, 0)) g",
                        "IF(id % 2 = 0, 'POINT(0 0)', 'oops') wkt")
                .localCheckpoint()
                .createOrReplaceTempView("mixed");
        spark.range(0, 10, 2).localCheckpoint().createOrReplaceTempView("kept");
        spark.range(10).localCheckpoint().createOrReplaceTempView("every");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "SELECT id FROM (SELECT * FROM mixed WHERE id IN (SELECT id FROM kept)) WHERE ST_XMax(ST_ExteriorRing(g)) > 0",
                "SELECT id FROM mixed m WHERE EXISTS (SELECT 1 FROM kept k WHERE k.id = m.id) AND ST_XMax(ST_ExteriorRing(g)) > 0",
                "SELECT id FROM mixed JOIN kept USING (id) WHERE ST_XMax(ST_ExteriorRing(g)) > 0",
                "SELECT id FROM mixed JOIN every USING (id) JOIN kept USING (id) WHERE ST_XMax(ST_ExteriorRing(g)) > 0",
                "SELECT id FROM mixed m LEFT SEMI JOIN kept USING (id) WHERE ST_XMax(ST_ExteriorRing(g)) > 0",
                "SELECT m.id FROM mixed m LEFT JOIN kept k ON k.id = m.id WHERE coalesce(k.id, -1) >= 0 AND ST_XMax(ST_ExteriorRing(g)) > 0",
                "SELECT m.id FROM kept k LEFT JOIN mixed m ON k.id = m.id AND ST_XMax(ST_ExteriorRing(g)) > 0 WHERE k.id > 0",
                "SELECT m.id FROM mixed m JOIN kept k ON m.id BETWEEN k.id - 0.5 AND k.id + 0.5 WHERE ST_XMax(ST_ExteriorRing(g)) > 0",
                "SELECT m.id FROM (SELECT id, ST_GeomFromText(wkt) p FROM mixed WHERE id IN (SELECT id FROM kept)) m JOIN (SELECT ST_Point(id, 0) z FROM range(1)) ON ST_Intersects(z, p) WHERE m.id > 0",
            })
    void onlyTheRowsThatRemainCanFail(String sql) {
        for (boolean generated : List.of(true, false)) {
            spark.conf().set("spark.sql.codegen.wholeStage", generated);
            spark.conf().set("spark.sql.codegen.factoryMode", generated ? "CODEGEN_ONLY" : "NO_CODEGEN");
            assertThat(Spark.shown(spark.sql(sql))).containsExactlyInAnyOrder("2", "4", "6", "8");
            assertThatThrownBy(spark.sql(sql.replace("kept", "every"))::collect)
                    .isInstanceOfSatisfying(
                            SparkException.class,
                            error -> assertThat(error.getCondition())
                                    .matches("LOXO_(WRONG_GEOMETRY_TYPE|MALFORMED_WKT_INPUT)"));
        }
    }

    @ParameterizedTest
    @CsvSource({"ST_XMax(ST_ExteriorRing(g)) > 0, Filter .*may_hold", "ST_NPoints(g) > 1, Filter .*ST_NPoints"})
    void aConditionStillFiltersBeforeTheJoin(String condition, String filter) {
        assertThat(spark.sql("SELECT id FROM mixed JOIN kept USING (id) WHERE " + condition)
                        .queryExecution()
                        .optimizedPlan()
                        .toString())
                .containsPattern("Join Inner(.|\\n)*" + filter);
    }
}
