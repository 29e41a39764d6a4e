package io.loxo.sphere.process;

import io.loxo.planar.inspect.Parts;
import io.loxo.planar.overlay.Overlays;
import io.loxo.planar.overlay.ValidPolygons;
import io.loxo.planar.prepared.PreparedShape;
import io.loxo.shape.Kind;
import io.loxo.wkb.Wkb;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;

/**
 * Keeps thin spikes and cracks in a buffer. A chart on which arcs curve follows them only so closely, so the two sides of
 * a hairline may cross on it, and JTS would lose the tip beyond the crossing. The rings are then buffered as lines, and
 * that band is added to the area or cut from it.
 */
final class Hairlines {
    private Hairlines() {}

    /** The buffer of a shape's image on such a chart. {@code planar} buffers a shape of the chart by a radius. */
    static byte[] buffer(byte[] image, double radius, BiFunction<byte[], Double, byte[]> planar) {
        byte[] repaired = radius == 0 ? image : ValidPolygons.of(image);
        if (Arrays.equals(repaired, image)) {
            return planar.apply(image, radius);
        }
        List<byte[]> paths = Wkb.singles(image).stream()
                .filter(single -> radius > 0 || Wkb.kind(single) == Kind.POLYGON)
                .map(single -> Wkb.kind(single) == Kind.POLYGON ? Parts.boundary(single) : single)
                .toList();
        byte[] band = planar.apply(Wkb.collect(Kind.GEOMETRYCOLLECTION, paths), Math.abs(radius));
        byte[] area = planar.apply(repaired, 0.0);
        return Wkb.multi(
                radius > 0
                        ? Overlays.unaryUnion(area, band)
                        : Overlays.difference(new PreparedShape(area), new PreparedShape(band)));
    }
}
