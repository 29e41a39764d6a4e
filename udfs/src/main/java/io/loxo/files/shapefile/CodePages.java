package io.loxo.files.shapefile;

import io.loxo.shape.LoxoException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The encodings of text, as Shapefiles and their users name them. */
public final class CodePages {
    /** For each code page, the language drivers of dBASE that use it. */
    private static final int[][] DRIVERS = {
        {437, 1, 9, 11, 13, 15, 17, 21, 24, 25, 27},
        {737, 106, 134},
        {850, 2, 10, 14, 16, 18, 20, 22, 26, 29, 37, 55},
        {852, 31, 34, 35, 64, 100, 135},
        {857, 107, 136},
        {860, 36},
        {861, 103},
        {863, 28, 108},
        {865, 8, 23, 102},
        {866, 38, 101},
        {874, 80, 124},
        {932, 19, 123},
        {936, 77, 122},
        {949, 78, 121},
        {950, 79, 120},
        {1250, 200},
        {1251, 201},
        {1252, 3, 87, 88, 89},
        {1253, 203},
        {1254, 202},
        {1255, 125},
        {1256, 126},
        {1257, 204},
        {10000, 4},
        {10006, 152},
        {10007, 150},
        {10029, 151}
    };

    private static final Map<String, String> NAMES = Map.of(
            "65001",
            "UTF-8",
            "10000",
            "x-MacRoman",
            "10006",
            "x-MacGreek",
            "10007",
            "x-MacCyrillic",
            "10029",
            "x-MacCentralEurope",
            "20866",
            "KOI8-R",
            "21866",
            "KOI8-U",
            "54936",
            "GB18030",
            "51949",
            "EUC-KR",
            "20932",
            "EUC-JP");

    /** Windows numbers the parts of ISO 8859 from here. */
    private static final int ISO_8859 = 28590;

    private static final Pattern NUMBERED = Pattern.compile("(ansi|oem|cp|ms|windows|win|iso)?(?<number>\\d+)");

    private CodePages() {}

    /** From a name or the number of a code page, whatever its case and punctuation. */
    public static Charset named(String given) {
        String name = lettersAndDigits(given);
        Matcher numbered = NUMBERED.matcher(name);
        try {
            return Charset.forName(numbered.matches() ? nameOfNumber(numbered.group("number")) : name);
        } catch (IllegalArgumentException spelledOtherwise) {
            // Listing the charsets loads them all, so it is done only for a name that Java does not know as it stands.
            return Charset.availableCharsets().values().stream()
                    .filter(charset -> spellings(charset).anyMatch(name::equals))
                    .findFirst()
                    .orElseThrow(() -> new LoxoException(
                            "Unknown encoding",
                            "'" + given.replace("\uFEFF", "").trim()
                                    + "'. Give the option encoding, such as 'UTF-8' or 'windows-1250'"));
        }
    }

    /** CP932 and its like are Microsoft's, where Java would take IBM's. */
    private static String nameOfNumber(String number) {
        if (number.matches("8859\\d+")) {
            return "ISO-8859-" + number.substring("8859".length());
        }
        if (number.matches("28(59\\d|60\\d)")) {
            return "ISO-8859-" + (Integer.parseInt(number) - ISO_8859);
        }
        return NAMES.getOrDefault(number, (number.matches("874|932|936|949|950|125\\d") ? "windows-" : "cp") + number);
    }

    /** Java puts "x-" before the names that IANA has not registered, and other programs do not. */
    private static Stream<String> spellings(Charset charset) {
        return Stream.concat(
                        Stream.of(charset.name(), charset.name().replaceFirst("^x-", "")), charset.aliases().stream())
                .map(CodePages::lettersAndDigits);
    }

    private static String lettersAndDigits(String name) {
        return name.replaceAll("[^\\p{L}\\p{N}]", "").toLowerCase(Locale.ROOT);
    }

    /** From the text of a .cpg. Null if it leaves the encoding open. */
    static @Nullable Charset ofNote(String note) {
        String name = note.replace("\uFEFF", "").trim().lines().findFirst().orElse("");
        if (name.matches("(?i)LDID/\\d{1,3}")) {
            return ofDriver(Integer.parseInt(name.substring("LDID/".length())));
        }
        return name.matches("(?i)|System|ANSI|OEM") ? null : named(name);
    }

    static @Nullable Charset ofDriver(int driver) {
        return Arrays.stream(DRIVERS)
                .filter(row -> Arrays.stream(row).skip(1).anyMatch(id -> id == driver))
                .findFirst()
                .map(row -> named(String.valueOf(row[0])))
                .orElse(null);
    }
}
