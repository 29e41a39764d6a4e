package io.loxo.files.shapefile;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.loxo.shape.LoxoException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Decodes the text of a .dbf in one encoding: the one that is given, or else the one that its header names, or else
 * UTF-8. Bytes that do not fit that encoding are an error, since any other encoding would be a guess.
 */
final class DbfText {
    /** The language driver that stands for "the code page of Windows", which GDAL reads as Western European. */
    private static final int ANSI = 87;

    private final CharsetDecoder decoder;
    private final Set<String> omissions;

    /** Many programs put ANSI in the header whatever they write. This sees UTF-8 there, so that it is not misread. */
    private final @Nullable CharsetDecoder mislabelled;

    DbfText(@Nullable Charset given, int driver, Set<String> omissions) {
        this.omissions = omissions;
        decoder = (given != null ? given : Objects.requireNonNullElse(CodePages.ofDriver(driver), UTF_8)).newDecoder();
        mislabelled = given == null && driver == ANSI ? UTF_8.newDecoder() : null;
    }

    /** The text of a field, up to a NUL and without the blanks that pad it. */
    String decode(byte[] bytes, int at, int width) {
        int length = 0;
        while (length < width && bytes[at + length] != 0) {
            length++;
        }
        while (length > 0 && bytes[at + length - 1] == ' ') {
            length--;
        }
        if (IntStream.range(at, at + length).allMatch(i -> bytes[i] > 0)) {
            // Plain ASCII, which most text is, cannot be cut or mislabelled.
            return new String(bytes, at, length, decoder.charset());
        }
        ByteBuffer field = ByteBuffer.wrap(bytes, at, length);
        String asUtf8 = mislabelled == null ? null : wholeLetters(mislabelled, field.duplicate());
        if (asUtf8 != null && !isAscii(asUtf8)) {
            throw new LoxoException(
                    "Wrong encoding",
                    "the .dbf says that it is in a code page of Windows, but '" + asUtf8
                            + "' is UTF-8. Give the option encoding, such as 'UTF-8'");
        }
        String text = wholeLetters(decoder, field);
        // A writer may cut the last letter in half to fit the field. A lone odd byte in a field with room is no such
        // cut.
        if (text == null || (field.hasRemaining() && length < width && isAscii(text))) {
            throw new LoxoException(
                    "Wrong encoding",
                    "'" + new String(bytes, at, length, decoder.charset()) + "' is not " + decoder.charset()
                            + ". Give the option encoding, such as 'windows-1252' or 'windows-1250'");
        }
        if (field.hasRemaining()) {
            omissions.add(
                    "the last letter of a text that the .dbf cuts in the middle of that letter. If the text is not "
                            + decoder.charset() + ", give the option encoding");
        }
        return text;
    }

    /** Null if the bytes are not in this encoding. Those of an unfinished last letter stay in the buffer. */
    private static @Nullable String wholeLetters(CharsetDecoder decoder, ByteBuffer bytes) {
        CharBuffer letters = CharBuffer.allocate((int) Math.ceil(bytes.remaining() * decoder.maxCharsPerByte()));
        return decoder.reset().decode(bytes, letters, false).isError()
                ? null
                : letters.flip().toString();
    }

    private static boolean isAscii(String text) {
        return text.chars().allMatch(letter -> letter <= Byte.MAX_VALUE);
    }
}
