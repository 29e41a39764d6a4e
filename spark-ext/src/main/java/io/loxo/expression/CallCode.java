package io.loxo.expression;

import io.loxo.declare.KindCheck;
import io.loxo.declare.Lift;
import io.loxo.declare.OnError;
import io.loxo.declare.Overload;
import io.loxo.interop.Cancellation;
import io.loxo.interop.Scala;
import io.loxo.planar.jts.Failure;
import io.loxo.planar.prepared.PreparedShape;
import io.loxo.planar.prepared.PreparedShapeCache;
import io.loxo.shape.Kind;
import io.loxo.sphere.chart.Lifted;
import io.loxo.surface.GridSurface;
import io.loxo.types.SpatialUDT;
import io.loxo.wkb.Ewkb;
import io.loxo.wkb.Wkb;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.catalyst.expressions.Cast;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.GetStructField;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.catalyst.expressions.codegen.CodeGenerator;
import org.apache.spark.sql.catalyst.expressions.codegen.CodegenContext;
import org.apache.spark.sql.catalyst.expressions.codegen.ExprCode;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;

/** Writes the generated code of one call: the arguments, then a direct call of the static method. */
final class CallCode {
    private final SpatialCall call;
    private final Kernel kernel;
    private final CodegenContext context;
    private final String isNull;
    private final String value;
    private final String valueType;

    /** In a call on a grid: the variable for the SRID, and the code that reads it from the arguments. */
    private final String srid;

    private final StringBuilder sridReading = new StringBuilder();

    CallCode(SpatialCall call, CodegenContext context, ExprCode target) {
        this.call = call;
        this.kernel = call.kernel();
        this.context = context;
        this.isNull = target.isNull().code();
        this.value = target.value().code();
        this.valueType = CodeGenerator.javaType(call.dataType());
        this.srid = context.freshName("srid");
    }

    String write() {
        String declarations = "boolean " + isNull + " = true;\n" + valueType + " " + value + " = "
                + CodeGenerator.defaultValue(call.dataType(), false) + ";\n";
        return declarations + (isSameForAllRows(call) ? once(evaluation()) : evaluation());
    }

    private String evaluation() {
        StringBuilder code = new StringBuilder("do {\n");
        boolean gathered = kernel.gathers(call.argumentTypes());
        List<String> arguments = new ArrayList<>();
        for (Expression child : Scala.list(call.children())) {
            ExprCode argument = child.genCode(context);
            code.append(argument.code()).append('\n');
            if (child.nullable()) {
                code.append("if (" + argument.isNull() + ") break;\n");
            }
            if (child.dataType() instanceof SpatialUDT<?> udt
                    && udt.spatialType().kind() != Kind.POINT) {
                code.append(Cancellation.class.getName() + ".checkIfLarge(" + argument.value() + ");\n");
            }
            int position = arguments.size();
            arguments.add(pass(
                    position, argument.value().code(), child.dataType(), kernel.parameterType(position, gathered)));
        }
        String lifted = context.freshName("lifted");
        String lifting =
                kernel.lift().usesChart() ? lift(arguments, lifted) : kernel.lift() == Lift.GRID ? readSrid() : "";
        String list = String.join(", ", arguments);
        if (gathered) {
            list = "new " + kernel.parameterTypes().get(0).getCanonicalName() + " {" + list + "}";
        }
        for (Class<?> parameter : kernel.filledIn()) {
            list += ", " + fillIn(parameter);
        }
        String invocation = kernel.owner().getName() + "." + kernel.methodName() + "(" + list + ")";
        boolean goesBack =
                kernel.lift().usesChart() && kernel.method().getReturnType().isArray();
        return code.append(guard(lifting + assign(goesBack ? lifted + ".back(" + invocation + ")" : invocation)))
                .append("} while (false);\n")
                .toString();
    }

    /** Given as a constant, a surface's methods are inlined by the JIT compiler. */
    private String fillIn(Class<?> parameter) {
        Enum<?> constant = kernel.constant(parameter, call);
        return constant == null
                ? GridSurface.class.getName() + ".of(" + srid + ")"
                : constant.getDeclaringClass().getName() + "." + constant.name();
    }

    /** An array with no shape names no grid, and gives NULL. */
    private String readSrid() {
        return "int %1$s = %2$s;\n%3$sif (%1$s == %2$s) break;\n".formatted(srid, Ewkb.NO_SRID, sridReading);
    }

    /** Declares the variable that holds the shapes on their chart, and puts those in place of the arguments. */
    private String lift(List<String> arguments, String lifted) {
        List<String> shapes = arguments.subList(0, Lifted.shapeCount(kernel.parameterTypes()));
        String declaration = "%1$s %2$s = %1$s.of(%3$s.%4$s, new Object[] {%5$s});\n"
                .formatted(
                        Lifted.class.getName(), lifted, Lift.class.getName(), kernel.lift(), String.join(", ", shapes));
        for (int i = 0; i < shapes.size(); i++) {
            shapes.set(
                    i, "(" + kernel.parameterTypes().get(i).getCanonicalName() + ") " + lifted + ".shape(" + i + ")");
        }
        return declaration;
    }

    private String pass(int position, String variable, DataType type, Class<?> parameter) {
        String argument = ValueConversion.of(type, parameter).code("in", variable, parameter.getCanonicalName());
        int kinds = kernel.rowChecks().get(position);
        if (kernel.lift() == Lift.GRID && GridBoundary.isProjected(type)) {
            String stored = context.freshName("stored");
            sridReading.append("%1$s %2$s = %3$s;\n%4$s = %5$s.commonSrid(%4$s, %2$s);\n"
                    .formatted(
                            type instanceof ArrayType ? "byte[][]" : "byte[]",
                            stored,
                            argument,
                            srid,
                            Ewkb.class.getName()));
            if (parameter == PreparedShape.class) {
                String slot = GridBoundary.class.getName();
                return field(slot, "new " + slot + "()") + ".hold(" + stored + ", " + kinds + ", "
                        + (position + kernel.firstArgument()) + ")";
            }
            argument = Ewkb.class.getName() + ".withoutSrid(" + stored + ")";
        }
        if (kinds != Overload.UNCHECKED) {
            argument = KindCheck.class.getName() + ".admit(" + argument + ", " + kinds + ", "
                    + (position + kernel.firstArgument()) + ")";
        }
        if (parameter == PreparedShape.class) {
            String slot = PreparedShapeCache.class.getName();
            argument = field(slot, "new " + slot + "()") + ".hold(" + argument + ")";
        }
        return argument;
    }

    private String assign(String invocation) {
        Class<?> returned = kernel.method().getReturnType();
        String result = context.freshName("result");
        String present = returned == double.class
                ? "!Double.isNaN(" + result + ")"
                : returned.isPrimitive() ? "true" : result + " != null";
        return returned.getCanonicalName() + " " + result + " = " + invocation + ";\n"
                + "if (" + present + ") {\n"
                + value + " = "
                + withSrid(ValueConversion.of(call.dataType(), returned).code("out", result, valueType)) + ";\n"
                + isNull + " = false;\n"
                + "}\n";
    }

    private String withSrid(String result) {
        if (kernel.lift() != Lift.GRID || !GridBoundary.holdsProjected(call.dataType())) {
            return result;
        }
        if (call.dataType() instanceof SpatialUDT) {
            return Wkb.class.getName() + ".withSrid(" + result + ", " + srid + ")";
        }
        String type = context.addReferenceObj("type", call.dataType(), DataType.class.getName());
        return "(%s) %s.withSrid(%s, %s, %s)".formatted(valueType, GridBoundary.class.getName(), result, type, srid);
    }

    private String guard(String code) {
        String thrown = context.freshName("thrown");
        String cause = kernel.lift() == Lift.GRID ? Failure.class.getName() + ".withoutPlace(" + thrown + ")" : thrown;
        String rethrow = "throw " + SpatialError.class.getName() + ".in(\"" + kernel.name() + "\", " + cause + ");\n";
        return "try {\n" + code + "} catch (RuntimeException " + thrown + ") {\n"
                + (kernel.onError() == OnError.GIVE_NULL ? "" : rethrow) + "}\n";
    }

    /** Spark folds calls over literals, but would compute one over a scalar subquery again for each row. */
    private String once(String evaluation) {
        String done = field("boolean", "false");
        String keptIsNull = field("boolean", "true");
        String keptValue = field(valueType, CodeGenerator.defaultValue(call.dataType(), false));
        return "if (!" + done + ") {\n" + evaluation
                + keptIsNull + " = " + isNull + ";\n" + keptValue + " = " + value + ";\n" + done + " = true;\n}\n"
                + isNull + " = " + keptIsNull + ";\n" + value + " = " + keptValue + ";\n";
    }

    static boolean isSameForAllRows(Expression expression) {
        return expression instanceof Literal
                || expression instanceof SpatialLiteral
                || NetworkName.TYPE.equals(expression.dataType())
                || expression instanceof org.apache.spark.sql.execution.ScalarSubquery
                || ((expression instanceof SpatialCall
                                || expression instanceof GetStructField
                                || expression instanceof Cast)
                        && expression.children().forall(CallCode::isSameForAllRows));
    }

    private String field(String type, String initial) {
        return context.addMutableState(type, "spatial", name -> name + " = " + initial + ";", false, true);
    }
}
