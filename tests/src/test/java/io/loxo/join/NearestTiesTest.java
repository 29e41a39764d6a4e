package io.loxo.join;

import static org.assertj.core.api.Assertions.assertThat;

import io.loxo.testing.EveryPair;
import io.loxo.testing.Spark;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Which of several equally near neighbours ST_KNN takes depends on their values alone. */
class NearestTiesTest {
    /** Each home has eight shops at the same distance: four to its east and four to its west. */
    @ParameterizedTest
    @ValueSource(strings = {"ST_KNN(h.g, s.g, 3)", "ST_KNN_Among(h.g, s.g, 3) AND h.id % 2 = s.id DIV 40 % 2"})
    void tiesAreBrokenAlikeForAnyOrderPartitioningAndOperator(String condition) {
        SparkSession spark = Spark.session();
        spark.sql("SELECT id, ST_Point(2000 * id + 1000, 0) AS g FROM range(39)")
                .createOrReplaceTempView("h");
        Set<List<String>> answers = new HashSet<>();
        for (String hint : List.of("BROADCAST(s)", "MERGE(s)")) {
            for (String ids : List.of("range(0, 160, 1, 1)", "range(159, -1, -1, 3)")) {
                answers.add(EveryPair.ids(spark.sql("SELECT /*+ " + hint + " */ h.id, s.id FROM h JOIN"
                        + " (SELECT id, ST_Point(id % 40 * 2000, 0) AS g FROM " + ids + ") s ON " + condition)));
            }
        }
        assertThat(answers).singleElement().satisfies(pairs -> assertThat(pairs).hasSize(39 * 3));
    }
}
