package io.loxo.settings;

import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.analysis.AnalysisContext;
import org.apache.spark.sql.catalyst.catalog.CatalogTable;
import org.apache.spark.sql.internal.SQLConf;

/**
 * Tells the views of release 0.2.0 and earlier from later ones. Spark stores the session's settings with a view, and
 * resolves the view's text under those alone, also inside another view. So later views carry a setting as their mark.
 */
public final class ViewFormat {
    private static final String KEY = "spark.loxo.viewFormat";
    private static final String CURRENT = "2";

    static {
        Choice.keepInViews(KEY, CURRENT);
    }

    private ViewFormat() {}

    /**
     * Whether the text that is being resolved belongs to a view from before the type projected.
     *
     * <p>Asking also marks the session. Spark resolves the text of a view just before it stores it, so each new view whose
     * meaning depends on the answer gets the mark, even after RESET and in a session without Loxo's rules. A caller must
     * therefore ask whatever its data is, and on the driver.
     */
    public static boolean isEarlier() {
        SparkSession.getActiveSession().foreach(session -> {
            session.conf().set(KEY, CURRENT);
            return session;
        });
        SQLConf settings = SQLConf.get();
        // Spark stores the time zone with every view. Without it, the catalog keeps no settings and would lose the mark
        // too.
        return AnalysisContext.get().nestedViewDepth() > 0
                && settings.contains(SQLConf.SESSION_LOCAL_TIMEZONE().key())
                && !settings.contains(KEY);
    }

    /** Whether this view is known to be later than release 0.2.0. */
    public static boolean isMarked(CatalogTable view) {
        return view.viewSQLConfigs().contains(KEY);
    }
}
