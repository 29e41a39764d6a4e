package io.loxo.planar.convert;

import io.loxo.planar.metres.Tolerance;
import java.util.function.UnaryOperator;

/**
 * One shape on a plane, for a function that only drops vertices. The function chooses them on the drawn shape, and copies
 * them by index from the source. Where the source is the shape itself, nothing has to be projected back.
 *
 * @param source the same paths as {@code drawn}, vertex for vertex, and the very same points
 * @param back brings a shape that was made of the source's vertices to the shape's own coordinates
 * @param keepsEdgesStraight as for a {@link Drawing}
 */
@SuppressWarnings("ArrayRecordComponent")
public record Sketch(
        byte[] drawn, Tolerance tolerance, byte[] source, UnaryOperator<byte[]> back, boolean keepsEdgesStraight) {
    /** The first shape of a drawing, with a tolerance of so many metres. */
    public static Sketch of(Drawing drawing, double metres) {
        return new Sketch(
                drawing.wkb(0), drawing.tolerance(metres), drawing.wkb(0), drawing::back, drawing.keepsEdgesStraight());
    }
}
