package io.loxo.fuzz;

import org.junit.jupiter.params.provider.EnumSource;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import static org.assertj.core.api.Assertions.assertThat;
/** Fuzzing gets past a parser's first check only from inputs that the parser takes. */
class SeedsTest {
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
