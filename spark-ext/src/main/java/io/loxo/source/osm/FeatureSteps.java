package io.loxo.source.osm;

import io.loxo.files.osm.features.Shapes;
import io.loxo.types.SpatialTypes;
import io.loxo.wkb.Wkb;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.DataType;
import org.jspecify.annotations.Nullable;

/** The steps of osm_features, each of which gives a shape. */
enum FeatureSteps implements Step {
    /** Takes a node's point. */
    POINT,
    /** Takes a way's id, and the positions and points of its nodes. */
    LINE,
    /** Takes a way's tags, the ids of its nodes, and its line. */
    WAY,
    /** Takes a relation's tags, and the positions, members and shapes of its parts. */
    RELATION;

    @Override
    public DataType type() {
        return SpatialTypes.ANYGEOGRAPHY;
    }

    @Override
    public @Nullable Object apply(InternalRow row) {
        return switch (this) {
            case POINT -> Values.shape(row, 0);
            case LINE -> Shapes.line(row.getLong(0), Values.list(row.getArray(1), 2, FeatureSteps::vertex));
            case WAY ->
                row.isNullAt(2)
                        ? null
                        : Shapes.ofWay(
                                Values.tags(row.getMap(0)), row.getArray(1).toLongArray(), row.getBinary(2));
            case RELATION ->
                row.isNullAt(1)
                        ? null
                        : Shapes.ofRelation(
                                Values.tags(row.getMap(0)), Values.list(row.getArray(1), 3, FeatureSteps::part));
        };
    }

    private static Shapes.Vertex vertex(InternalRow row) {
        byte[] point = row.getBinary(1);
        return new Shapes.Vertex(row.getInt(0), Wkb.x(point), Wkb.y(point));
    }

    private static Shapes.Part part(InternalRow row) {
        return new Shapes.Part(row.getInt(0), ElementRows.member(row.getStruct(1, 3)), Values.shape(row, 2));
    }
}
