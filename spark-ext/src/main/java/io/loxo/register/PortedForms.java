package io.loxo.register;

import io.loxo.interop.Scala;
import java.util.Locale;
import java.util.Map;
import org.apache.spark.sql.catalyst.analysis.AnalysisContext;

/** Refuses the calls that PostGIS has under a name of Loxo's but with another meaning, and says what to write. */
final class PortedForms {
    private record Form(String name, int arguments) {}

    private static final String HEIGHT =
            "The third argument of ST_MakePoint is a height in PostGIS, and shapes have two"
                    + " dimensions. Write ST_GeogPoint(lon, lat), and keep the height in a column of its own."
                    + " For a coordinate system, write ST_Point(x, y, srid).";

    private static final Map<Form, String> ADVICE = Map.of(
            new Form("st_makepoint", 3),
            HEIGHT,
            new Form("st_makepoint", 4),
            HEIGHT,
            new Form("st_union", 1),
            "ST_Union takes two shapes. Write ST_Union_Agg(g) to unite the rows of a group, and"
                    + " ST_UnaryUnion(ST_Collect(shapes)) to unite an array.");

    private PortedForms() {}

    /** Takes the name that the call was registered under, which may be an alias or a TRY_ form. */
    static void check(String name, int arguments) {
        String advice = ADVICE.get(new Form(name.toLowerCase(Locale.ROOT).replaceFirst("^try_", ""), arguments));
        // A view was checked when it was made. One that an earlier release stored must still open.
        if (advice != null && AnalysisContext.get().nestedViewDepth() == 0) {
            throw Scala.analysisError(advice);
        }
    }
}
