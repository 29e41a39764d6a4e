package io.loxo.inspect;

import io.loxo.catalog.SqlFunction;
import io.loxo.jts.Jts;
import io.loxo.shape.Kind;
import io.loxo.wkb.PathCursor;
import io.loxo.wkb.Wkb;
import java.util.ArrayList;
import java.util.List;

/** The pieces of a shape. Positions count from 1, and one out of range gives NULL. */
public final class Parts {
    private Parts() {}

    @SqlFunction(
            signatures = {
                "ST_Boundary(g: [multi]point | [multi]linestring) -> multipoint",
                "ST_Boundary(g: [multi]polygon) -> multilinestring",
                "ST_Boundary(g: geog[multi]point | geog[multi]linestring) -> geogmultipoint",
                "ST_Boundary(g: geog[multi]polygon) -> geogmultilinestring"
            },
            description = "The rings of a polygon, or the ends of lines that an odd number of them share. Points and"
                    + " closed lines have none. A collection gives the boundaries of its parts.",
            examples = "ST_Boundary(linestring '(0 0, 2 2, 3 4)') --> MULTIPOINT((0 0),(3 4))")
    public static byte[] boundary(byte[] wkb) {
        return switch (Wkb.kind(wkb).single()) {
            case POINT -> Wkb.empty(Kind.MULTIPOINT);
            case GEOMETRYCOLLECTION ->
                Wkb.collect(
                        Kind.GEOMETRYCOLLECTION,
                        Wkb.parts(wkb).stream()
                                .map(Parts::boundary)
                                .filter(boundary -> !Wkb.isEmpty(boundary))
                                .toList());
            case POLYGON -> Wkb.collect(Kind.MULTILINESTRING, paths(wkb));
            default -> Wkb.multi(Jts.write(Jts.read(wkb).getBoundary()));
        };
    }

    /** Each line or ring as a linestring. */
    private static List<byte[]> paths(byte[] wkb) {
        List<byte[]> lines = new ArrayList<>();
        for (PathCursor path = new PathCursor(wkb); path.next(); ) {
            lines.add(Wkb.lineOf(path));
        }
        return lines;
    }
}
