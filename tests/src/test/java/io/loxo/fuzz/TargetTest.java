package io.loxo.fuzz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.loxo.bench.Caller;
import io.loxo.planar.buffer.Buffers;
import io.loxo.planar.metres.MapScale;
import io.loxo.shape.Kind;
import io.loxo.wkb.Wkb;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class TargetTest {
    /** What fuzzing has found, as a target and the input in hex. */
    @ParameterizedTest
    @org.junit.jupiter.params.provider.CsvFileSource(resources = "/fuzz-findings.csv", maxCharsPerColumn = 10_000)
    void findingsAreRefused(Target target, String hex) throws Exception {
        assertThat(target.run(HexFormat.of().parseHex(hex))).isFalse();
    }

    /** Fuzzing gets past a parser's first check only from inputs that the parser takes. */
    @ParameterizedTest
    @EnumSource(Target.class)
    void seedsAreTaken(Target target) throws Exception {
        for (byte[] seed : target.seeds().toList()) {
            assertThat(target.run(seed))
                    .as(
                            target == Target.FUNCTIONS
                                    ? FunctionInput.signature(seed).text()
                                    : HexFormat.of().formatHex(seed))
                    .isTrue();
        }
    }

    @Test
    void everySignatureOfShapesHasASeed() {
        assertThat(Target.FUNCTIONS.seeds().map(FunctionInput::signature).distinct())
                .containsAll(Caller.SIGNATURES.stream()
                        .filter(signature -> !signature.parameter(0).shapes().isEmpty())
                        .toList());
    }

    /** Its box had a NaN, which passed for being on the map, and the line was swept in billions of steps. */
    @Test
    void aLineFarBeyondThePolesIsRefusedAtOnce() {
        byte[] shape =
                Wkb.collect(Kind.GEOMETRYCOLLECTION, List.of(Wkb.point(1, Double.NaN), Wkb.segment(0, 0, 0, 1e131)));
        assertThatThrownBy(() -> Buffers.offsetCurve(shape, 1, 0, MapScale.WORLD_POINT))
                .hasMessageContaining("Invalid coordinate");
    }
}
