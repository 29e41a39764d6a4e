package io.loxo.process;

import static org.assertj.core.api.Assertions.assertThat;

import io.loxo.build.Constructors;
import io.loxo.inspect.Parts;
import io.loxo.jts.Jts;
import io.loxo.testing.RandomShapes;
import io.loxo.testing.Wkt;
import io.loxo.wkb.Wkb;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.AffineTransformation;

/** The functions that work on the bytes, against JTS. */
class ProcessTest {
    @Property(seed = "1", tries = 3000)
    void centroidIsJtss(@ForAll Random random) {
        Geometry shape = RandomShapes.of(random, 9).any();
        byte[] centroid = Centroids.centroid(Jts.write(shape));
        if (shape.isEmpty()) {
            assertThat(centroid).isNull();
        } else {
            assertThat(Jts.read(centroid).distance(shape.getCentroid()))
                    .as("%s", shape)
                    .isLessThan(1e-5);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"POLYGON ((0 0, 4 0, 2 0, 0 0))", "LINESTRING (3 4, 3 4)", "POLYGON ((1 1, 1 1, 1 1, 1 1))"})
    void centroidOfACollapsedShapeIsJtss(String wkt) {
        assertThat(Jts.read(Centroids.centroid(Wkt.stored(wkt))))
                .isEqualTo(Wkt.jts(wkt).getCentroid());
    }

    @Property(seed = "2")
    void affineMapIsJtss(@ForAll Random random) {
        Geometry shape = RandomShapes.of(random, 9).any();
        double[] m = random.doubles(6, -3, 3).toArray();
        Geometry expected = new AffineTransformation(m[0], m[1], m[4], m[2], m[3], m[5]).transform(shape);
        assertThat(AffineMaps.affine(Jts.write(shape), m[0], m[1], m[2], m[3], m[4], m[5]))
                .isEqualTo(Jts.write(expected));
    }

    @Property(seed = "3")
    void reverseIsJtss(@ForAll Random random) {
        Geometry shape = RandomShapes.of(random, 9).any();
        assertThat(VertexOrder.reverse(Jts.write(shape))).isEqualTo(Jts.write(shape.reverse()));
    }

    @Property(seed = "4")
    void constructorsAreJtss(@ForAll Random random) {
        Polygon polygon = RandomShapes.of(random, 9).polygon();
        LineString shell = polygon.getExteriorRing();
        double[] xy = Arrays.stream(shell.getCoordinates())
                .flatMapToDouble(vertex -> DoubleStream.of(vertex.x, vertex.y))
                .toArray();
        byte[][] points = IntStream.range(0, shell.getNumPoints())
                .mapToObj(i -> Jts.write(shell.getPointN(i)))
                .toArray(byte[][]::new);
        assertThat(Constructors.line(xy)).isEqualTo(Jts.write(shell));
        assertThat(Constructors.makeLine(points)).isEqualTo(Jts.write(shell));
        assertThat(Constructors.polygon(xy)).isEqualTo(Jts.write(Jts.FACTORY.createPolygon(shell.getCoordinates())));
        byte[][] rings = Wkb.parts(Parts.boundary(Jts.write(polygon))).toArray(byte[][]::new);
        assertThat(Constructors.makePolygon(rings)).isEqualTo(Jts.write(polygon));
    }
}
