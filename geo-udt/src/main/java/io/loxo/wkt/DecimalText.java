package io.loxo.wkt;

import com.fasterxml.jackson.core.io.NumberOutput;
import io.loxo.shape.LoxoException;
import io.loxo.shape.LoxoException.Category;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** A growing ASCII text that writes numbers with no exponent, no trailing zeros and no -0. */
public final class DecimalText {
    /** From this many decimals on, numbers get the shortest text that reads back as the same double. */
    public static final int LOSSLESS = 17;

    /** A double tells apart all decimals of this many digits, so rounding to them never shows binary noise. */
    private static final int SAFE_DIGITS = 15;

    private static final long[] POWERS_OF_TEN =
            LongStream.iterate(1, power -> power * 10).limit(SAFE_DIGITS + 1L).toArray();
    /** Sign, digits, point and a carry, and what the writing of a triple may overshoot. */
    private static final int LONGEST_SAFE_NUMBER = SAFE_DIGITS + 8;

    /** The most decimals that fit an int. */
    private static final int INT_DECIMALS = 9;

    /** The three digits of each number below 1000, as the low bytes of an int. */
    private static final int[] TRIPLES = IntStream.range(0, 1000)
            .map(number -> 0x303030 + number / 100 + ((number / 10 % 10) << 8) + ((number % 10) << 16))
            .toArray();

    private static final VarHandle FOUR_BYTES =
            MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);

    private final int decimals;
    private final double safeLimit;
    private byte[] text;
    private int size;

    public DecimalText(long decimals, int capacity) {
        if (decimals < 0) {
            throw new LoxoException(
                    Category.INVALID_ARGUMENT, "Function argument digits must not be negative", "it is " + decimals);
        }
        this.decimals = (int) Math.min(decimals, LOSSLESS);
        this.safeLimit = decimals <= SAFE_DIGITS ? (double) POWERS_OF_TEN[SAFE_DIGITS - this.decimals] : 0;
        this.text = new byte[capacity];
    }

    public DecimalText append(char character) {
        reserve(1);
        text[size++] = (byte) character;
        return this;
    }

    public DecimalText append(String ascii) {
        reserve(ascii.length());
        for (int i = 0; i < ascii.length(); i++) {
            text[size++] = (byte) ascii.charAt(i);
        }
        return this;
    }

    public DecimalText append(double value) {
        return Math.abs(value) < safeLimit ? appendRounded(value) : append(shortest(value));
    }

    public byte[] toBytes() {
        return Arrays.copyOf(text, size);
    }

    /** Rounds in integers. The whole part and the fraction are split first, which loses nothing. */
    private DecimalText appendRounded(double value) {
        double magnitude = Math.abs(value);
        double floor = Math.floor(magnitude);
        long unit = POWERS_OF_TEN[decimals];
        double scaled = (magnitude - floor) * (double) unit;
        double nearest = Math.rint(scaled);
        if (Math.abs(scaled - nearest) == 0.5) {
            // The product was rounded, so this may only look like a tie.
            return append(rounded(value));
        }
        long whole = (long) floor;
        long fraction = (long) nearest;
        if (fraction == unit) {
            whole++;
            fraction = 0;
        }
        reserve(LONGEST_SAFE_NUMBER);
        if (value < 0 && (whole | fraction) != 0) {
            text[size++] = '-';
        }
        if (whole < TRIPLES.length && decimals <= INT_DECIMALS) {
            return appendSmall((int) whole, (int) (fraction * POWERS_OF_TEN[INT_DECIMALS - decimals]));
        }
        size = NumberOutput.outputLong(whole, text, size);
        if (fraction != 0) {
            // The added unit keeps the fraction's leading zeros, and the point overwrites its 1.
            int point = size;
            size = NumberOutput.outputLong(unit + fraction, text, size);
            text[point] = '.';
            while (text[size - 1] == '0') {
                size--;
            }
        }
        return this;
    }

    /** Numbers such as degrees are written three digits at a time from a table, and the zeros at the end are taken back. */
    private DecimalText appendSmall(int whole, int billionths) {
        byte[] bytes = text;
        int leadingZeros = whole < 10 ? 2 : whole < 100 ? 1 : 0;
        FOUR_BYTES.set(bytes, size, TRIPLES[whole] >>> (Byte.SIZE * leadingZeros));
        int end = size + 3 - leadingZeros;
        if (billionths != 0) {
            int millionths = billionths / 1000;
            int thousandths = billionths / 1_000_000;
            FOUR_BYTES.set(bytes, end, '.' | (TRIPLES[thousandths] << Byte.SIZE));
            FOUR_BYTES.set(bytes, end + 4, TRIPLES[millionths - 1000 * thousandths]);
            FOUR_BYTES.set(bytes, end + 7, TRIPLES[billionths - 1000 * millionths]);
            end += 1 + INT_DECIMALS;
            while (bytes[end - 1] == '0') {
                end--;
            }
        }
        size = end;
        return this;
    }

    private String shortest(double value) {
        if (!Double.isFinite(value)) {
            throw new LoxoException("Malformed WKB input", "a coordinate is NaN or infinite");
        }
        // Jackson's Schubfach: Double.toString is not always the shortest before Java 19.
        BigDecimal shortest = new BigDecimal(NumberOutput.toString(value, true)).stripTrailingZeros();
        return decimals == LOSSLESS || shortest.scale() <= decimals ? shortest.toPlainString() : rounded(value);
    }

    private String rounded(double value) {
        return new BigDecimal(value)
                .setScale(decimals, RoundingMode.HALF_EVEN)
                .stripTrailingZeros()
                .toPlainString();
    }

    private void reserve(int length) {
        if (text.length - size < length) {
            text = Arrays.copyOf(text, Math.max(Math.addExact(size, length), 2 * text.length));
        }
    }
}
