package io.loxo.search;

import io.loxo.declare.JoinUse;
import io.loxo.planar.prepared.PreparedShape;
import io.loxo.planar.relate.Predicates;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/** The topological predicates of the plane that hold only where boxes meet, and so can be served by an index. */
public enum Relation implements BiPredicate<PreparedShape, PreparedShape> {
    INTERSECTS,
    CONTAINS,
    CONTAINSPROPERLY,
    COVERS,
    WITHIN,
    COVEREDBY,
    CROSSES,
    OVERLAPS,
    TOUCHES,
    EQUALS;

    /** The relation that such a call tests, if any. */
    public static @Nullable Relation of(JoinUse use) {
        return switch (use) {
            case INTERSECTS -> INTERSECTS;
            case CONTAINS -> CONTAINS;
            case CONTAINSPROPERLY -> CONTAINSPROPERLY;
            case COVERS -> COVERS;
            case WITHIN -> WITHIN;
            case COVEREDBY -> COVEREDBY;
            case CROSSES -> CROSSES;
            case OVERLAPS -> OVERLAPS;
            case TOUCHES -> TOUCHES;
            case EQUALS -> EQUALS;
            default -> null;
        };
    }

    @Override
    public boolean test(PreparedShape first, PreparedShape second) {
        return switch (this) {
            case INTERSECTS -> Predicates.intersects(first, second);
            case CONTAINS -> Predicates.contains(first, second);
            case CONTAINSPROPERLY -> Predicates.containsProperly(first, second);
            case COVERS -> Predicates.covers(first, second);
            case WITHIN -> Predicates.within(first, second);
            case COVEREDBY -> Predicates.coveredBy(first, second);
            case CROSSES -> Predicates.crosses(first, second);
            case OVERLAPS -> Predicates.overlaps(first, second);
            case TOUCHES -> Predicates.touches(first, second);
            case EQUALS -> Predicates.isEqual(first, second);
        };
    }

    boolean holdsInside(boolean polygonIsFirst) {
        return switch (this) {
            case INTERSECTS -> true;
            case CONTAINS, CONTAINSPROPERLY, COVERS -> polygonIsFirst;
            case WITHIN, COVEREDBY -> !polygonIsFirst;
            default -> false;
        };
    }
}
