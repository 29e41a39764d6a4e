package io.loxo.functions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.loxo.interop.Scala;
import io.loxo.testing.Effort;
import io.loxo.testing.Spark;
import io.loxo.testing.Wkt;
import io.loxo.types.SpatialUDT;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.locationtech.jts.geom.Geometry;

/** The worked examples of Mireo's MSQL manual, as printed. */
class ManualExamplesTest {
    @TestFactory
    Stream<DynamicTest> examples() throws IOException {
        List<JsonNode> cases = new ObjectMapper()
                .readerFor(JsonNode.class)
                .<JsonNode>readValues(getClass().getResourceAsStream("/msql-examples.jsonl"))
                .readAll();
        assertThat(cases).hasSize(115);
        // CatalogTest and SqlFilesTest run the functions in the other modes every day.
        List<Spark.Mode> modes = Effort.THOROUGH ? List.of(Spark.Mode.values()) : List.of(Spark.Mode.DEFAULT);
        return modes.stream().flatMap(mode -> {
            SparkSession spark = Spark.session(mode);
            return cases.stream()
                    .map(example -> dynamicTest(
                            mode + " " + example.get("sql").asText(),
                            () -> check(spark.sql(example.get("sql").asText()), example)));
        });
    }

    private static void check(Dataset<Row> result, JsonNode example) {
        String key = example.properties().stream()
                .map(Map.Entry::getKey)
                .filter(name -> !name.equals("sql"))
                .findFirst()
                .orElseThrow();
        JsonNode expected = example.get(key);
        Supplier<Object> value = () -> result.collectAsList().get(0).get(0);
        switch (key) {
            case "wkt" -> {
                assertThat(result.schema().apply(0).dataType()).isInstanceOf(SpatialUDT.class);
                assertThat(Spark.shown(result)).containsExactly(expected.asText());
            }
            case "shape" -> {
                Geometry shape = Wkt.jts(expected.asText());
                assertThat(result.schema().apply(0).dataType().simpleString())
                        .isEqualToIgnoringCase(shape.getGeometryType());
                Geometry actual = (Geometry) value.get();
                assertThat(actual.norm().equalsExact(shape.norm(), 2e-6))
                        .as("%s", actual)
                        .isTrue();
            }
            case "number" -> {
                BigDecimal number = new BigDecimal(expected.asText());
                double tolerance =
                        Math.max(number.ulp().doubleValue(), 1e-7 * number.abs().doubleValue());
                assertThat(((Number) value.get()).doubleValue()).isCloseTo(number.doubleValue(), within(tolerance));
            }
            case "integer" -> assertThat(value.get()).hasToString(expected.asText());
            case "text" -> assertThat(value.get()).isEqualTo(expected.asText());
            case "hex" -> assertThat(value.get()).isEqualTo(HexFormat.of().parseHex(expected.asText()));
            case "seconds" -> assertThat(value.get()).isEqualTo(Duration.ofSeconds(expected.asLong()));
            case "null" -> assertThat(value.get()).isNull();
            case "rows" -> {
                JsonNode rows = new ObjectMapper()
                        .valueToTree(result.collectAsList().stream()
                                .map(row -> Scala.list(row.toSeq()))
                                .toList());
                assertThat(rows).hasToString(expected.toString());
            }
            default -> throw new IllegalArgumentException(key);
        }
    }
}
