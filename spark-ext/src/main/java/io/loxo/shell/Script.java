package io.loxo.shell;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** SQL text, and the file that it came from, if any. */
record Script(String sql, @Nullable Path file) {
    private static final char BYTE_ORDER_MARK = '\uFEFF';

    static Script read(Path file) {
        try {
            return decode(Files.readAllBytes(file), file);
        } catch (NoSuchFileException missing) {
            throw new IllegalArgumentException("There is no file " + file);
        } catch (IOException unreadable) {
            throw new IllegalArgumentException("Cannot read " + file + ": " + unreadable.getMessage());
        }
    }

    /** UTF-8, or the UTF-16 that Windows tools save. Other encodings are refused: a guess would garble names. */
    static Script decode(byte[] bytes, @Nullable Path file) {
        try {
            String text =
                    charset(bytes).newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
            String unmarked = !text.isEmpty() && text.charAt(0) == BYTE_ORDER_MARK ? text.substring(1) : text;
            // Old DOS editors end a file with Ctrl-Z.
            return new Script(unmarked.replaceAll("\r\n?", "\n").replaceFirst("\u001A\\s*\\z", ""), file);
        } catch (CharacterCodingException notUnicode) {
            throw new IllegalArgumentException(
                    (file == null ? "The input" : file) + " is not UTF-8 or UTF-16 text. Save it as UTF-8.");
        }
    }

    private static Charset charset(byte[] bytes) {
        if (bytes.length >= 2 && ((bytes[0] == (byte) 0xFF && bytes[1] == (byte) 0xFE) || bytes[1] == 0)) {
            return StandardCharsets.UTF_16LE;
        }
        if (bytes.length >= 2 && ((bytes[0] == (byte) 0xFE && bytes[1] == (byte) 0xFF) || bytes[0] == 0)) {
            return StandardCharsets.UTF_16BE;
        }
        return UTF_8;
    }
}
