package io.loxo.interop;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.spark.QueryContext;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.catalyst.trees.CurrentOrigin;
import org.apache.spark.sql.catalyst.trees.Origin;
import org.jspecify.annotations.Nullable;
import scala.Option;
import scala.PartialFunction;
import scala.collection.immutable.Seq;
import scala.jdk.javaapi.CollectionConverters;
import scala.runtime.AbstractPartialFunction;

/** Conversions to and from Scala's types. */
public final class Scala {
    private Scala() {}

    public static <T> Seq<T> seq(List<? extends T> list) {
        return CollectionConverters.asScala(Collections.<T>unmodifiableList(list))
                .toList();
    }

    @SafeVarargs
    public static <T> Seq<T> seqOf(T... items) {
        return seq(Arrays.asList(items));
    }

    public static <T> Stream<T> stream(scala.collection.Seq<T> seq) {
        return list(seq).stream();
    }

    public static <T> List<T> list(scala.collection.Seq<T> seq) {
        return new ArrayList<>(CollectionConverters.asJava(seq));
    }

    public static <K, V> Map<K, V> map(scala.collection.Map<K, V> map) {
        return CollectionConverters.asJava(map);
    }

    public static <K, V> scala.collection.immutable.Map<K, V> map(Map<K, V> map) {
        return scala.collection.immutable.Map.from(CollectionConverters.asScala(map));
    }

    /** None for null. */
    public static <T> Option<T> option(@Nullable T value) {
        return Option.apply(value);
    }

    public static <T> java.util.Iterator<T> iterator(scala.collection.Iterator<T> iterator) {
        return CollectionConverters.asJava(iterator);
    }

    /** A copy of options whose keys match in any letter case, as Spark's do. */
    public static Map<String, String> options(Object scalaMap) {
        Map<String, String> copy = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        map((scala.collection.Map<?, ?>) scalaMap)
                .forEach((key, value) -> copy.put(key.toString(), String.valueOf(value)));
        return copy;
    }

    public static <T> Seq<T> append(Seq<T> seq, T last) {
        List<T> list = list(seq);
        list.add(last);
        return seq(list);
    }

    /** A rewrite for Catalyst's transforms. It returns its argument where it has nothing to change. */
    public static <T> PartialFunction<T, T> rewrite(UnaryOperator<T> rewrite) {
        return rewrite(node -> true, rewrite);
    }

    public static <T> PartialFunction<T, T> rewrite(Predicate<T> applies, UnaryOperator<T> rewrite) {
        return new AbstractPartialFunction<>() {
            @Override
            public boolean isDefinedAt(T node) {
                return applies.test(node);
            }

            @Override
            public T apply(T node) {
                return rewrite.apply(node);
            }
        };
    }

    /** Throws a checked exception where Java would not let it pass, as Scala code does. */
    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
    public static <E extends Throwable> RuntimeException raise(Throwable thrown) throws E {
        throw (E) thrown;
    }

    /** Throws an AnalysisException at the place in the query that Spark is working on. */
    public static RuntimeException analysisError(String message) {
        Origin origin = CurrentOrigin.get();
        throw raise(new AnalysisException(
                message,
                origin.line(),
                origin.startPosition(),
                Option.empty(),
                // PySpark cannot convert an error that has no class. This one of Spark's is only its message.
                Option.apply("USER_RAISED_EXCEPTION"),
                map(Map.of("errorMessage", message)),
                new QueryContext[0]));
    }
}
