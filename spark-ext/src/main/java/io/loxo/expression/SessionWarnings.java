package io.loxo.expression;

import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.WeakHashMap;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.catalyst.util.ArrayBasedMapData;
import org.apache.spark.sql.catalyst.util.GenericArrayData;
import org.apache.spark.sql.internal.SQLConf;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.unsafe.types.UTF8String;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The warnings that one session's queries have given, on the driver. Each is logged. The latest are also kept, since a
 * notebook or a client of Spark Connect does not see the driver's log, and asks for them with {@link #FUNCTION}.
 */
public final class SessionWarnings {
    public static final String FUNCTION = "loxo_warnings";

    /** This setting holds the number of the latest warning. A client reads it after each action, far quicker than a query. */
    private static final String LATEST = "spark.loxo.lastWarning";

    private static final int MOST_KEPT = 100;
    private static final Logger LOG = LoggerFactory.getLogger(SessionWarnings.class);
    private static final Map<SparkSession, SessionWarnings> OF_SESSION = new WeakHashMap<>();

    /** The warnings are numbered from 1, so that a client can tell which ones it has already shown. */
    private final SortedMap<Long, String> kept = new TreeMap<>();

    private final SQLConf settings;

    private SessionWarnings(SQLConf settings) {
        this.settings = settings;
    }

    public static synchronized SessionWarnings of(SparkSession session) {
        return OF_SESSION.computeIfAbsent(
                session, key -> new SessionWarnings(session.sessionState().conf()));
    }

    public synchronized void add(String warning) {
        LOG.warn(warning);
        kept.put(kept.isEmpty() ? 1 : kept.lastKey() + 1, warning);
        settings.setConfString(LATEST, kept.lastKey().toString());
        if (kept.size() > MOST_KEPT) {
            kept.remove(kept.firstKey());
        }
    }

    /** A constant map from each kept warning's number to its text. */
    public synchronized Expression asLiteral() {
        return new Literal(
                new ArrayBasedMapData(
                        new GenericArrayData(kept.keySet().toArray()),
                        new GenericArrayData(kept.values().stream()
                                .map(UTF8String::fromString)
                                .toArray())),
                DataTypes.createMapType(DataTypes.LongType, DataTypes.StringType, false));
    }
}
