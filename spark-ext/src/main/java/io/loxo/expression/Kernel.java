package io.loxo.expression;

import static java.util.Objects.requireNonNull;

import io.loxo.declare.EarthBound;
import io.loxo.declare.JoinUse;
import io.loxo.declare.Lift;
import io.loxo.declare.OnError;
import io.loxo.declare.Role;
import io.loxo.declare.Signature;
import io.loxo.declare.SqlFunction;
import io.loxo.shape.SpatialType;
import java.io.Serializable;
import java.lang.reflect.Method;
import java.util.List;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;

/**
 * The static method that computes a call, in a form that can be sent to executors.
 *
 * @param name the function's name in errors
 * @param rowChecks as in {@link Overload}
 * @param firstArgument the number by which errors name the method's first argument
 */
public record Kernel(
        String name,
        Class<?> owner,
        String methodName,
        List<Class<?>> parameterTypes,
        List<Integer> rowChecks,
        OnError onError,
        int firstArgument,
        Lift lift)
        implements Serializable {

    /** The kernel of a cast. */
    public Kernel(
            String name,
            Class<?> owner,
            String methodName,
            List<Class<?>> parameterTypes,
            List<Integer> rowChecks,
            boolean nullOnError) {
        this(
                name,
                owner,
                methodName,
                parameterTypes,
                rowChecks,
                nullOnError ? OnError.GIVE_NULL : OnError.RAISE,
                1,
                Lift.NONE);
    }

    public static Kernel of(String name, Signature signature, List<Integer> rowChecks, OnError onError) {
        Method method = requireNonNull(signature.method());
        return new Kernel(
                name,
                method.getDeclaringClass(),
                method.getName(),
                List.of(method.getParameterTypes()),
                List.copyOf(rowChecks),
                onError,
                1,
                signature.lift());
    }

    public JoinUse join() {
        SqlFunction declared = method().getAnnotation(SqlFunction.class);
        return declared == null ? JoinUse.NONE : declared.join();
    }

    public Role role() {
        SqlFunction declared = method().getAnnotation(SqlFunction.class);
        return declared == null ? Role.NONE : declared.role();
    }

    public boolean isEarthBound() {
        return method().isAnnotationPresent(EarthBound.class);
    }

    public Method method() {
        try {
            return owner.getMethod(methodName, parameterTypes.toArray(Class<?>[]::new));
        } catch (NoSuchMethodException missing) {
            throw new LinkageError("The driver and the executors run different versions of Loxo", missing);
        }
    }

    /** Whether the method takes all arguments as one array. */
    boolean gathers(List<DataType> arguments) {
        Class<?> first = parameterTypes.get(0);
        return (first == double[].class || first == byte[][].class) && !(arguments.get(0) instanceof ArrayType);
    }

    /** The Java type that an argument is passed as. */
    Class<?> parameterType(int position, boolean gathered) {
        return gathered ? parameterTypes.get(0).getComponentType() : parameterTypes.get(position);
    }

    boolean takesResultType() {
        return parameterTypes.get(parameterTypes.size() - 1) == SpatialType.class;
    }
}
