package io.loxo.interop;

import java.util.List;
import org.jspecify.annotations.Nullable;
import scala.Product;

/** The {@code Product} of a Catalyst node that is written in Java. */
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

    /** What {@code equals} must say. Without it, GROUP BY fails and no subexpression is shared. */
    default boolean hasFieldsOf(@Nullable Object other) {
        return other instanceof CaseClass that && canEqual(that) && fields().equals(that.fields());
    }
}
