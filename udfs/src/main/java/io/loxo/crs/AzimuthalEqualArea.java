package io.loxo.crs;

/**
 * Lambert's azimuthal equal-area projection, which Europe's statistics use. Proj4J's way back misses by 2 mm, since its
 * series for the latitude is too short. This one follows chapter 24 of Snyder's "Map Projections: A Working Manual".
 */
final class AzimuthalEqualArea implements MapProjection {
    /** The square of the distance from the centre to the rim on a unit sphere, with room for rounding. */
    private static final double RIM = 4 + 1e-9;

    private final MapProjection drawn;
    private final Ellipsoid figure;
    private final double x0;
    private final double y0;
    private final double lon0;
    private final double sin0;
    private final double cos0;

    /** The metres along each axis in one radius of the sphere of equal area. They differ so that the centre keeps its shapes. */
    private final double eastUnit;

    private final double northUnit;

    /** The way forward is that of {@code drawn}. */
    AzimuthalEqualArea(MapProjection drawn, Parameters given, Ellipsoid figure) {
        this.drawn = drawn;
        this.figure = figure;
        x0 = given.number("x_0", 0);
        y0 = given.number("y_0", 0);
        lon0 = given.number("lon_0", 0);
        double lat0 = given.radians("lat_0");
        boolean isPolar = Math.PI / 2 - Math.abs(lat0) < 1e-10;
        double centre = isPolar ? lat0 : figure.authalicLatitude(lat0);
        sin0 = Math.sin(centre);
        cos0 = Math.cos(centre);
        double radius = figure.authalicRadius();
        eastUnit = isPolar ? radius : figure.parallelRadius(lat0) / cos0;
        northUnit = radius * radius / eastUnit;
    }

    @Override
    public void forward(double[] vertex) {
        drawn.forward(vertex);
    }

    @Override
    public void inverse(double[] vertex) {
        double x = (vertex[0] - x0) / eastUnit;
        double y = (vertex[1] - y0) / northUnit;
        double chordSquared = x * x + y * y;
        double cos = 1 - chordSquared / 2;
        double sinPerChord = chordSquared > RIM ? Double.NaN : Math.sqrt(Math.max(0, 1 - chordSquared / 4));
        double east = sinPerChord * x;
        double outward = cos * cos0 - sinPerChord * y * sin0;
        double north = cos * sin0 + sinPerChord * y * cos0;
        vertex[0] = lon0 + Math.toDegrees(Math.atan2(east, outward));
        vertex[1] = Math.toDegrees(figure.fromAuthalic(Math.atan2(north, Math.sqrt(east * east + outward * outward))));
    }
}
