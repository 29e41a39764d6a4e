package io.loxo.bench;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonAutoDetect.Visibility;
import com.fasterxml.jackson.annotation.PropertyAccessor;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.loxo.declare.Parameter;
import io.loxo.declare.Signature;
import io.loxo.planar.metres.WorldPoint;
import io.loxo.shape.Family;
import io.loxo.testing.Effort;
import io.loxo.wkb.VertexMap;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Spark groups, joins and retries on the promise that one call always gives the same bytes. Code that walks a hash set of
 * objects breaks that promise, since each call makes new objects with new hash codes.
 */
class RepeatabilityTest {
    private static final int VERTICES = Effort.THOROUGH ? 200 : 60;

    /** It writes out a result of any type, with the arrays and the NaNs inside it. */
    private static final ObjectMapper JSON = new ObjectMapper()
            .setVisibility(PropertyAccessor.ALL, Visibility.NONE)
            .setVisibility(PropertyAccessor.FIELD, Visibility.ANY);

    /** The same shapes, but geography lies across longitude 180. */
    private record AcrossAntimeridian(Figures figures) implements Caller.Source {
        @Override
        public byte[] shape(Parameter parameter) {
            byte[] wkb = figures.shape(parameter);
            return Figures.family(parameter) == Family.GEOGRAPHY
                    ? VertexMap.apply(wkb, (lon, lat) -> WorldPoint.wrapLongitude(lon + 179.99), (lon, lat) -> lat)
                    : wkb;
        }

        @Override
        public double number(Parameter parameter) {
            return figures.number(parameter);
        }

        @Override
        public String text(Parameter parameter) {
            return figures.text(parameter);
        }
    }

    @ParameterizedTest
    @EnumSource
    void everyFunctionGivesTheSameBytesTwice(Figure figure) throws Exception {
        Figures figures = new Figures(figure, VERTICES);
        Set<String> varying = new TreeSet<>();
        int answered = 0;
        for (Signature signature : Caller.SIGNATURES) {
            if (Figures.takes(signature.parameter(0), figure.kind())) {
                Object first = outcome(signature, figures);
                if (first != null && !(first instanceof Throwable)) {
                    answered++;
                    if (!JSON.writeValueAsString(first).equals(JSON.writeValueAsString(outcome(signature, figures)))) {
                        varying.add(signature.text());
                    }
                }
            }
        }
        assertThat(answered).isGreaterThan(100);
        assertThat(varying).isEmpty();
    }

    private static Object outcome(Signature signature, Figures figures) {
        figures.prepare(signature.fixed());
        return Caller.outcome(signature, new AcrossAntimeridian(figures));
    }
}
