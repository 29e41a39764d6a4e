"""Shapely shapes in rows, UDFs, pandas and GeoPandas, and the generated functions."""

import inspect
import math

import pandas
import pytest
import shapely
from pyspark.errors import AnalysisException
from pyspark.sql.functions import lit, pandas_udf, udf
from pyspark.sql.types import ArrayType, StructType
from shapely import LineString, Point, Polygon

import loxo
from loxo import functions, types

pytestmark = pytest.mark.version_sensitive
CLOCKWISE = Polygon([(0, 0), (0, 3), (4, 0)])
COUNTER_CLOCKWISE = Polygon([(0, 0), (4, 0), (0, 3)])
METRES_PER_UNIT = 0.149053797
ALL_TYPES = [udt for udt in types.SpatialUDT.__subclasses__() if udt not in (types.TrackUDT, types.ProjectedUDT)]


def test_every_type_is_collected_and_created(spark):
    parts = {"Point": "(1 2)", "LineString": "(1 2, 3 4)", "Polygon": "((0 0, 4 0, 0 3, 0 0))"}
    texts = {kind: kind + body for kind, body in parts.items()}
    texts |= {f"Multi{kind}": f"Multi{kind}({body})" for kind, body in parts.items()}
    texts["Any"] = "GEOMETRYCOLLECTION(POINT EMPTY, POINT(1 2))"
    literals = (f"{udt.typeName()} '{texts[udt._kind]}' AS {udt.typeName()}" for udt in ALL_TYPES)
    df = spark.sql("SELECT " + ", ".join(literals))
    row = df.first()
    assert len(row) == 14
    assert [type(field.dataType) for field in df.schema] == ALL_TYPES
    assert [shape.wkt for shape in row] == [shapely.from_wkt(texts[udt._kind]).wkt for udt in ALL_TYPES]
    assert [shapely.get_srid(shape) for shape in row] == [0] * 7 + [4326] * 7
    again = spark.createDataFrame([row, [None] * 14], df.schema.toNullable())
    assert again.exceptAll(df).collect() == [(None,) * 14]


def test_created_shapes_are_in_the_stored_form(spark):
    raised = shapely.force_3d(Polygon([(-0.0, 0), (0, 3), (4, 0)]), 7)
    with pytest.warns(loxo.LoxoWarning, match="heights"):
        df = spark.createDataFrame([(raised,)], StructType().add("g", types.MultiPolygonUDT()))
    assert df.where("g = mpolygon '(((0 0, 4 0, 0 3, 0 0)))'").count() == 1


def test_the_family_is_inferred_from_the_srid(spark):
    rows = [(Point(1, 2), loxo.geography(Point(1, 2))), (CLOCKWISE, None)]
    df = spark.createDataFrame(rows, ["a", "b"])
    assert df.select("*").dtypes == [("a", "anygeometry"), ("b", "anygeography")]
    assert df.collect() == [rows[0], (COUNTER_CLOCKWISE, None)]


@pytest.mark.parametrize(
    ("shape", "message"),
    [
        (CLOCKWISE, "does not fit the type point"),
        (Point(), "cannot hold an empty point"),
        (Point(1, math.inf), "NaN or infinite"),
        (loxo.geography(Point(1, 2)), "is in degrees"),
        (shapely.set_srid(Point(1, 2), 3857), "has SRID 3857"),
    ],
)
def test_a_shape_that_does_not_fit_is_refused(spark, shape, message):
    with pytest.raises(ValueError, match=message):
        spark.createDataFrame([(shape,)], StructType().add("g", types.PointUDT())).collect()


def ewkb(shapes):
    """Unlike Shapely's own equality, this also compares the SRIDs."""
    return shapely.to_wkb(list(shapes), include_srid=True).tolist()


def test_projected_shapes_keep_their_srid_and_every_bit(spark):
    texts = ["POINT(530000.1 180000.30000000005)", "POINT EMPTY", "GEOMETRYCOLLECTION(MULTIPOINT(1 2), POINT EMPTY)"]
    shapes = [loxo.projected(shapely.from_wkt(text), 27700) for text in texts]
    given = [*shapes, loxo.projected(CLOCKWISE, 102003), None]
    stored = ewkb([*shapes, loxo.projected(COUNTER_CLOCKWISE, 102003), None])
    literals = [f"projected 'SRID=27700;{text}'" for text in texts] + [f"projected 'SRID=102003;{CLOCKWISE}'", "NULL"]
    parsed = spark.sql(f"SELECT explode(array({', '.join(literals)})) AS g")
    inferred = spark.createDataFrame([(shape,) for shape in given], ["g"])
    declared = spark.createDataFrame(pandas.DataFrame({"g": given}), StructType().add("g", types.ProjectedUDT()))
    for df in parsed, inferred, declared:
        assert df.select("*").dtypes == [("g", "projected")]
        assert [row[0] for row in df.selectExpr("g::binary").collect()] == stored
        assert ewkb(row.g for row in df.collect()) == ewkb(df.toPandas().g) == stored


def test_a_projected_column_refuses_shapes_with_no_grid(spark):
    schema = StructType().add("g", types.ProjectedUDT())
    for shape, message in (Point(1, 2), "loxo.projected"), (loxo.geography(Point(1, 2)), "is in degrees"):
        with pytest.raises(ValueError, match=message):
            spark.createDataFrame([(shape,)], schema).collect()
    with pytest.raises(ValueError, match=r"loxo\.geography"):
        loxo.projected(Point(1, 2), 4326)
    with pytest.raises(ValueError, match="has SRID 27700"):
        functions.st_pings(loxo.projected(shapely.from_wkt("LINESTRING M (1 2 0, 3 4 60)"), 27700))


def test_projected_shapes_go_through_udfs_and_pandas_functions(spark):
    df = spark.sql("SELECT id, IF(id = 0, NULL, ST_MakeEnvelope(0, 0, 4, 2, 27700)) AS g FROM range(0, 2, 1, 1)")
    centres = [udf(lambda g: g and g.centroid, types.ProjectedUDT(), useArrow=arrow)("g") for arrow in (False, True)]
    assert [ewkb(row) for row in df.select(centres).collect()] == [
        [None] * 2,
        ewkb([loxo.projected(Point(2, 1), 27700)] * 2),
    ]
    same = pandas_udf(lambda shapes: shapes, types.ProjectedUDT())
    passed = (
        df.mapInPandas(lambda frames: frames, df.schema).groupBy("id").applyInPandas(lambda frame: frame, df.schema)
    )
    rows = passed.select("id", functions.st_area(same("g")), functions.st_srid("g")).collect()
    assert sorted(map(tuple, rows)) == [(0, None, None), (1, 8, 27700)]


@pytest.mark.parametrize("coordinates", ["world-point", "degrees"])
def test_a_constant_is_in_the_grid_that_its_srid_names(spark, coordinates):
    df = spark.sql("SELECT ST_Point(500000, 0, 32633) AS g")
    bare = Point(500300, 400)
    spark.conf.set("spark.loxo.coordinates", coordinates)
    try:
        others = [loxo.projected(bare, 32633), functions.st_setsrid(bare, 32633), loxo.geography(Point(15, 0))]
        assert df.select([functions.st_distance("g", other) for other in others]).first() == pytest.approx(
            (500, 500, 0), abs=1e-6
        )
        for other, message in [
            # The numbers of a bare shape may as well be degrees, so it never takes the grid of the column.
            (bare, "ST_SetSRID" if coordinates == "world-point" else "Latitude out of range"),
            (loxo.projected(bare, 32634), "32633.*32634"),
            (loxo.projected(bare, 999999), "999999"),
        ]:
            with pytest.raises(Exception, match=message):
                df.select(functions.st_distance("g", other)).collect()
    finally:
        spark.conf.unset("spark.loxo.coordinates")


@pytest.mark.parametrize("arrow", [False, True])
def test_udfs_and_pandas_take_and_give_shapes(spark, arrow):
    spark.conf.set("spark.sql.execution.arrow.pyspark.enabled", arrow)
    corners = udf(
        lambda g: g and [Point(xy) for xy in g.exterior.coords[1:3]], ArrayType(types.PointUDT()), useArrow=False
    )
    hull = udf(lambda g: g and g.convex_hull, types.PolygonUDT(), useArrow=arrow)
    schema = StructType().add("g", types.PolygonUDT())
    df = spark.createDataFrame(pandas.DataFrame({"g": [CLOCKWISE, None]}), schema).coalesce(1)
    frame = df.select("g", functions.st_area(hull("g")).alias("area"), corners("g")[0].alias("corner")).toPandas()
    assert frame["g"].tolist() == [COUNTER_CLOCKWISE, None]
    assert frame["area"][0] == pytest.approx(6 * METRES_PER_UNIT**2)
    assert frame["corner"].tolist() == [Point(4, 0), None]


def test_functions_take_columns_names_numbers_text_and_shapes(spark):
    df = spark.createDataFrame([(500000.0, 0.0, "POINT(3 4)")], "x double, y double, wkt string")
    row = df.select(
        functions.st_distance(functions.st_geomfromtext("wkt"), Point(0, 0)),
        functions.st_astext(functions.st_point(1 / 3, df.y), digits=2),
        functions.st_transform("x", "y", "EPSG:32633"),
        functions.st_transform(lit("POINT(500000 0)"), "EPSG:32633"),
        functions.st_relate(CLOCKWISE, Point(1, 1), "T********"),
        functions.st_collect([Point(1, 2), functions.st_point("y", 1)]),
        functions.st_length(loxo.geography(LineString([(0, 0), (1, 0)]))),
        functions.st_area(None),
        functions.if_(False, 1, True, 2, 3),
    ).first()
    assert row[0] == pytest.approx(5 * METRES_PER_UNIT)
    assert row[1] == "POINT(0.33 0)"
    assert row[2].equals_exact(Point(15, 0), 1e-9)
    assert row[3] == row[2]
    assert row[4:6] == (True, shapely.MultiPoint([(1, 2), (0, 1)]))
    assert row[6] == pytest.approx(6378137 * math.pi / 180)
    assert row[7:] == (None, 2)


def test_pandas_functions_give_back_what_they_are_given(spark):
    df = spark.sql("SELECT id, IF(id = 0, NULL, ST_GeogPoint(id, 45)) AS g FROM range(3)")
    same = pandas_udf(lambda shapes: shapes, types.GeogPointUDT())
    for result in [
        df.mapInPandas(lambda frames: frames, df.schema),
        df.groupBy("id").applyInPandas(lambda frame: frame, df.schema),
        df.select("id", same("g").alias("g")),
    ]:
        assert result.schema["g"].dataType == types.GeogPointUDT()
        assert sorted(map(tuple, result.collect())) == [(0, None), (1, Point(1, 45)), (2, Point(2, 45))]


@pytest.mark.slow
def test_a_function_with_state_gives_shapes_as_binary(spark, tmp_path):
    pings = spark.sql("SELECT 1 AS van, ST_GeogPoint(15 + id, 45) AS position FROM range(2)")
    pings.write.parquet(str(tmp_path / "pings"))

    def path_so_far(key, frames, state):
        # Whether shapes come as WKB depends on the version of Spark.
        given = [shape for frame in frames for shape in frame["position"]]
        points = [shapely.from_wkb(shape) if isinstance(shape, bytes) else shape for shape in given]
        yield pandas.DataFrame({"path": [LineString(sorted(points, key=lambda point: point.x)).wkb]})

    vans = spark.readStream.schema(pings.schema).parquet(str(tmp_path / "pings")).groupBy("van")
    paths = vans.applyInPandasWithState(path_so_far, "path binary", "seen long", "append", "NoTimeout")
    stream = paths.select(functions.st_geogfromwkb("path")).writeStream.format("memory").queryName("paths")
    stream.trigger(availableNow=True).start().awaitTermination()
    assert spark.table("paths").collect() == [(LineString([(15, 45), (16, 45)]),)]


def test_a_shape_as_a_parameter_says_what_to_pass(spark):
    # Over Spark Connect the refusal is PySpark's own.
    with pytest.raises(TypeError, match=r"Pass shape\.wkb|UNSUPPORTED_DATA_TYPE"):
        spark.sql("SELECT ST_X(:g)", args={"g": Point(1, 2)})
    assert spark.sql("SELECT ST_X(ST_GeogFromWKB(:g))", args={"g": Point(1, 2).wkb}).first()[0] == 1


def test_errors_come_as_pysparks_own(spark):
    with pytest.raises(AnalysisException, match=r"ST_Area cannot take \(point\)"):
        spark.range(1).select(functions.st_area(Point(1, 2))).collect()
    with pytest.raises(Exception, match="Malformed WKT input in ST_GeomFromText"):
        spark.range(1).select(functions.st_geomfromtext(lit("POINT(1)"))).collect()


def test_every_sql_function_has_a_documented_twin(spark):
    registered = {row[0].split(".")[-1] for row in spark.sql("SHOW FUNCTIONS LIKE 'loxo_*'").collect()}
    dialect = {"loxo_cast", "loxo_try_cast", "loxo_literal", "loxo_operator", "loxo_grid", "loxo_warnings"}
    # A table function's twin takes DataFrames, and stands in the package itself.
    tables = {"loxo_" + name for name in loxo.__all__}
    # These take no DataFrame, so spark.sql and loxo.read serve.
    tables |= {"loxo_osm_features", "loxo_osm_roads"}
    assert {"loxo_" + name.rstrip("_") for name in functions.__all__} == registered - dialect - tables
    assert all("In SQL" in inspect.getdoc(getattr(functions, name)) for name in functions.__all__)


def test_a_dataframe_join_is_indexed(spark):
    points = spark.range(10).select("id", functions.st_point("id", 1).alias("p"))
    zones = spark.createDataFrame([(CLOCKWISE,)], ["zone"])
    joined = points.join(zones, functions.st_contains("zone", "p"))
    assert sorted(row.id for row in joined.collect()) == [1, 2]
    joined.createOrReplaceTempView("joined")
    assert "SpatialJoin" in spark.sql("EXPLAIN SELECT * FROM joined").first()[0]


def test_nearest_neighbours_beside_a_python_udf(spark):
    spark.udf.register("differ", udf(lambda a, b: a != b, "boolean", useArrow=False))
    points = "(SELECT id, ST_Point(id * id, 0) g FROM range(3))"
    join = f"SELECT a.id, b.id FROM {points} a %s JOIN {points} b ON ST_KNN(a.g, b.g, 2) AND differ(a.id, b.id)"
    assert sorted(map(tuple, spark.sql(join % "").collect())) == [(0, 1), (1, 0), (2, 1)]
    with pytest.raises(AnalysisException, match="Move it to WHERE"):
        spark.sql(join % "LEFT").collect()
