package io.loxo.source.geocsv;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.ibm.icu.text.CharsetDetector;
import com.ibm.icu.text.CharsetMatch;
import io.loxo.files.Bytes;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Set;

/** Tells the encoding of a text file. */
final class Encodings {
    private static final int SAMPLE_BYTES = 1 << 16;
    /** Below this, ICU's detector is guessing. */
    private static final int LEAST_CONFIDENCE = 25;

    private static final Map<String, String> WINDOWS = Map.of(
            "ISO-8859-1",
            "windows-1252",
            "ISO-8859-2",
            "windows-1250",
            "ISO-8859-9",
            "windows-1254",
            "Shift_JIS",
            "windows-31j");

    private Encodings() {}

    /** A mark tells, and so does text that is valid UTF-8 to its end. Any other encoding is a guess, which goes into the warnings. */
    static Charset of(Bytes file, Set<String> warnings) throws IOException {
        byte[] head;
        try (InputStream in = file.openAt(0)) {
            head = in.readNBytes(4);
        }
        if (head.length == 4 && head[0] + head[1] == (byte) 0xFE + (byte) 0xFF) {
            return StandardCharsets.UTF_16;
        }
        if (head.length == 4 && (head[0] == 0) != (head[1] == 0)) {
            return head[0] == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
        }
        try (Reader text = new InputStreamReader(file.openAt(0), UTF_8.newDecoder())) {
            text.transferTo(Writer.nullWriter());
            return UTF_8;
        } catch (CharacterCodingException notUtf8) {
            CharsetMatch match =
                    new CharsetDetector().setText(foreignLines(file)).detect();
            String name = match == null
                            || match.getConfidence() < LEAST_CONFIDENCE
                            || !match.getName().matches("(ISO-8859|windows|KOI8|Shift|GB|Big5|EUC).*")
                            || !Charset.isSupported(match.getName())
                    ? "ISO-8859-1"
                    : match.getName();
            Charset guess = Charset.forName(WINDOWS.getOrDefault(name, name));
            warnings.add("certainty about its letters: it is not UTF-8, and is read as " + guess
                    + ". If they look wrong, give the option encoding");
            return guess;
        }
    }

    /** The words of the lines that are not ASCII, since numbers say nothing of a language. */
    private static byte[] foreignLines(Bytes file) throws IOException {
        StringBuilder sample = new StringBuilder();
        try (BufferedReader lines =
                new BufferedReader(new InputStreamReader(file.openAt(0), StandardCharsets.ISO_8859_1))) {
            for (String line = lines.readLine();
                    line != null && sample.length() < SAMPLE_BYTES;
                    line = lines.readLine()) {
                sample.append(
                        line.chars().anyMatch(letter -> letter > Byte.MAX_VALUE)
                                ? line.replaceAll("[\\d.,;\"\\t-]+", " ") + " "
                                : "");
            }
        }
        return sample.toString().getBytes(StandardCharsets.ISO_8859_1);
    }
}
