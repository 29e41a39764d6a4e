package io.loxo.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Compares what a query printed with what a test wrote down. */
public final class Answers {
    private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?(E-?\\d+)?");

    private Answers() {}

    /** Cells are equal as text. A number may also agree to the last decimal that the test gives; a whole one, to 1e-6. */
    public static void assertRows(List<String> actual, List<String> expected) {
        assertThat(actual).usingElementComparator((a, b) -> agree(a, b) ? 0 : 1).isEqualTo(expected);
    }

    private static boolean agree(String actualRow, String expectedRow) {
        String[] actual = actualRow.split(" \\| ", -1);
        String[] expected = expectedRow.split(" \\| ", -1);
        return actual.length == expected.length
                && IntStream.range(0, actual.length).allMatch(i -> cellsAgree(actual[i], expected[i]));
    }

    private static boolean cellsAgree(String actual, String expected) {
        if (!NUMBER.matcher(actual).matches() || !NUMBER.matcher(expected).matches() || !actual.contains(".")) {
            return actual.equals(expected);
        }
        BigDecimal wanted = new BigDecimal(expected);
        double tolerance = wanted.scale() == 0 ? 1e-6 : 0.51 * wanted.ulp().doubleValue();
        return Math.abs(Double.parseDouble(actual) - wanted.doubleValue()) <= tolerance;
    }
}
