package io.loxo.files.shapefile;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.loxo.files.ColumnType;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DbfTest {
    private static final int NO_DRIVER = 0;
    private static final int ANSI = 87;

    private final Set<String> omissions = new HashSet<>();

    @Test
    void aLetterThatIsCutInHalfIsLeftOut() throws IOException {
        assertThat(value('C', NO_DRIVER, Arrays.copyOf("ČakovecŠ".getBytes(UTF_8), 9)))
                .isEqualTo("Čakovec");
        assertThat(omissions).singleElement().asString().contains("last letter");
    }

    @Test
    void noEncodingIsGuessed() throws IOException {
        assertThat(value('C', ANSI, "Café ".getBytes(ISO_8859_1))).isEqualTo("Café");
        for (String western : new String[] {"Köln", "Café "}) {
            assertThatThrownBy(() -> value('C', NO_DRIVER, western.getBytes(ISO_8859_1)))
                    .hasMessageContainingAll("is not UTF-8", "option encoding");
        }
        assertThatThrownBy(() -> value('C', ANSI, "Čakovec".getBytes(UTF_8)))
                .hasMessageContainingAll("'Čakovec' is UTF-8", "option encoding");
    }

    @ParameterizedTest
    @CsvSource({
        "N, ., 0",
        "N, -, 0",
        "N, ****, 0",
        "F, 1.#QNAN, 0",
        "D, 00000000, 0",
        "N, 12a, 1",
        "D, 20260230, 1",
        "L, x, 1"
    })
    void anOddValueIsNull(char type, String spelled, int warnings) throws IOException {
        assertThat(value(type, NO_DRIVER, spelled.getBytes(UTF_8))).isNull();
        assertThat(omissions).hasSize(warnings);
    }

    @ParameterizedTest
    @CsvSource({
        "C, '   ', EMPTY",
        "C, 12, TEXT",
        "N, '                  12', INT64",
        "N, 12.5, FLOAT64",
        "N, -9223372036854775808, LARGE_INT64",
        "N, 18446744073709551615, DECIMAL"
    })
    void theValuesShowTheType(char type, String spelled, ColumnType expected) throws IOException {
        try (Dbf table = table(type, NO_DRIVER, spelled.getBytes(UTF_8))) {
            assertThat(table.survey()).containsExactly(expected.field("a"));
        }
    }

    private @Nullable String value(char type, int driver, byte[] bytes) throws IOException {
        try (Dbf table = table(type, driver, bytes)) {
            assertThat(table.advance()).isTrue();
            return table.values().path("a").textValue();
        }
    }

    /** One record of one field, which the bytes fill. */
    private Dbf table(char type, int driver, byte[] bytes) throws IOException {
        byte[] file = new byte[66 + bytes.length];
        ByteBuffer.wrap(file)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(4, 1)
                .putShort(8, (short) 65)
                .putShort(10, (short) (1 + bytes.length))
                .put(29, (byte) driver)
                .put(32, (byte) 'a')
                .put(43, (byte) type)
                .put(48, (byte) bytes.length)
                .put(64, (byte) '\r')
                .put(65, (byte) ' ')
                .put(66, bytes);
        return new Dbf(new ByteArrayInputStream(file), null, omissions);
    }
}
