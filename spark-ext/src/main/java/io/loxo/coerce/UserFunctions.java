package io.loxo.coerce;

import io.loxo.expression.Relabel;
import io.loxo.interop.CaseClasses;
import io.loxo.interop.Scala;
import io.loxo.shape.Family;
import io.loxo.shape.SpatialType;
import io.loxo.types.SpatialTypes;
import io.loxo.types.SpatialUDT;
import java.util.List;
import org.apache.spark.api.python.PythonEvalType;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.PythonUDF;
import org.apache.spark.sql.catalyst.expressions.ScalaUDF;
import org.apache.spark.sql.types.AbstractDataType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;

/** Lets shapes into and out of the kinds of UDF in which Spark would refuse them. */
final class UserFunctions {
    private UserFunctions() {}

    static Expression fit(Expression expression) {
        if (expression instanceof PythonUDF udf
                && udf.childrenResolved()
                && udf.dataType() instanceof SpatialUDT
                && (udf.evalType() == PythonEvalType.SQL_SCALAR_PANDAS_UDF()
                        || udf.evalType() == PythonEvalType.SQL_SCALAR_PANDAS_ITER_UDF())) {
            // Spark 4.0 insists that Arrow gives back the declared type, and Arrow has only the bytes.
            return new Relabel(CaseClasses.with(udf, "dataType", DataTypes.BinaryType), udf.dataType());
        }
        return expression instanceof ScalaUDF udf && udf.childrenResolved() ? fitScala(udf) : expression;
    }

    /**
     * A typed UDF names only JTS classes, which stand for geometry. It takes the other families too, and then gives its
     * result in theirs. Projected shapes arrive as their bare numbers, or as geography if they stand beside that.
     */
    private static Expression fitScala(ScalaUDF udf) {
        List<Expression> arguments = Scala.list(udf.children());
        List<AbstractDataType> wanted = Scala.list(udf.inputTypes());
        boolean hasGeography = udf.children().exists(argument -> is(argument.dataType(), Family.GEOGRAPHY));
        Expression srid = null;
        boolean changed = false;
        for (int i = 0; i < Math.min(wanted.size(), arguments.size()); i++) {
            Expression shape = arguments.get(i);
            boolean isProjected = is(shape.dataType(), Family.PROJECTED);
            if (wanted.get(i) instanceof SpatialUDT<?> own
                    && is(own, Family.GEOMETRY)
                    && (isProjected || is(shape.dataType(), Family.GEOGRAPHY))) {
                if (hasGeography) {
                    arguments.set(i, new Relabel(Conversion.CAST.convert(shape, geography(own)), own));
                } else {
                    srid = srid == null ? GridParts.srid(shape) : srid;
                    arguments.set(
                            i, Conversion.CAST.convert(GridParts.numbers(shape, srid, SpatialTypes.ANYGEOMETRY), own));
                }
                changed = true;
            }
        }
        if (!changed) {
            return udf;
        }
        Expression call = udf.withNewChildren(Scala.seq(arguments));
        if (!TypeTree.holdsShapes(udf.dataType())) {
            return call;
        }
        if (udf.dataType() instanceof SpatialUDT<?> result
                && udf.children().forall(argument -> !is(argument.dataType(), Family.GEOMETRY))) {
            return srid == null ? new Relabel(call, geography(result)) : GridParts.labelled(call, srid);
        }
        throw Scala.analysisError(
                "It is not clear whether the shapes that this UDF returns are geometry or geography. Give it shapes of one family and let it return one shape, or use a Java UDF, which declares its result's type.");
    }

    private static boolean is(DataType type, Family family) {
        return type instanceof SpatialUDT<?> udt && udt.spatialType().family() == family;
    }

    private static DataType geography(SpatialUDT<?> type) {
        return SpatialTypes.of(
                SpatialType.of(Family.GEOGRAPHY, type.spatialType().kind()));
    }
}
