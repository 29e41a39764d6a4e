package io.loxo.expression;

import io.loxo.declare.KindCheck;
import io.loxo.declare.Lift;
import io.loxo.declare.OnError;
import io.loxo.declare.Overload;
import io.loxo.declare.ShapesWithNulls;
import io.loxo.interop.CaseClasses;
import io.loxo.planar.jts.Failure;
import io.loxo.planar.prepared.PreparedShape;
import io.loxo.planar.prepared.PreparedShapeCache;
import io.loxo.sphere.chart.Lifted;
import io.loxo.surface.GridSurface;
import io.loxo.wkb.Ewkb;
import java.lang.reflect.Method;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.types.DataType;
import org.jspecify.annotations.Nullable;

/** Calls a kernel with Spark's values, where there is no generated code. It does what {@link CallCode} writes. */
final class Interpreter {
    private final Kernel kernel;
    private final Method method;
    private final List<DataType> argumentTypes;
    private final DataType resultType;
    private final @Nullable Object[] constants;
    private final boolean isOnGrid;
    private final GridBoundary[] gridSlots;
    private final PreparedShapeCache[] slots;

    Interpreter(SpatialCall call) {
        this.kernel = call.kernel();
        this.method = kernel.method();
        this.argumentTypes = call.argumentTypes();
        this.resultType = call.dataType();
        this.constants = kernel.filledIn().stream()
                .map(type -> kernel.constant(type, call))
                .toArray();
        this.isOnGrid = kernel.lift() == Lift.GRID;
        this.gridSlots =
                Stream.generate(GridBoundary::new).limit(argumentTypes.size()).toArray(GridBoundary[]::new);
        this.slots = Stream.generate(PreparedShapeCache::new)
                .limit(argumentTypes.size())
                .toArray(PreparedShapeCache[]::new);
    }

    @Nullable
    Object call(Object... values) {
        try {
            int srid = isOnGrid ? srid(values) : Ewkb.NO_SRID;
            Object result = isOnGrid && srid == Ewkb.NO_SRID ? null : invoke(arguments(values, srid));
            if (result == null || (result instanceof Double number && number.isNaN())) {
                return null;
            }
            Object value =
                    ValueConversion.of(resultType, method.getReturnType()).out.apply(result);
            return isOnGrid ? GridBoundary.withSrid(value, resultType, srid) : value;
        } catch (RuntimeException thrown) {
            if (kernel.onError() == OnError.GIVE_NULL) {
                return null;
            }
            throw SpatialError.in(kernel.name(), isOnGrid ? Failure.withoutPlace(thrown) : thrown);
        }
    }

    private int srid(Object[] values) {
        int srid = Ewkb.NO_SRID;
        for (int i = 0; i < values.length; i++) {
            if (GridBoundary.isProjected(argumentTypes.get(i))) {
                srid = values[i] instanceof byte[] stored
                        ? Ewkb.commonSrid(srid, stored)
                        : Ewkb.commonSrid(srid, (byte[][]) ValueConversion.SHAPES.in.apply(values[i]));
            }
        }
        return srid;
    }

    private Object[] arguments(Object[] values, int srid) {
        boolean gathered = kernel.gathers(argumentTypes);
        Object[] arguments = new Object[method.getParameterCount()];
        if (gathered) {
            arguments[0] = java.lang.reflect.Array.newInstance(kernel.parameterType(0, true), values.length);
        }
        for (int i = 0; i < values.length; i++) {
            Object argument = argument(i, values[i], kernel.parameterType(i, gathered));
            java.lang.reflect.Array.set(gathered ? arguments[0] : arguments, i, argument);
        }
        for (int i = 0; i < constants.length; i++) {
            Object constant = constants[i];
            arguments[arguments.length - constants.length + i] = constant == null ? GridSurface.of(srid) : constant;
        }
        return arguments;
    }

    private Object argument(int position, Object value, Class<?> parameter) {
        Object argument =
                ValueConversion.of(argumentTypes.get(position), parameter).in.apply(value);
        int kinds = kernel.rowChecks().get(position);
        if (isOnGrid && GridBoundary.isProjected(argumentTypes.get(position))) {
            if (parameter == PreparedShape.class) {
                return gridSlots[position].hold((byte[]) argument, kinds, position + kernel.firstArgument());
            }
            argument = argument instanceof byte[][] shapes
                    ? Ewkb.withoutSrid(shapes)
                    : Ewkb.withoutSrid((byte[]) argument);
        }
        if (kinds != Overload.UNCHECKED) {
            argument = admit(argument, kinds, position + kernel.firstArgument());
        }
        return parameter == PreparedShape.class ? slots[position].hold((byte[]) argument) : argument;
    }

    private static Object admit(Object argument, int kinds, int number) {
        if (argument instanceof ShapesWithNulls shapes) {
            return KindCheck.admit(shapes, kinds, number);
        }
        return argument instanceof byte[][] shapes
                ? KindCheck.admit(shapes, kinds, number)
                : KindCheck.admit((byte[]) argument, kinds, number);
    }

    private @Nullable Object invoke(Object[] arguments) {
        try {
            return Lifted.invoke(kernel.lift(), method, arguments);
        } catch (ReflectiveOperationException failure) {
            throw CaseClasses.failure(method.toString(), failure);
        }
    }
}
