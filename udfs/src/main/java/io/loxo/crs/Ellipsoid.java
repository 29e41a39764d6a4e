package io.loxo.crs;

/** The figure of the earth that a system uses, by its two radii in metres. */
record Ellipsoid(double a, double b) {
    static final Ellipsoid WGS84 = flattened(6378137, 298.257223563);

    /** An inverse flattening of 0 stands for a sphere. */
    static Ellipsoid flattened(double a, double inverseFlattening) {
        return new Ellipsoid(a, inverseFlattening == 0 ? a : a - a / inverseFlattening);
    }

    static Ellipsoid sphere(double radius) {
        return new Ellipsoid(radius, radius);
    }

    boolean isEarth() {
        return b > 6.3e6 && b <= a && a < 6.4e6;
    }

    /** A datum on an ellipsoid of the satellite age is within metres of WGS 84, and a sphere takes degrees as they are. */
    boolean needsNoShift() {
        return a == b || isNear(WGS84);
    }

    boolean isNear(Ellipsoid other) {
        return Math.abs(a - other.a) < 1 && Math.abs(b - other.b) < 1;
    }

    double eccentricitySquared() {
        return (a - b) * (a + b) / (a * a);
    }

    /** The radius of curvature across the meridian. Latitudes are in radians. */
    double normalRadius(double lat) {
        double sin = Math.sin(lat);
        return a / Math.sqrt(1 - eccentricitySquared() * sin * sin);
    }

    double parallelRadius(double lat) {
        return normalRadius(lat) * Math.cos(lat);
    }

    double meridianRadius(double lat) {
        return Math.pow(normalRadius(lat), 3) * b * b / Math.pow(a, 4);
    }

    /** The metres from the equator, by Helmert's series. */
    double meridianArc(double lat) {
        double n = (a - b) / (a + b);
        double n2 = n * n;
        return (a + b)
                / 2
                * ((1 + n2 / 4 + n2 * n2 / 64) * lat
                        - 1.5 * n * (1 - n2 / 8) * Math.sin(2 * lat)
                        + 15 * n2 / 16 * Math.sin(4 * lat)
                        - 35 * n * n2 / 48 * Math.sin(6 * lat));
    }

    /** The latitude on the sphere of equal area. */
    double authalicLatitude(double lat) {
        return Math.asin(zoneArea(Math.sin(lat)) / zoneArea(1));
    }

    /** Undoes {@link #authalicLatitude} to a micrometre, by the series of Karney's "On auxiliary latitudes". */
    double fromAuthalic(double authalic) {
        double n = (a - b) / (a + b);
        double first = n * (4 / 3.0 + n * (4 / 45.0 - n * (16 / 35.0 + n * 2582 / 14175)));
        double second = n * n * (46 / 45.0 + n * (152 / 945.0 - n * 11966 / 14175));
        double third = n * n * n * (3044 / 2835.0 + n * 3802 / 14175);
        double fourth = n * n * n * n * 6059 / 4725;
        // The sines of the higher multiples follow from those of the first.
        double c = 2 * Math.cos(2 * authalic);
        return authalic
                + Math.sin(2 * authalic) * (first + second * c + third * (c * c - 1) + fourth * c * (c * c - 2));
    }

    double authalicRadius() {
        return a * Math.sqrt(zoneArea(1) / 2);
    }

    /** From a longitude and a latitude in degrees, to metres from the centre. */
    double[] toCartesian(double lon, double lat) {
        double phi = Math.toRadians(lat);
        double normal = normalRadius(phi);
        double parallel = normal * Math.cos(phi);
        return new double[] {
            parallel * Math.cos(Math.toRadians(lon)),
            parallel * Math.sin(Math.toRadians(lon)),
            normal * (1 - eccentricitySquared()) * Math.sin(phi)
        };
    }

    /** The height of a point near the surface, to a third of a percent of that height. */
    double roughHeight(double x, double y, double z) {
        return ((x * x + y * y) / a + z * z * a / (b * b) - a) / 2;
    }

    /** By Bowring's formula, which is exact to a micrometre near the surface. */
    double latitude(double x, double y, double z) {
        double fromAxis = Math.sqrt(x * x + y * y);
        double norm = Math.sqrt(z * a * z * a + fromAxis * b * fromAxis * b);
        double sin = z * a / norm;
        double cos = fromAxis * b / norm;
        double focal = (a - b) * (a + b);
        return Math.toDegrees(Math.atan2(z + focal / b * sin * sin * sin, fromAxis - focal / a * cos * cos * cos));
    }

    /** From the equator to the latitude of this sine, in units of pi a squared. */
    private double zoneArea(double sin) {
        double e = Math.sqrt(eccentricitySquared());
        return e == 0
                ? 2 * sin
                : (1 - e * e) * (sin / (1 - e * e * sin * sin) + Math.log((1 + e * sin) / (1 - e * sin)) / (2 * e));
    }
}
