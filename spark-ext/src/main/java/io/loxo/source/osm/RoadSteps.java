package io.loxo.source.osm;

import static org.apache.spark.sql.types.DataTypes.BooleanType;
import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.IntegerType;
import static org.apache.spark.sql.types.DataTypes.LongType;
import static org.apache.spark.sql.types.DataTypes.createArrayType;

import io.loxo.files.osm.roads.Edges;
import io.loxo.files.osm.roads.Junctions;
import io.loxo.files.osm.roads.Profile;
import io.loxo.files.osm.roads.Restriction;
import io.loxo.files.osm.roads.RoadNode;
import io.loxo.files.osm.roads.Turns;
import io.loxo.types.SpatialTypes;
import io.loxo.wkb.Wkb;
import java.util.List;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.util.ArrayData;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** The steps of osm_roads, and the structs in which their records travel. */
@SuppressWarnings("EnumOrdinal") // a role travels as its number within one query, and is never stored
final class RoadSteps {
    private static final RoadNode.Role[] ROLES = RoadNode.Role.values();
    private static final StructType PLACE =
            new StructType().add("lon", DoubleType).add("lat", DoubleType).add("role", IntegerType);
    private static final StructType RESTRICTION = new StructType()
            .add("via", LongType)
            .add("is_only", BooleanType)
            .add("from_ways", createArrayType(LongType))
            .add("to_ways", createArrayType(LongType));
    private static final StructType ROAD_NODE = new StructType()
            .add("way_id", LongType)
            .add("position", IntegerType)
            .add("node", LongType)
            .add("lon", DoubleType)
            .add("lat", DoubleType)
            .add("role", IntegerType)
            .add("restrictions", createArrayType(RESTRICTION));
    private static final StructType END = new StructType()
            .add("node", LongType)
            .add("edge", LongType)
            .add("way_id", LongType)
            .add("starts_way", BooleanType)
            .add("arrives", BooleanType)
            .add("leaves", BooleanType)
            .add("restrictions", createArrayType(RESTRICTION));
    private static final StructType EDGE = new StructType()
            .add("id", LongType)
            .add("geometry", SpatialTypes.GEOGLINESTRING)
            .add("from_node", LongType)
            .add("to_node", LongType)
            .add("oneway", BooleanType)
            .add("speed", DoubleType)
            .add("ends", createArrayType(END));
    private static final StructType BAN = new StructType().add("id", LongType).add("banned", LongType);

    /** The fields of a road's node, as SQL. */
    static final String ROAD_NODE_FIELDS = String.join(", ", ROAD_NODE.fieldNames());

    /** The fields of an end of an edge, as SQL. */
    static final String END_FIELDS = String.join(", ", END.fieldNames());

    private RoadSteps() {}

    /** Takes a way's tags. */
    record IsRoad(Profile profile) implements Step {
        @Override
        public DataType type() {
            return BooleanType;
        }

        @Override
        public Object apply(InternalRow way) {
            return profile.direction(Values.tags(way.getMap(0))) != Profile.Direction.NONE;
        }
    }

    /** Takes a node's point and tags. */
    record ReadNode(Profile profile) implements Step {
        @Override
        public DataType type() {
            return PLACE;
        }

        @Override
        public Object apply(InternalRow node) {
            byte[] point = node.getBinary(0);
            RoadNode.Role role =
                    profile.isStoppedBy(Values.tags(node.getMap(1))) ? RoadNode.Role.BARRIER : RoadNode.Role.VERTEX;
            return Values.row(Wkb.x(point), Wkb.y(point), role.ordinal());
        }
    }

    /** Takes a relation's tags and members. */
    record ReadRestriction(Profile profile) implements Step {
        @Override
        public DataType type() {
            return RESTRICTION;
        }

        @Override
        public @Nullable Object apply(InternalRow relation) {
            // Spark may move this step before the test of the element's kind.
            if (relation.isNullAt(1)) {
                return null;
            }
            Restriction restriction = Restriction.of(
                    profile,
                    Values.tags(relation.getMap(0)),
                    Values.list(relation.getArray(1), 3, ElementRows::member));
            return restriction == null ? null : row(restriction);
        }
    }

    /** Takes the roads' nodes at one place. */
    record FindJunctions() implements Step {
        @Override
        public DataType type() {
            return createArrayType(ROAD_NODE);
        }

        @Override
        public Object apply(InternalRow place) {
            return Values.array(
                    Junctions.at(roadNodes(place.getArray(0))),
                    node -> Values.row(
                            node.way(),
                            node.position(),
                            node.node(),
                            node.lon(),
                            node.lat(),
                            node.role().ordinal(),
                            Values.array(node.restrictions(), RoadSteps::row)));
        }
    }

    /** Takes a way's id, tags and nodes. */
    record CutWay(Profile profile) implements Step {
        @Override
        public DataType type() {
            return createArrayType(EDGE);
        }

        @Override
        public Object apply(InternalRow way) {
            return Values.array(
                    Edges.of(profile, way.getLong(0), Values.tags(way.getMap(1)), roadNodes(way.getArray(2))),
                    edge -> Values.row(
                            edge.id(),
                            edge.line(),
                            edge.fromNode(),
                            edge.toNode(),
                            edge.oneway(),
                            edge.speed(),
                            Values.array(edge.ends(), RoadSteps::row)));
        }
    }

    /** Takes the ends of edges at one via node. */
    record BanTurns() implements Step {
        @Override
        public DataType type() {
            return createArrayType(BAN);
        }

        @Override
        public Object apply(InternalRow node) {
            List<Turns.End> ends = Values.list(
                    node.getArray(0),
                    END.size(),
                    end -> new Turns.End(
                            end.getLong(0),
                            end.getLong(1),
                            end.getLong(2),
                            end.getBoolean(3),
                            end.getBoolean(4),
                            end.getBoolean(5),
                            restrictions(end, 6)));
            return Values.array(Turns.banned(ends), ban -> Values.row(ban.from(), ban.to()));
        }
    }

    private static InternalRow row(Restriction restriction) {
        return Values.row(
                restriction.via(), restriction.isOnly(),
                Values.array(restriction.from(), id -> id), Values.array(restriction.to(), id -> id));
    }

    private static InternalRow row(Turns.End end) {
        return Values.row(
                end.node(),
                end.edge(),
                end.way(),
                end.startsWay(),
                end.arrives(),
                end.leaves(),
                Values.array(end.restrictions(), RoadSteps::row));
    }

    private static List<RoadNode> roadNodes(ArrayData nodes) {
        return Values.list(
                nodes,
                ROAD_NODE.size(),
                node -> new RoadNode(
                        node.getLong(0),
                        node.getInt(1),
                        node.getLong(2),
                        node.getDouble(3),
                        node.getDouble(4),
                        ROLES[node.getInt(5)],
                        restrictions(node, 6)));
    }

    private static List<Restriction> restrictions(InternalRow row, int field) {
        return row.isNullAt(field)
                ? List.of()
                : Values.list(
                        row.getArray(field),
                        RESTRICTION.size(),
                        one -> new Restriction(
                                one.getLong(0),
                                one.getBoolean(1),
                                Values.ids(one.getArray(2)),
                                Values.ids(one.getArray(3))));
    }
}
