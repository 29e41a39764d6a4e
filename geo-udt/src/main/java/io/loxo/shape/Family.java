package io.loxo.shape;

/** What the coordinates mean. The bytes of a value do not tell geometry from geography: only its SQL type does. */
public enum Family {
    /** World-Point units. */
    GEOMETRY,
    /** Longitude and latitude on WGS 84. */
    GEOGRAPHY,
    /** The numbers of a projected system, such as a national grid. Each value names its own system by an SRID. */
    PROJECTED;

    public static final int WGS84_SRID = 4326;

    /**
     * The advice for geometry where geography must stand. An arc of 1000 m stays within a metre of the straight edge that
     * it replaces, at any latitude of a web map.
     */
    public static final String TO_GEOGRAPHY =
            "If the geometry's numbers are degrees, make it with ST_GeogPoint, ST_GeogFromText or ST_MakeGeogEnvelope,"
                    + " or add ::geography where it is made or read, before anything is computed from it."
                    + " If they are World-Point units, write ST_ToGeog(g) for points, and ST_ToGeog(ST_Segmentize(g, 1000))"
                    + " for other shapes, whose long edges would otherwise bend into arcs. Geometry that passes a"
                    + " hemisphere, as the tile of zoom 0 does, must stay as it is: wrap the geography in ST_ToGeom.";

    /** The advice for geometry beside a projected shape. */
    public static final String TO_PROJECTED =
            "The geometry has no SRID. If its numbers are the grid's, give the grid's SRID, as in ST_Point(x, y, 27700),"
                    + " ST_MakeEnvelope(xmin, ymin, xmax, ymax, 27700), ST_GeomFromText(wkt, 27700) or ST_SetSRID(g, 27700)."
                    + " If they are degrees, give 4326 in the same way. If they are World-Point units, write"
                    + " ST_Transform(g, 27700). ST_SRID tells which grid a projected shape is in.";

    /** Refuses input whose SRID says that its numbers are not this family's. */
    public void checkSrid(int srid, String geographyParser) {
        if (srid == 0 || (srid == WGS84_SRID && this == GEOGRAPHY)) {
            return;
        }
        String advice = srid == WGS84_SRID
                ? "these are degrees, and geometry is in World-Point units. Read them with " + geographyParser
                : "Loxo takes World-Point units (no SRID), or longitude and latitude (SRID 4326) through "
                        + geographyParser
                        + ". A cast to projected reads a grid's numbers, and ST_Transform any system's";
        throw new LoxoException("Wrong SRID", "the input has SRID " + srid + ": " + advice);
    }
}
