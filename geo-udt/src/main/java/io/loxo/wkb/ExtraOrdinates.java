package io.loxo.wkb;

import java.util.function.Function;
import java.util.stream.DoubleStream;

/** Hears of the Z and the M that a parser drops. */
public interface ExtraOrdinates {
    ExtraOrdinates IGNORED = new ExtraOrdinates() {};

    default void z(double value) {}

    default void m(double value) {}

    /** A track, from a parser that tells of each M and gives the flat shape. */
    static byte[] track(Function<ExtraOrdinates, byte[]> parser) {
        DoubleStream.Builder measures = DoubleStream.builder();
        byte[] line = parser.apply(new ExtraOrdinates() {
            @Override
            public void m(double value) {
                measures.add(value);
            }
        });
        return Pings.of(line, measures.build().toArray());
    }
}
