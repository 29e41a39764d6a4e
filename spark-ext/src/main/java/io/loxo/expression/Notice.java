package io.loxo.expression;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.AccumulatorV2;
import org.jspecify.annotations.Nullable;

/**
 * Carries the warnings of one scan, write or check from its tasks to {@link SessionWarnings} on the driver. Spark merges
 * a task's accumulators before it reports the task as done, so the warnings arrive before the user's action returns.
 *
 * <p>Each warning has a subject, and only the first on a subject is given, however many files and tasks meet it.
 */
public final class Notice extends AccumulatorV2<String, Map<String, String>> {
    private static final int MOST_SUBJECTS = 20;
    private static final String MORE =
            "The query has more warnings, and only the first " + MOST_SUBJECTS + " are given.";

    /** A stream is planned again for each batch, and still warns once. */
    private static final Set<String> GIVEN_FOR_STREAMS = ConcurrentHashMap.newKeySet();

    private final @Nullable String stream;
    private final Map<String, String> bySubject = new LinkedHashMap<>();

    /** Null in the copies that tasks get. */
    private final transient @Nullable SessionWarnings session;

    private Notice(@Nullable SessionWarnings session, @Nullable String stream) {
        this.session = session;
        this.stream = stream;
    }

    /** Spark forgets an accumulator that nothing on the driver refers to, so the plan or its closure must hold this. */
    public static Notice of(SparkSession session) {
        Notice notice = new Notice(
                SessionWarnings.of(session), session.sparkContext().getLocalProperty("sql.streaming.queryId"));
        session.sparkContext().register(notice);
        return notice;
    }

    /** Warns that a reader has left something out. The first file in which that happens stands for the others. */
    public void leftOut(Object file, String omission) {
        if (!has(omission)) {
            add(omission, "Left out of " + file + ", and of any other such file: " + omission);
        }
    }

    @Override
    public void add(String warning) {
        add(warning, warning);
    }

    public synchronized void add(String subject, String warning) {
        boolean isFull = bySubject.size() >= MOST_SUBJECTS && !has(subject);
        String text = isFull ? MORE : warning;
        boolean isNew = bySubject.putIfAbsent(isFull ? MORE : subject, text) == null;
        if (isNew && session != null && (stream == null || GIVEN_FOR_STREAMS.add(stream + subject))) {
            session.add(text);
        }
    }

    private synchronized boolean has(String subject) {
        return bySubject.containsKey(subject);
    }

    @Override
    public void merge(AccumulatorV2<String, Map<String, String>> other) {
        other.value().forEach(this::add);
    }

    @Override
    public synchronized boolean isZero() {
        return bySubject.isEmpty();
    }

    @Override
    public synchronized Notice copy() {
        Notice copy = new Notice(null, stream);
        copy.bySubject.putAll(bySubject);
        return copy;
    }

    @Override
    public synchronized void reset() {
        bySubject.clear();
    }

    @Override
    public synchronized Map<String, String> value() {
        return new LinkedHashMap<>(bySubject);
    }
}
