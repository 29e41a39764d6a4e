package io.loxo.source;

import static java.util.Objects.requireNonNull;

import io.loxo.crs.Crs;
import io.loxo.crs.Definition;
import io.loxo.crs.Grid;
import io.loxo.files.geopackage.GeoPackageWriter;
import io.loxo.settings.FileOption;
import io.loxo.shape.Family;
import io.loxo.shape.Kind;
import io.loxo.shape.LoxoException;
import io.loxo.shape.SpatialType;
import io.loxo.types.SpatialTypes;
import io.loxo.wkb.Ewkb;
import io.loxo.wkb.RawShape;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * Which column gives a file its shapes, and in which system. The column of the option rawColumn is written as it is. Any other
 * is converted to the system of the option crs. Without that option, the first projected value gives the file its grid.
 */
public final class WrittenShapes {
    /** The option by which {@link OneFileLayer} gives the system of the layer that the rows will go into. */
    static final String LAYER_SYSTEM = "io.loxo.layer.system";

    /** The option by which {@link OneFileWrite} says that the layer keeps its rows, and so its system. */
    static final String APPENDS = "io.loxo.layer.appends";

    private final int position;
    /** Null for a raw column. */
    private final @Nullable SpatialType type;

    private final int replaced;
    private final double densify;
    private final @Nullable Crs ofLayer;
    private @Nullable Crs system;

    /** Whether the values choose the system, so that they must all be in one grid. */
    private boolean followsValues;

    public WrittenShapes(StructType schema, Map<String, String> options) {
        this(
                schema,
                options,
                IntStream.range(0, schema.size())
                        .filter(i -> schema.apply(i).name().equalsIgnoreCase(options.get(FileOption.RAW_COLUMN.key())))
                        .findFirst()
                        .orElseGet(() -> ShapeRows.shapeColumns(schema).get(0)));
    }

    /** For a format that holds several columns of shapes. */
    public WrittenShapes(StructType schema, Map<String, String> options, int position) {
        String crs = options.get(FileOption.CRS.key());
        this.position = position;
        densify = ReadOptions.densify(options);
        replaced = ShapeRows.shapeColumns(schema).stream().findFirst().orElse(-1);
        type = SpatialTypes.of(schema.apply(position).dataType());
        String layerSystem = options.get(LAYER_SYSTEM);
        ofLayer = layerSystem == null ? null : Crs.of(layerSystem);
        followsValues = type == SpatialType.PROJECTED && crs == null && !options.containsKey(APPENDS);
        system = crs != null ? Crs.of(crs) : type == null || followsValues ? null : usualSystem();
    }

    /** For a format whose standard has only degrees: projected values are converted too, unless the option crs is given. */
    public WrittenShapes preferringDegrees() {
        if (followsValues) {
            followsValues = false;
            system = Crs.LON_LAT;
        }
        return this;
    }

    /** Whether a projected column has had no value to tell its grid. */
    public boolean lacksGrid() {
        return followsValues && system == null;
    }

    public int position() {
        return position;
    }

    /** The position of the column whose place and name the shapes have in the file. */
    public int place() {
        return replaced < 0 ? position : replaced;
    }

    public boolean isRaw() {
        return type == null;
    }

    /** Whether a column is written beside the shapes. A raw column takes the place of the main one. */
    public boolean isField(int column) {
        return column != position && column != replaced;
    }

    public Kind kind() {
        return type == null ? Kind.GEOMETRYCOLLECTION : type.kind();
    }

    /** Of raw or projected shapes, it is known once one has been seen. */
    public Crs system() {
        return system == null ? usualSystem() : system;
    }

    /** The system as the file names it. */
    Definition definition() {
        // EPSG:4326 equals EPSG:4979, so the codes are compared too.
        boolean isOfLayer = ofLayer != null && system().equals(ofLayer) && system().srid() == ofLayer.srid();
        return isOfLayer ? GeoPackageWriter.SYSTEM_OF_LAYER : Definition.of(system());
    }

    private Crs usualSystem() {
        return ofLayer == null ? Crs.LON_LAT : ofLayer;
    }

    /** These formats mean a flat map, so a shape is cut where the map is cut, and its long arcs get more vertices. A track stays whole, with its times as M. */
    public @Nullable RawShape of(InternalRow row) {
        if (row.isNullAt(position)) {
            return null;
        }
        byte[] wkb = row.getBinary(position);
        if (type == null) {
            RawShape raw = RawShape.parse(wkb);
            if (system == null && raw.srid() == 0 && ofLayer == null) {
                throw Crs.unknown("the raw column", "has no SRID. Say what its coordinates are with the option crs");
            }
            if (system == null) {
                system = raw.srid() == 0 ? usualSystem() : Crs.of(raw.srid());
            }
            if (raw.srid() != 0
                    && raw.srid() != system.srid()
                    && !Crs.of(raw.srid()).equals(system)) {
                throw new LoxoException(
                        "Wrong SRID",
                        "a raw shape has SRID " + raw.srid() + ", and the file is in " + system
                                + ". Raw shapes are never reprojected");
            }
            return raw.in(system.srid());
        }
        if (type == SpatialType.PROJECTED) {
            byte[] numbers = ofProjected(Grid.of(Ewkb.srid(wkb)), Ewkb.withoutSrid(wkb));
            return RawShape.of(numbers, system().srid());
        }
        RawShape own = RawShape.of(wkb, system().srid());
        if (type == SpatialType.TRACK) {
            return new RawShape(system().write(own.flat()), own.z(), own.m(), own.srid());
        }
        // Geometry's edges are straight in World-Point. They are followed by arcs first, with half of the tolerance.
        boolean isGeometry = type.family() == Family.GEOMETRY;
        double metres = isGeometry ? densify / 2 : densify;
        return RawShape.of(
                system().toFile(isGeometry ? Crs.WORLD_POINT.toGeography(wkb, metres) : wkb, metres), own.srid());
    }

    private byte[] ofProjected(Grid grid, byte[] wkb) {
        if (system == null) {
            // A layer keeps its own entry for the grid, which may have heights or lack a code.
            system = ofLayer != null && isSame(ofLayer.grid(), grid) ? ofLayer : grid.crs();
        }
        Grid target = system.grid();
        if (isSame(target, grid)) {
            return wkb;
        }
        if (followsValues) {
            throw new LoxoException(
                    "Different grids",
                    "one shape has SRID " + requireNonNull(target).srid() + " and another has SRID " + grid.srid()
                            + ", and a file names only one system. Choose it with the option crs, or with ST_Transform");
        }
        // Between regional grids only the vertices move, as in ST_Transform.
        if (grid.isRegional() && target != null && target.isRegional()) {
            return grid.crs().convert(wkb, system);
        }
        if (Double.isNaN(densify)) {
            return system.toFile(grid.crs().toGeography(wkb), densify);
        }
        byte[] geography = grid.isRegional() ? grid.crs().followToGeography(wkb, densify / 2) : grid.toGeography(wkb);
        return system.toFile(geography, densify / 2);
    }

    private static boolean isSame(@Nullable Grid one, Grid other) {
        return one != null && one.srid() == other.srid();
    }
}
