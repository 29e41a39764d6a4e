package io.loxo.search;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.function.IntPredicate;
import java.util.function.ObjDoubleConsumer;
import java.util.function.Supplier;

/**
 * Calls that the JIT does not inline, for the slow paths of a join's inner loop.
 *
 * <p>HotSpot inlines any short method that is called often, and all that it calls in turn. It would compile the exact
 * tests and the building of the grid into each method of the loop, which takes seconds, and compile them all again when
 * a rare branch is first taken. Meanwhile the loop would run unoptimized. Java has no annotation against that, but a
 * method handle is inlined only if it is a constant, and an element of an array never is.
 */
final class OutOfLine {
    private static final MethodHandle[] TEST =
            find(IntPredicate.class, "test", MethodType.methodType(boolean.class, int.class));
    private static final MethodHandle[] ACCEPT =
            find(ObjDoubleConsumer.class, "accept", MethodType.methodType(void.class, Object.class, double.class));
    private static final MethodHandle[] GET = find(Supplier.class, "get", MethodType.methodType(Object.class));

    private OutOfLine() {}

    static boolean test(IntPredicate target, int value) {
        try {
            return (boolean) TEST[0].invokeExact(target, value);
        } catch (Throwable thrown) {
            throw OutOfLine.<RuntimeException>unchanged(thrown);
        }
    }

    static <T> void accept(ObjDoubleConsumer<T> target, T first, double second) {
        try {
            ACCEPT[0].invokeExact(target, (Object) first, second);
        } catch (Throwable thrown) {
            throw OutOfLine.<RuntimeException>unchanged(thrown);
        }
    }

    @SuppressWarnings("unchecked")
    static <T> T get(Supplier<T> target) {
        try {
            return (T) (Object) GET[0].invokeExact(target);
        } catch (Throwable thrown) {
            throw OutOfLine.<RuntimeException>unchanged(thrown);
        }
    }

    private static MethodHandle[] find(Class<?> owner, String name, MethodType type) {
        try {
            return new MethodHandle[] {MethodHandles.publicLookup().findVirtual(owner, name, type)};
        } catch (ReflectiveOperationException missing) {
            throw new LinkageError(owner + " has no method " + name, missing);
        }
    }

    @SuppressWarnings("unchecked")
    private static <E extends Throwable> RuntimeException unchanged(Throwable thrown) throws E {
        throw (E) thrown;
    }
}
