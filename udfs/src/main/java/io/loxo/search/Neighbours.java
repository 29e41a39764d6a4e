package io.loxo.search;

import io.loxo.catalog.SqlFunction;
import io.loxo.shape.LoxoException;

/** The declaration of ST_KNN. A join operator computes it, so these methods are reached only where there is none. */
@SuppressWarnings("DoNotCallSuggester")
public final class Neighbours {
    private Neighbours() {}

    @SqlFunction(
            signatures = {
                "ST_KNN(g: anygeometry, neighbour: anygeometry, k: int64) -> bool",
                "ST_KNN(g: geogpoint, neighbour: geogpoint, k: int64) -> bool"
            },
            description =
                    "Only in the ON of a join: pairs each g with the k neighbours that are nearest by ST_Distance, and"
                            + " no farther than `max_metres`. Sedona's `use_spheroid` is taken and has no effect.",
            examples =
                    "b.id FROM range(1) a JOIN range(9) b ON ST_KNN(ST_Point(4.2 + a.id, 0), ST_Point(b.id, 0), 1) --> 4")
    public static boolean knn(byte[] g, byte[] neighbour, long k) {
        throw new LoxoException("No join", "it needs the ON of a join, in a session that spark.sql.extensions set up");
    }

    @SqlFunction(
            signatures = {
                "ST_KNN(g: anygeometry, neighbour: anygeometry, k: int64, max_metres: float64) -> bool",
                "ST_KNN(g: geogpoint, neighbour: geogpoint, k: int64, max_metres: float64) -> bool"
            })
    public static boolean knn(byte[] g, byte[] neighbour, long k, double metres) {
        return knn(g, neighbour, k);
    }

    @SqlFunction(
            signatures = {
                "ST_KNN(g: anygeometry, neighbour: anygeometry, k: int64, use_spheroid: bool) -> bool",
                "ST_KNN(g: geogpoint, neighbour: geogpoint, k: int64, use_spheroid: bool) -> bool"
            })
    public static boolean knn(byte[] g, byte[] neighbour, long k, boolean useSpheroid) {
        return knn(g, neighbour, k);
    }
}
