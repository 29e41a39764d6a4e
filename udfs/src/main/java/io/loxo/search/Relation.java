package io.loxo.search;

import io.loxo.declare.JoinUse;
import io.loxo.planar.prepared.PreparedShape;
import io.loxo.planar.relate.Predicates;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The topological predicates of the plane that hold only where boxes meet, and so can be served by an index. */
public enum Relation implements BiPredicate<PreparedShape, PreparedShape> {
    INTERSECTS(JoinUse.INTERSECTS),
    CONTAINS(JoinUse.CONTAINS),
    CONTAINSPROPERLY(JoinUse.CONTAINSPROPERLY),
    COVERS(JoinUse.COVERS),
    WITHIN(JoinUse.WITHIN),
    COVEREDBY(JoinUse.COVEREDBY),
    CROSSES(JoinUse.CROSSES),
    OVERLAPS(JoinUse.OVERLAPS),
    TOUCHES(JoinUse.TOUCHES),
    EQUALS(JoinUse.EQUALS);

    private final JoinUse use;

    Relation(JoinUse use) {
        this.use = use;
    }

    /** The relation that such a call tests, if any. */
    public static @Nullable Relation of(JoinUse use) {
        return Stream.of(values()).filter(own -> own.use == use).findAny().orElse(null);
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
