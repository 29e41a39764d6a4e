package io.loxo.interop;

import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import scala.Product;
import scala.collection.immutable.Seq;

/**
 * A Catalyst node that is written in Java, with what Scala generates for a case class. Its children are either fields of
 * their own, or else the items of one field that is a list.
 */
public interface CaseClass extends Product {
    /** The arguments of the one public constructor, in its order: Catalyst copies nodes through it. */
    List<Object> fields();

    @Override
    default int productArity() {
        return fields().size();
    }

    @Override
    default Object productElement(int index) {
        return fields().get(index);
    }

    @Override
    default boolean canEqual(Object other) {
        return getClass().isInstance(other);
    }

    /** The fields that are nodes of a type, and the items of any list of such nodes. */
    default <T> Seq<T> childrenOf(Class<T> type) {
        return Scala.seq(fields().stream()
                .flatMap(field -> items(field).stream())
                .filter(type::isInstance)
                .map(type::cast)
                .toList());
    }

    /** A copy that has these nodes in place of those that {@link #childrenOf} gives. */
    default <T> T withChildren(Class<T> type, Seq<T> children) {
        Iterator<T> next = Scala.iterator(children.iterator());
        Object[] fields = fields().toArray();
        for (int i = 0; i < fields.length; i++) {
            if (type.isInstance(fields[i])) {
                fields[i] = next.next();
            } else if (items(fields[i]).stream().anyMatch(type::isInstance)) {
                fields[i] = fields[i] instanceof Seq ? children : Scala.list(children);
            }
        }
        return type.cast(CaseClasses.construct(getClass(), fields));
    }

    private static List<?> items(Object field) {
        return field instanceof Seq<?> seq ? Scala.list(seq) : field instanceof List<?> list ? list : List.of(field);
    }

    /** What {@code equals} must say. Without it, GROUP BY fails and no subexpression is shared. */
    default boolean hasFieldsOf(@Nullable Object other) {
        return other instanceof CaseClass that && canEqual(that) && fields().equals(that.fields());
    }
}
