package io.loxo.files.geocsv;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.univocity.parsers.csv.CsvFormat;
import com.univocity.parsers.csv.CsvParser;
import com.univocity.parsers.csv.CsvParserSettings;
import com.univocity.parsers.csv.UnescapedQuoteHandling;
import io.loxo.files.Bytes;
import io.loxo.shape.LoxoException;
import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.LineNumberReader;
import java.io.Reader;
import java.io.StringReader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.input.BOMInputStream;
import org.apache.commons.io.input.SequenceReader;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a file as cells, by univocity's parser, which Spark ships. A quoted cell is taken as it is,
 * and may span lines. Any other cell loses the blanks around it, and is null if that leaves nothing.
 */
final class CsvRows implements Closeable {
    private static final int LONGEST_FIRST_LINE = 1 << 16;

    private final Charset charset;
    private final BufferedReader text;
    private final CsvFormat format;
    private final CsvParser parser;
    private long line;
    private long nextLine = 1;

    /** The encoding is the one that a byte-order mark names, or else the option's, or else UTF-8. */
    CsvRows(Bytes file, String separator, CsvOptions options) throws IOException {
        CsvParserSettings settings = settings(options.dialect().apply(separator));
        format = settings.getFormat();
        parser = new CsvParser(settings);
        BOMInputStream bytes = BOMInputStream.builder()
                .setInputStream(file.openAt(0))
                .setByteOrderMarks(
                        ByteOrderMark.UTF_8,
                        ByteOrderMark.UTF_16LE,
                        ByteOrderMark.UTF_16BE,
                        ByteOrderMark.UTF_32LE,
                        ByteOrderMark.UTF_32BE)
                .get();
        charset = bytes.hasBOM()
                ? Charset.forName(bytes.getBOMCharsetName())
                : Objects.requireNonNullElse(options.charset(), UTF_8);
        text = new BufferedReader(new InputStreamReader(bytes, charset.newDecoder()));
        try {
            // The line end that is added lets a quote that is left open in the last line be seen like any other.
            parser.beginParsing(new SequenceReader(withLineFeeds(text), new StringReader("\n")));
        } catch (IOException | RuntimeException failure) {
            close();
            throw explain(failure);
        }
    }

    /** Null after the last row. */
    @Nullable
    List<@Nullable String> next() {
        String[] cells;
        line = nextLine++;
        try {
            cells = parser.parseNext();
        } catch (RuntimeException failure) {
            throw explain(failure);
        }
        if (cells == null) {
            return null;
        }
        for (String cell : cells) {
            if (cell != null && cell.indexOf('\n') >= 0) {
                checkQuoted(cell);
                nextLine += StringUtils.countMatches(cell, '\n');
            }
        }
        return Arrays.asList(cells);
    }

    /** The line on which the last row starts, counted from 1. */
    long line() {
        return line;
    }

    @Override
    public void close() throws IOException {
        text.close();
    }

    private static CsvParserSettings settings(CsvParserSettings settings) {
        settings.setEmptyValue("");
        settings.setUnescapedQuoteHandling(UnescapedQuoteHandling.STOP_AT_DELIMITER);
        settings.setMaxCharsPerColumn(-1);
        settings.setSkipEmptyLines(false);
        settings.trimValues(true);
        settings.setNullValue(null);
        settings.setLineSeparatorDetectionEnabled(false);
        settings.getFormat().setLineSeparator("\n");
        return settings;
    }

    /**
     * If the first line ends in a carriage return, every kind of line end becomes a line feed. Otherwise the text is left
     * alone, since a carriage return is then a part of its cell, or else a blank that the parser trims.
     */
    private static Reader withLineFeeds(BufferedReader text) throws IOException {
        text.mark(LONGEST_FIRST_LINE);
        int letter = 0;
        for (int i = 0; i < LONGEST_FIRST_LINE - 1 && letter >= 0 && letter != '\r' && letter != '\n'; i++) {
            letter = text.read();
        }
        text.reset();
        if (letter != '\r') {
            return text;
        }
        return new LineNumberReader(text) {
            @Override
            public int read(char[] into, int from, int count) throws IOException {
                int read = 0;
                for (int next; read < count && (next = read()) >= 0; ) {
                    into[from + read++] = (char) next;
                }
                return read == 0 ? -1 : read;
            }
        };
    }

    /** The parser forgives a quote that is never closed, and would put all the rows after it into one cell. */
    private void checkQuoted(String cell) {
        String quote = String.valueOf(format.getQuote());
        String escape = String.valueOf(format.getQuoteEscape());
        // The parser drops some NULs, so none are compared.
        String ignored = escape.equals(quote) ? "\0" : "\0" + escape;
        String row = String.valueOf(parser.getContext().currentParsedContent());
        String quoted = quote + cell.replace(quote, escape + quote) + quote;
        boolean isClosed =
                StringUtils.replaceChars(row, ignored, "").contains(StringUtils.replaceChars(quoted, ignored, ""));
        if (!isClosed) {
            throw new LoxoException(
                    "Malformed CSV",
                    "a quote opens in line " + (nextLine - 1) + ", and is not closed at the end of its cell. "
                            + "Close it, or turn quotes off by giving the option quote as an empty text");
        }
    }

    private LoxoException explain(Exception failure) {
        if (ExceptionUtils.indexOfType(failure, CharacterCodingException.class) >= 0) {
            return new LoxoException(
                    "Wrong encoding",
                    "the text is not " + charset + ". Give the option encoding, such as 'windows-1252' for Western "
                            + "Europe or 'windows-1250' for Central Europe, or save the file as UTF-8");
        }
        return new LoxoException(
                "Malformed CSV",
                String.valueOf(failure.getMessage()).lines().findFirst().orElse("") + ", near line " + line,
                failure);
    }
}
