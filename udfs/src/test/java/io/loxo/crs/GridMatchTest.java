package io.loxo.crs;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** The texts are PROJ's own, from the table of definitions. */
class GridMatchTest {
    @Test
    void aPrjGivesItsCode() {
        for (int code : new int[] {27700, 2263, 2056, 3044, 25832, 31467, 5677, 32633, 102003}) {
            assertThat(code(prj(code))).isEqualTo(code);
        }
        assertThat(code(prj(7415))).isEqualTo(28992);
    }

    @Test
    void theParametersCountAndTheNameOnlyChooses() {
        assertThat(code(prj(25832).replace("ETRS_1989_UTM_Zone_32N", "Mine"))).isEqualTo(25832);
        assertThat(code(prj(25832).replace("\",9.0]", "\",15.0]"))).isEqualTo(25833);
        assertThat(code(prj(27700).replace("400000.0", "400000.1"))).isZero();
        assertThat(code(prj(2263).replace("0.304800609601219", "0.3048"))).isZero();
    }

    @Test
    void aShiftInTheTextMustBeOneOfTheDatums() {
        String shifted = prj(27700).replace("]],PRIMEM", "],TOWGS84[%s]],PRIMEM");
        assertThat(code(shifted.formatted("446.448,-125.157,542.06,0.15,0.247,0.842,-20.489")))
                .isEqualTo(27700);
        assertThat(code(shifted.formatted("0,0,0"))).isZero();
    }

    private static String prj(int code) {
        return Definition.of(Crs.of(code)).esriWkt();
    }

    private static int code(String prj) {
        Grid grid = Grid.regional(Crs.of(prj));
        return grid == null ? 0 : grid.srid();
    }
}
