package io.loxo.wkb;

import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.stream.DoubleStream;

/** Hears of the Z and the M that a parser drops. */
public record ExtraOrdinates(DoubleConsumer z, DoubleConsumer m) {
    public static final ExtraOrdinates IGNORED = new ExtraOrdinates(z -> {}, m -> {});

    /** A track, from a parser that tells of each M and gives the flat shape. */
    public static byte[] track(Function<ExtraOrdinates, byte[]> parser) {
        DoubleStream.Builder measures = DoubleStream.builder();
        byte[] line = parser.apply(new ExtraOrdinates(IGNORED.z, measures));
        return Pings.of(line, measures.build().toArray());
    }
}
