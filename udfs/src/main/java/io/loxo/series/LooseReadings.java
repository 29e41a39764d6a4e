package io.loxo.series;

import io.loxo.shape.LoxoException;
import java.nio.ByteBuffer;

/** Readings in any order, as an aggregate gathers them. Streaming checkpoints hold this form: microseconds and a double, big-endian. */
public final class LooseReadings implements Readings {
    public static final int BYTES = Long.BYTES + Double.BYTES;

    private static final int MOST = 10_000_000;

    private final ByteBuffer packed;

    public LooseReadings(byte[] packed) {
        checkCount(packed.length / BYTES);
        this.packed = ByteBuffer.wrap(packed);
    }

    /** NaN is skipped, as a NULL is. */
    public static void put(ByteBuffer out, double value, long time) {
        if (!Double.isNaN(value)) {
            out.putLong(time).putDouble(value);
        }
    }

    public static void checkCount(int readings) {
        if (readings > MOST) {
            throw new LoxoException(
                    "Limit exceeded",
                    "a series holds at most 10,000,000 readings. Group by the month too, such as by trunc(time, 'month')");
        }
    }

    /** Spark sees a stream's state only as binary, so it restarts an aggregate of numbers as one of booleans. */
    public LooseReadings checkBooleans() {
        for (int reading = 0; reading < size(); reading++) {
            if (value(reading) != 0 && value(reading) != 1) {
                throw new LoxoException(
                        "State of another type",
                        "the checkpoint holds numbers, and the argument is a boolean. Start a new checkpoint");
            }
        }
        return this;
    }

    @Override
    public int size() {
        return packed.capacity() / BYTES;
    }

    @Override
    public boolean isPresent(int reading) {
        return true;
    }

    @Override
    public long time(int reading) {
        return packed.getLong(reading * BYTES);
    }

    @Override
    public double value(int reading) {
        return packed.getDouble(reading * BYTES + Long.BYTES);
    }
}
