package io.loxo.files.kml;

import io.loxo.files.xml.XmlValues;
import io.loxo.shape.LoxoException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Reads the text of KML's positions. The standard has commas between the numbers of a position and blanks between
 * positions. Programs also put blanks around commas, or commas between positions, and Google Earth reads all of these.
 */
final class Coordinates {
    /** The height is NaN if the position has none. */
    record Position(double lon, double lat, double height) {}

    private static final Pattern BLANKS = Pattern.compile("\\s++");
    private static final Pattern SEPARATORS = Pattern.compile("[\\s,]++");

    /** With decimal commas, one position looks like at most this many whole numbers. */
    private static final int MOST_HALVES = 6;

    private Coordinates() {}

    /** The positions of a {@code coordinates} element, without those that cannot be read. */
    static List<Position> parse(String text, Set<String> omissions) {
        List<String[]> tuples = tuples(text);
        if (tuples.stream().anyMatch(tuple -> tuple.length < 2 || tuple[0].isEmpty())) {
            tuples = tuples(
                    BLANKS.matcher(text).replaceAll(" ").replace(" ,", ",").replace(", ", ","));
        }
        List<Position> positions = new ArrayList<>(tuples.size());
        for (String[] numbers : tuples) {
            int width = width(numbers, omissions);
            for (int start = 0; start < numbers.length; start += width) {
                Position position = position(numbers, start, Math.min(width, numbers.length - start));
                if (Double.isNaN(position.lon) || Double.isNaN(position.lat)) {
                    omissions.add("the positions that cannot be read");
                } else {
                    positions.add(position);
                }
            }
        }
        return positions;
    }

    /** The position of a {@code gx:coord}, with NaN for what it lacks. Its numbers have blanks between them. */
    static Position ofTrack(String text) {
        String[] numbers = SEPARATORS.split(text, -1);
        int count = numbers.length;
        if (count > 3 && !text.contains(".") && text.contains(",")) {
            throw decimalCommas(count);
        }
        return position(numbers, 0, count);
    }

    /** Splitting with no limit drops the empty text after a last comma. */
    @SuppressWarnings("StringSplitter")
    private static List<String[]> tuples(String text) {
        return BLANKS.splitAsStream(text)
                .filter(tuple -> !tuple.isEmpty())
                .map(tuple -> tuple.split(","))
                .toList();
    }

    /** How many numbers make a position, in a run of them that has only commas. */
    private static int width(String[] numbers, Set<String> omissions) {
        int count = numbers.length;
        if (count <= 3) {
            return 3;
        }
        if (count <= MOST_HALVES && Arrays.stream(numbers).noneMatch(number -> number.contains("."))) {
            throw decimalCommas(count);
        }
        if (count == 4) {
            omissions.add("the fourth number of a position");
            return 4;
        }
        if (count % 3 == 1 && count % 2 == 1) {
            throw new LoxoException("Malformed KML", count + " numbers in a row make neither pairs nor triples");
        }
        return count % 3 != 0 && count % 2 == 0 ? 2 : 3;
    }

    private static Position position(String[] numbers, int start, int count) {
        return new Position(
                XmlValues.number(numbers[start]),
                count > 1 ? XmlValues.number(numbers[start + 1]) : Double.NaN,
                count > 2 ? XmlValues.number(numbers[start + 2]) : Double.NaN);
    }

    private static LoxoException decimalCommas(int count) {
        return new LoxoException("Malformed KML", "a position has " + count + " numbers. Are these decimal commas?");
    }
}
