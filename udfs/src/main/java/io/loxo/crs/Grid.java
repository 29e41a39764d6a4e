package io.loxo.crs;

import io.loxo.planar.measure.Sizes;
import io.loxo.planar.metres.MapScale;
import io.loxo.planar.prepared.PreparedShape;
import io.loxo.planar.process.InteriorPoints;
import io.loxo.planar.simplify.Simplification;
import io.loxo.shape.LoxoException;
import io.loxo.sphere.Globe;
import io.loxo.sphere.flat.DegreeBox;
import io.loxo.wkb.Wkb;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/**
 * A projected system that has a code, and so can be the system of a {@code projected} value.
 *
 * @param srid the code that values carry. As in PostGIS, an ESRI code is stored as its bare number, which no projected
 *     system of EPSG's has too. A system with heights is stored as its flat part, since shapes have no heights.
 * @param isRegional false for a map of the whole world, such as Web Mercator, whose metres are not metres
 */
public record Grid(int srid, Crs crs, double metresPerUnit, boolean isRegional) {
    private record Known(long code, Grid grid) {}

    /** In metres of a map of the world: an eighth of the equator. */
    private static final double LONGEST_EDGE = 5e6;

    /** Each row asks for its grid, so the last one for each remainder of a code is kept. A race only repeats a look-up. */
    private static final @Nullable Known[] RECENT = new Known[251];

    /** Refuses a code that names no system, or one of longitudes and latitudes. */
    public static Grid of(long code) {
        int slot = Math.floorMod(code, RECENT.length);
        Known known = RECENT[slot];
        if (known == null || known.code != code) {
            known = new Known(code, lookUp(code));
            RECENT[slot] = known;
        }
        return known.grid;
    }

    /** The grid in which a file of this system is read. Null for degrees, a map of the world, and a system with no code. */
    public static @Nullable Grid regional(Crs crs) {
        Grid grid = crs.grid();
        return grid != null && grid.isRegional ? grid : null;
    }

    /** Whether the system's numbers are lengths on a map. World-Point is Loxo's own, and does not count. */
    public static boolean isProjected(Crs crs) {
        return !Double.isNaN(crs.metresPerUnit());
    }

    /** The projected value that has these numbers. */
    public byte[] label(byte[] wkb) {
        return Wkb.withSrid(wkb, srid);
    }

    /** Plain WKB in this grid, as geography whose arcs follow its straight edges to a metre. */
    public byte[] toGeography(byte[] wkb) {
        if (isRegional || Wkb.isPoint(wkb) || Wkb.envelope(wkb).getWidth() * metresPerUnit <= LONGEST_EDGE) {
            return crs.followToGeography(wkb);
        }
        // The edges are cut first, or one that spans half of the map would be taken for the short way round the globe.
        byte[] geography =
                crs.followToGeography(Simplification.segmentize(wkb, LONGEST_EDGE / metresPerUnit, MapScale.UNITS));
        List<byte[]> drawn = Wkb.singles(wkb);
        List<byte[]> placed = Wkb.singles(geography);
        for (int i = 0; i < drawn.size(); i++) {
            checkInside(drawn.get(i), placed.get(i));
        }
        return geography;
    }

    /** A ring encloses its smaller side, which is the outside of a polygon that passes a hemisphere. */
    private void checkInside(byte[] drawn, byte[] geography) {
        boolean isLarge = Sizes.areaInUnits(drawn) * metresPerUnit * metresPerUnit > LONGEST_EDGE * LONGEST_EDGE;
        byte[] inner = isLarge ? InteriorPoints.of(drawn) : null;
        if (inner != null) {
            Coordinate place = crs.toDegrees(new Coordinate(Wkb.x(inner), Wkb.y(inner)));
            if (!DegreeBox.intersects(new PreparedShape(geography), place.x, place.y, place.x, place.y)) {
                throw Globe.tooLarge("the shape");
            }
        }
    }

    private static Grid lookUp(long code) {
        Crs named = Transforms.ofCode(code);
        if (!isProjected(named)) {
            throw new LoxoException(
                    "Wrong SRID",
                    named + " has longitudes and latitudes, and the type projected holds the numbers of a grid."
                            + " Use geography, or convert the shape to a grid with ST_Transform");
        }
        Crs flat = Crs.of(Codes.flatPart(named.srid()));
        return new Grid(flat.srid(), flat, flat.metresPerUnit(), Codes.isRegional(flat.srid()));
    }
}
