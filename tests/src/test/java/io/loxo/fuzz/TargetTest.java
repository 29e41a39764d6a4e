package io.loxo.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HexFormat;
import java.util.List;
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
        List<byte[]> seeds = target.seeds().toList();
        int taken = 0;
        for (byte[] seed : seeds) {
            taken += target.run(seed) ? 1 : 0;
        }
        // A function refuses the kinds that it is not for.
        assertThat(taken).isGreaterThanOrEqualTo(target == Target.FUNCTIONS ? seeds.size() / 2 : seeds.size());
    }
}
