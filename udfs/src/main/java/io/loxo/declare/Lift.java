package io.loxo.declare;

/** How a function of geometry also serves the other families. For geography, each signature is repeated with its types. */
public enum Lift {
    /** It does not, or another method does. */
    NONE,
    /** The method only moves vertices about, and takes degrees as they are. */
    SAME,
    /** The method leaves to a {@code Surface} all that differs between the families. */
    SURFACE,
    /**
     * The method runs on the plane of its projected arguments. The call checks that they share an SRID, takes it off, and
     * puts it on the result. No method declares this: {@link Overload} chooses it for a call.
     */
    GRID,
    /** The method runs on a chart where the arcs are straight. */
    CHART,
    /** As CHART, for a predicate whose answer is the same for all shapes that lie apart. */
    PREDICATE,
    /** As CHART, for a method that needs only the DE-9IM matrix of two shapes. */
    MATRIX,
    /** As CHART, for a method that needs valid shapes. */
    OVERLAY,
    /** As CHART, for a method that needs each polygon to be valid by itself. */
    UNION,
    /** As CHART, for a result that fills the space between the vertices, and so must fit a hemisphere. */
    HULL,
    /** As HULL, for a method that needs valid shapes. */
    HULL_OF_VALID;

    public boolean usesChart() {
        return this != NONE && this != SAME && this != SURFACE && this != GRID;
    }
}
