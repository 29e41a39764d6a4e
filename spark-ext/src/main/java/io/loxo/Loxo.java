package io.loxo;

import io.loxo.coerce.SparkWorkarounds;
import io.loxo.dialect.DialectFunctions;
import io.loxo.history.TableFunctions;
import io.loxo.interop.PlanRule;
import io.loxo.interop.Scala;
import io.loxo.join.plan.FailingTerms;
import io.loxo.register.Registry;
import io.loxo.settings.Setting;
import io.loxo.skip.Scans;
import io.loxo.types.SpatialUDT;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.ExperimentalMethods;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.locationtech.jts.geom.Geometry;

/** Loxo on a running session, shapes as constants, and the table functions. */
public final class Loxo {
    /** It is loaded only when needed, since a client of Spark Connect lacks Catalyst's classes. */
    private static final class Mends {
        static final PlanRule RULE = PlanRule.optimizer(
                "MendSpatialValues", node -> FailingTerms.defer(Scans.prepare(SparkWorkarounds.mend(node))));
    }

    private Loxo() {}

    /**
     * Adds the functions and the indexed joins to a session that was started without {@link LoxoExtensions}. Spark does not let a running
     * session change its parser or analyzer, so the dialect, casts, widening, ST_KNN and the table functions reach only the sessions that
     * {@code spark.newSession()} gives from now on.
     */
    public static synchronized void enable(SparkSession spark) {
        if (!(spark instanceof org.apache.spark.sql.classic.SparkSession session)) {
            throw new IllegalArgumentException(
                    "Over Spark Connect, Loxo is loaded on the server: set spark.sql.extensions=io.loxo.LoxoExtensions");
        }
        Registry.addTo(session.sessionState().functionRegistry(), Setting.PREFIX_ONLY.isOn(session.conf()::get));
        // The table functions need the analyzer too. They are added so that a call says so.
        TableFunctions.entries(Setting.PREFIX_ONLY.isOn(session.conf()::get))
                .forEach(entry -> entry.addTo(session.sessionState().tableFunctionRegistry()));
        ExperimentalMethods hooks = session.experimental();
        if (!hooks.extraOptimizations().contains(Mends.RULE)) {
            hooks.extraOptimizations_$eq(Scala.append(hooks.extraOptimizations(), Mends.RULE));
            hooks.extraStrategies_$eq(Scala.append(hooks.extraStrategies(), LoxoExtensions.JOINS));
        }
        LoxoExtensions.install(session.extensions(), Setting.PREFIX_ONLY.isOn(session.conf()::get));
    }

    /** A JTS shape as a constant of this type. */
    public static <T extends Geometry> Column lit(T shape, SpatialUDT<T> type) {
        return Calls.call(DialectFunctions.CAST, type.serialize(shape), type.simpleString());
    }

    /** The pings of many vehicles, for their episodes and visits. A stream needs a watermark on its time. */
    public static PingHistory history(Dataset<?> pings, Column id, Column time, Column point) {
        return new PingHistory(pings, id, time, point);
    }

    public static PingHistory history(Dataset<?> pings, String id, String time, String point) {
        return history(pings, functions.col(id), functions.col(time), functions.col(point));
    }
}
