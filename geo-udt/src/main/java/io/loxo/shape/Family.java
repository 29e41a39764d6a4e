package io.loxo.shape;

/** What the coordinates mean. The bytes of a value do not say: only its SQL type does. */
public enum Family {
    /** World-Point units. */
    GEOMETRY,
    /** Longitude and latitude on WGS 84. */
    GEOGRAPHY;

    public static final int WGS84_SRID = 4326;

    /** Refuses input whose SRID says that its numbers are not this family's. */
    public void checkSrid(int srid, String geographyParser) {
        if (srid == 0 || (srid == WGS84_SRID && this == GEOGRAPHY)) {
            return;
        }
        String advice = srid == WGS84_SRID
                ? "these are degrees, and geometry is in World-Point units. Read them with " + geographyParser
                        + ", then convert with ST_ToGeom"
                : "Loxo takes World-Point units (no SRID), or longitude and latitude (SRID 4326) through "
                        + geographyParser + ". ST_Transform reads other systems";
        throw new LoxoException("Wrong SRID", "the input has SRID " + srid + ": " + advice);
    }
}
