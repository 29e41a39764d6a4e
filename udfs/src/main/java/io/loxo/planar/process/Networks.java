package io.loxo.planar.process;

import io.loxo.jts.Jts;
import io.loxo.planar.jts.Faces;
import io.loxo.planar.jts.JtsParts;
import io.loxo.planar.jtsfix.Overlayer;
import io.loxo.shape.Kind;
import io.loxo.wkb.Wkb;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Dimension;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.operation.linemerge.LineMerger;

/** Joins a network of lines into longer lines, or into the faces that they enclose. */
public final class Networks {
    private Networks() {}

    public static byte[] lineMerge(byte[] wkb) {
        LineMerger merger = new LineMerger();
        merger.add(Jts.read(wkb));
        return JtsParts.multi(Jts.FACTORY.buildGeometry(merger.getMergedLineStrings()), Dimension.L);
    }

    public static byte[] polygonize(byte[][] shapes) {
        return faces(Jts.FACTORY.buildGeometry(
                Faces.of(Arrays.stream(shapes).map(Jts::read).toList())));
    }

    /** Faces that adjoin make no valid multipolygon, so they are given as a collection. */
    public static byte[] faces(Geometry polygons) {
        return Wkb.collect(
                Kind.GEOMETRYCOLLECTION,
                JtsParts.parts(polygons, Dimension.A).stream().map(Jts::write).toList());
    }

    /** The area that rings and lines enclose, where an inner ring is a hole. Null if they enclose none. */
    public static byte @Nullable [] buildArea(byte[] wkb) {
        List<Geometry> faces = JtsParts.parts(Jts.read(polygonize(new byte[][] {wkb})), Dimension.A);
        Map<Geometry, Geometry> aroundHole = new HashMap<>();
        for (Geometry face : faces) {
            IntStream.range(0, ((Polygon) face).getNumInteriorRing())
                    .forEach(i ->
                            aroundHole.put(((Polygon) face).getInteriorRingN(i).norm(), face));
        }
        UnaryOperator<Geometry> around =
                inner -> aroundHole.get(((Polygon) inner).getExteriorRing().norm());
        List<Geometry> solid = faces.stream()
                .filter(face -> Stream.iterate(face, Objects::nonNull, around).count() % 2 == 1)
                .toList();
        return solid.isEmpty() ? null : Jts.write(Overlayer.union(solid));
    }
}
