package io.loxo.functions;

import io.loxo.declare.Signature;
import io.loxo.declare.ValueType;
import java.lang.reflect.Method;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Declares the functions whose answer for geometry depends on where on Earth it lies: those that take or give metres,
 * cells, tracks or degrees. Longitudes and latitudes that were taken for World-Point units make these wrong. The other
 * functions are as right for a small drawing as for a country.
 */
public final class EarthBound {
    private static final String ALL_FORMS = """
            ST_Area ST_Distance ST_DistanceSphere ST_FrechetDistance ST_HausdorffDistance ST_Length ST_LengthSphere
            ST_MaxDistance ST_MaximumInscribedCircle ST_MinimumBoundingRadius ST_MinimumClearance ST_Perimeter
            ST_Buffer ST_ClusterDBSCAN ST_DWithin ST_Expand ST_KNN ST_KNN_Among ST_OffsetCurve ST_Project
            ST_ReducePrecision ST_Segmentize ST_Simplify ST_SimplifyPreserveTopology ST_SimplifyVW ST_Snap
            ST_AsEncodedPolyline ST_AsGeoJSON ST_ToGeog ST_Track_Agg ST_Transform
            ST_GeoHash ST_Hilbert ST_TileX ST_TileY
            ST_H3CellIDs h3_coverash3 h3_pointash3 h3_polyfillash3 h3_tessellateaswkb""";

    /** These depend on the place only when they are given a tolerance, which is in metres. */
    private static final String FORMS_WITH_TOLERANCE =
            "ST_DelaunayTriangles ST_RemoveRepeatedPoints ST_VoronoiPolygons";

    private static final Set<Method> METHODS = Stream.concat(
                    signatures(ALL_FORMS), signatures(FORMS_WITH_TOLERANCE).filter(EarthBound::takesNumber))
            .map(Signature::method)
            .filter(Objects::nonNull)
            .collect(Collectors.toUnmodifiableSet());

    private EarthBound() {}

    public static boolean is(Method method) {
        return METHODS.contains(method);
    }

    private static Stream<Signature> signatures(String names) {
        return Stream.of(names.split("\\s+", -1))
                .map(name -> Catalog.spatial().stream()
                        .filter(declared -> declared.name().equals(name))
                        .findFirst()
                        .orElseThrow(() -> new IllegalStateException("No function is declared as " + name)))
                .flatMap(function -> function.signatures().stream());
    }

    private static boolean takesNumber(Signature signature) {
        return signature.fixed().stream().anyMatch(parameter -> parameter.plain() == ValueType.Plain.FLOAT64);
    }
}
