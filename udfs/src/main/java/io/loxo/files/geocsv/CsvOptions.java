package io.loxo.files.geocsv;

import com.univocity.parsers.csv.CsvParserSettings;
import io.loxo.files.Reading;
import java.nio.charset.Charset;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What the user has said about a file. The reader guesses whatever is null.
 *
 * @param dialect makes new settings for a separator, with the characters that quote, escape and start a comment
 * @param densify the metres to which arcs must follow the straight edges of GeoJSON in a cell, or NaN
 */
public record CsvOptions(
        Function<String, CsvParserSettings> dialect,
        @Nullable String separator,
        @Nullable String skipRows,
        @Nullable String decimal,
        @Nullable Charset charset,
        boolean escapesFormulas,
        Columns columns,
        Reading reading,
        double densify) {
    /** The names of the columns that hold the places. */
    public record Columns(
            @Nullable String lon,
            @Nullable String lat,
            @Nullable String wkt) {}
}
