package io.loxo.declare;

/** What a call says about where two shapes lie, which lets a join index it and a scan skip by it. */
public enum JoinUse {
    NONE,

    // The call is exactly the predicate of this name.
    INTERSECTS,
    CONTAINS,
    CONTAINSPROPERLY,
    COVERS,
    WITHIN,
    COVEREDBY,
    CROSSES,
    OVERLAPS,
    TOUCHES,
    EQUALS,

    /** Its negation says that the shapes intersect. */
    DISJOINT,
    /** It holds only for shapes that are equal, though not for all of them. */
    IMPLIES_EQUALS,
    /** Its last argument is a DE-9IM pattern, which may need the shapes to intersect. */
    MATRIX_PATTERN,
    /** It holds where the distance is at most its third argument. */
    WITHIN_DISTANCE,
    /** It holds where two tracks come within its third argument of each other at one time. */
    APPROACH_WITHIN,
    /** It holds where the boxes of its shapes meet. */
    BOXES_MEET,
    /** It gives the distance, which a comparison may bound. */
    DISTANCE,
    /** It gives the distance on MSQL's sphere, which a comparison may bound. */
    SPHERE_DISTANCE,
    /** It gives the longest of some spans, one from each vertex to the other shape, which a comparison may bound. */
    SIMILARITY,
    /** It holds where its shape meets the box of degrees that its other four arguments give. */
    MEETS_BOX,
    /** It describes a join of nearest neighbours, and has no value elsewhere. */
    NEAREST,
    /** The same, but among the rows that the rest of the join's condition lets through. */
    NEAREST_AMONG,

    // The call makes its result from its arguments in this way, so a bound on the one is a bound on the others.
    SAME_PLACE,
    POINT_OF_ORDINATES,
    NUMBERS_OF_SYSTEM,
    DEGREES_TO_UNITS,
    UNITS_TO_DEGREES,
    GRID_TO_DEGREES,
    LONGITUDE_TO_X,
    LATITUDE_TO_Y
}
