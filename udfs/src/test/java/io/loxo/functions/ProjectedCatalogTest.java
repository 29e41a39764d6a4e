package io.loxo.functions;

import static org.assertj.core.api.Assertions.assertThat;

import io.loxo.declare.Declaration;
import io.loxo.declare.Overload;
import io.loxo.declare.Parameter;
import io.loxo.declare.Signature;
import io.loxo.declare.TypePattern;
import io.loxo.declare.ValueType;
import io.loxo.shape.Family;
import io.loxo.shape.SpatialType;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** Every function that takes a shape takes a projected one, and computes in its grid unless there is a reason not to. */
class ProjectedCatalogTest {
    /** These take geometry, but convert a projected shape to geography first, since they compute on the globe. A track is always geography. */
    private static final Set<String> ON_THE_GLOBE = Set.of("ST_DistanceSphere", "ST_GeoHash", "ST_Track_Agg");

    @Test
    void everySignatureOfGeometryServesTheGrid() {
        Set<String> converted = new TreeSet<>();
        for (Declaration function : functions()) {
            for (Signature signature : function.signatures()) {
                if (takes(signature, Family.GEOMETRY) && resolve(function, signature, SpatialType.PROJECTED) == null) {
                    converted.add(function.name());
                }
            }
        }
        assertThat(converted).containsExactlyInAnyOrderElementsOf(ON_THE_GLOBE);
    }

    /** A projected shape has no times, so only a track itself is left out. */
    @Test
    void whatServesNoGridTakesTheGeographyThatAProjectedShapeBecomes() {
        for (Declaration function : functions()) {
            for (Signature signature : function.signatures()) {
                if (resolve(function, signature, SpatialType.PROJECTED) == null) {
                    assertThat(resolve(function, signature, SpatialType.ANYGEOGRAPHY))
                            .as(signature.text())
                            .isNotNull();
                }
            }
        }
    }

    private static List<Declaration> functions() {
        return Catalog.spatial().stream()
                .filter(function -> !function.nullOnError())
                .toList();
    }

    private static boolean takes(Signature signature, Family family) {
        return signature.fixed().stream()
                .flatMap(parameter -> parameter.shapes().stream())
                .anyMatch(type -> type.family() == family);
    }

    /** A call as this signature has it, but with each shape that is no track of the given type. */
    private static @Nullable Overload resolve(Declaration function, Signature signature, SpatialType shapes) {
        return Overload.resolve(
                function,
                signature.fixed().stream()
                        .map(parameter ->
                                argument(parameter).mapShapes(type -> type == SpatialType.TRACK ? type : shapes))
                        .toList());
    }

    private static ValueType argument(Parameter parameter) {
        if (parameter.type() instanceof TypePattern.Constant constant) {
            return new ValueType.Constant(constant.value());
        }
        return parameter.type() instanceof TypePattern.GridCode ? new ValueType.GridCode() : parameter.typical();
    }
}
