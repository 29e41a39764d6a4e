package io.loxo.source.geocsv;

import com.univocity.parsers.common.TextParsingException;
import com.univocity.parsers.csv.CsvParser;
import com.univocity.parsers.csv.CsvParserSettings;
import io.loxo.files.Bytes;
import io.loxo.interop.Scala;
import io.loxo.shape.LoxoException;
import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.LineNumberReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.spark.sql.catalyst.csv.CSVOptions;
import org.jspecify.annotations.Nullable;

/** The rows of a file as cells, by the parser and the options of Spark's CSV reader. A quoted cell may span lines. */
final class CsvRows implements Closeable {
    private final Reader text;
    private final CsvParser parser;

    CsvRows(Bytes file, Charset charset, String separator, Map<String, String> given) throws IOException {
        Map<String, String> options = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        // Spreadsheets double a quote, where Spark expects a backslash.
        options.putAll(Map.of("escape", "\"", "multiLine", "true"));
        Stream.of("quote", "escape", "comment")
                .filter(given::containsKey)
                .forEach(key -> options.put(key, given.get(key)));
        options.put("sep", separator);
        CsvParserSettings settings = new CSVOptions(Scala.map(options), false, "UTC").asParserSettings();
        settings.setMaxCharsPerColumn(-1);
        settings.setSkipEmptyLines(false);
        settings.setLineSeparatorDetectionEnabled(false);
        settings.getFormat().setLineSeparator("\n");
        text = new BufferedReader(new InputStreamReader(file.openAt(0), charset));
        text.mark(1);
        if (text.read() != '\uFEFF') {
            text.reset();
        }
        parser = new CsvParser(settings);
        // This reader turns each kind of line end into one, also where a file mixes them.
        parser.beginParsing(new LineNumberReader(text) {
            @Override
            public int read(char[] into, int from, int count) throws IOException {
                int read = 0;
                for (int next; read < count && (next = read()) >= 0; ) {
                    into[from + read++] = (char) next;
                }
                return read == 0 ? -1 : read;
            }
        });
    }

    /** Each cell is trimmed. Null after the last row. */
    @Nullable
    List<String> next() {
        try {
            String[] cells = parser.parseNext();
            return cells == null
                    ? null
                    : Arrays.stream(cells).map(Numbers::trim).toList();
        } catch (TextParsingException broken) {
            throw new LoxoException(
                    "Malformed CSV",
                    String.valueOf(broken.getMessage()).lines().findFirst().orElse("") + ", near line "
                            + (broken.getLineIndex() + 1));
        }
    }

    @Override
    public void close() throws IOException {
        text.close();
    }
}
