package io.loxo.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ColumnTypeTest {
    @Test
    void theOrderOfFilesDoesNotMatter() {
        for (ColumnType a : ColumnType.values()) {
            assertThat(a.field("a").type()).isEqualTo(a);
            assertThat(a.widen(ColumnType.EMPTY)).isEqualTo(a);
            for (ColumnType b : ColumnType.values()) {
                assertThat(a.widen(b)).isEqualTo(b.widen(a));
                for (ColumnType c : ColumnType.values()) {
                    assertThat(a.widen(b).widen(c)).as("%s %s %s", a, b, c).isEqualTo(a.widen(b.widen(c)));
                }
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"INT16, INT32, INT32", "INT32, FLOAT32, FLOAT64", "DATE, TIMESTAMP, TIMESTAMP", "BOOL, INT8, TEXT"})
    void declaredTypesWiden(ColumnType a, ColumnType b, ColumnType both) {
        assertThat(a.widen(b)).isEqualTo(both);
    }

    @ParameterizedTest
    @CsvSource({
        "9;120.5;#N/A;-Infinity, FLOAT64",
        "9;#DIV/0!;-3, INT64",
        "NA;NULL, EMPTY",
        "10000;04999, TEXT",
        "+38512345, TEXT",
        "1e999, TEXT",
        "1;9007199254740993, LARGE_INT64",
        "0.5;9007199254740993, TEXT",
        "1;18446744073709551615, DECIMAL",
        "2024-02-29, DATE",
        "2026-02-29, TEXT",
        "2026-03-28;2026-03-29 02:30, LOCAL_TIMESTAMP",
        "2026-03-28;2026-03-29T02:30:00.123456+01:00, TIMESTAMP"
    })
    void valuesGetTheTypeThatLosesNothing(String values, ColumnType type) {
        assertThat(Arrays.stream(values.split(";"))
                        .map(value -> ColumnSurvey.typeOf(Cell.of(value)))
                        .reduce(ColumnType::widen))
                .contains(type);
    }
}
