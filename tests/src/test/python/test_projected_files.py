"""A file in a regional grid is read and written with every bit of its numbers. GDAL and PROJ give the answers."""

import json
import sqlite3
from contextlib import closing

import geopandas
import numpy
import pandas
import pyarrow.parquet
import pyogrio
import pyproj
import pytest
import shapely
from peer_files import FORMATS, load, save
from pyspark.sql.types import StructType

import loxo

LAYERS = ["shp", "gpkg", "fgb", "parquet"]
CORNERS = {
    "EPSG:27700": (530000, 180000),
    "EPSG:2263": (985000, 200000),  # in feet
    "EPSG:31467": (3500000, 5400000),  # north first
    "ESRI:102003": (-500000, 100000),
    "EPSG:7415": (155000, 463000),  # with heights
    "EPSG:25832": (500000, 5400000),
    "EPSG:3857": (1000000, 6000000),
}


def parcels(crs):
    """Their edges are so long that a conversion to geography would add vertices."""
    x, y = CORNERS[crs] + numpy.random.default_rng(7).random(2)
    hole = shapely.box(x + 0.1, y + 0.2, x + 10.3, y + 10.7)
    shapes = [shapely.box(x, y, x + 90000 / 7, y + 3e5) - hole, shapely.box(x - 1 / 3, y, x, y + 1e3 / 3), None]
    return geopandas.GeoDataFrame({"n": range(3)}, geometry=shapes, crs=crs)


def saved(crs, path):
    # GDAL's index of a FlatGeobuf takes no NULL.
    save(parcels(crs)[: 2 if path.suffix == ".fgb" else 3], path)
    return path


def bits(shapes):
    """Formats differ in which way a ring runs, and in whether one part makes a multipolygon."""
    return sorted(part.normalize().wkb for part in shapely.get_parts(list(shapes)))


def family(rows):
    return dict(rows.dtypes)["geometry"]


def place(spark, *ewkts):
    cells = ", ".join("(NULL)" if ewkt is None else f"('{ewkt}')" for ewkt in ewkts)
    return spark.sql(f"SELECT 1 AS n, CAST(col1::string AS projected) AS geometry FROM VALUES {cells}")


@pytest.mark.parametrize(
    ("kind", "crs"),
    [("shp", crs) for crs in list(CORNERS)[:5]]
    + [("gpkg", "EPSG:31467"), ("gpkg", "ESRI:102003"), ("fgb", "EPSG:2263"), ("parquet", "EPSG:7415")]
    + [("parquet", "EPSG:31467"), ("geojson", "EPSG:27700")],
)
def test_a_read_and_a_write_change_no_bit(spark, tmp_path, kind, crs):
    theirs = saved(crs, tmp_path / f"theirs.{kind}")
    rows = loxo.read(spark, theirs)
    flat = crs.replace("7415", "28992")
    assert family(rows) == "projected"
    loxo.write(rows, tmp_path / f"ours.{kind}", **({"crs": crs} if kind == "geojson" else {}))
    back = load(tmp_path / f"ours.{kind}")
    assert back.crs.to_authority() == tuple(flat.split(":"))
    assert bits(back.geometry) == bits(load(theirs).geometry)


def test_csv_labels_each_value(spark, tmp_path):
    (tmp_path / "a.csv").write_text("x;y\n530000,1;180000,7\n")
    rows = loxo.read(spark, tmp_path / "a.csv", crs="EPSG:27700").select("geometry")
    loxo.write(rows, tmp_path / "b.csv")
    assert "SRID=27700;POINT(530000.1 180000.7)" in (tmp_path / "b.csv").read_text()
    assert family(loxo.read(spark, tmp_path / "b.csv")) == "projected"
    plain = spark.read.schema(rows.schema).option("header", True).csv(str(tmp_path / "b.csv"))
    assert plain.selectExpr("geometry::string").first()[0] == "SRID=27700;POINT(530000.1 180000.7)"
    loxo.write(place(spark, "SRID=27700;POINT(1 2)", "SRID=25832;POINT(500000 0)"), tmp_path / "c.csv")
    assert family(loxo.read(spark, tmp_path / "c.csv")) == "geogpoint"


def test_a_csv_keeps_every_bit(spark, tmp_path):
    loxo.write(loxo.read(spark, saved("ESRI:102003", tmp_path / "a.gpkg")), tmp_path / "a.csv")
    # GDAL takes no SRID in a CSV.
    cells = pandas.read_csv(tmp_path / "a.csv").geometry.dropna().str.removeprefix("SRID=102003;")
    assert bits(shapely.from_wkt(cells)) == bits(parcels("ESRI:102003").geometry)
    assert loxo.read(spark, tmp_path / "a.csv").selectExpr("ST_SRID(geometry)").first()[0] == 102003


@pytest.mark.parametrize(("srid", "label"), [(4326, ""), (25833, "SRID=25833")])
def test_csv_takes_another_system(spark, tmp_path, srid, label):
    loxo.write(place(spark, "SRID=25832;POINT(700000 5400000)"), tmp_path / "a.csv", crs=srid)
    written, _, wkt = pandas.read_csv(tmp_path / "a.csv").geometry[0].rpartition(";")
    moved = pyproj.Transformer.from_crs(25832, srid, always_xy=True).transform(7e5, 54e5)
    assert written == label
    assert shapely.from_wkt(wkt).coords[0] == pytest.approx(moved, rel=1e-9)


@pytest.mark.parametrize("using", ["geojson", "geoparquet OPTIONS (crs 'EPSG:4326')"])
def test_a_table_whose_files_hold_degrees_has_geography(spark, using):
    query = "SELECT ST_Point(700000, 5400000, 25832) AS geometry"
    degrees = pyproj.Transformer.from_crs(25832, 4326, always_xy=True).transform(7e5, 54e5)
    try:
        spark.sql(f"CREATE TABLE made USING {using} AS {query}")
        spark.sql(f"INSERT INTO made {query}")
        assert [row.geometry.coords[0] for row in spark.table("made").collect()] == [pytest.approx(degrees)] * 2
        spark.sql(f"CREATE TABLE declared (geometry projected) USING {using}")
        with pytest.raises(Exception, match="Declare the column as geography"):
            spark.sql(f"INSERT INTO declared {query}")
    finally:
        spark.sql("DROP TABLE IF EXISTS made")
        spark.sql("DROP TABLE IF EXISTS declared")


def test_a_layer_with_no_shape_has_a_grid_only_if_it_is_given_one(spark, tmp_path):
    with pytest.warns(UserWarning, match="no shape tells the grid"):
        loxo.write(place(spark, None), tmp_path / "a.gpkg")
    loxo.write(place(spark, None).limit(0), tmp_path / "b.gpkg", crs="EPSG:27700")
    assert [pyogrio.read_info(tmp_path / name)["crs"] for name in ["a.gpkg", "b.gpkg"]] == ["EPSG:4326", "EPSG:27700"]
    assert family(loxo.read(spark, tmp_path / "b.gpkg")) == "projected"


@pytest.mark.parametrize("kind", ["shp", "parquet"])
def test_files_in_other_systems_are_never_mislabelled(spark, tmp_path, kind):
    def read(schema=None):
        reader = spark.read.format(FORMATS[kind])
        return (reader.schema(schema) if schema else reader).load(str(tmp_path))

    saved("EPSG:27700", tmp_path / f"a.{kind}")
    projected = read().schema
    saved("EPSG:3857", tmp_path / f"b.{kind}")
    assert family(loxo.read(spark, tmp_path / f"b.{kind}")).startswith("geog")
    assert family(read()).startswith("geog")
    assert {row[0] for row in read(projected).selectExpr("ST_SRID(geometry)").collect()} == {27700, 3857, None}
    save(parcels("EPSG:27700").to_crs(4326), tmp_path / f"c.{kind}")
    with pytest.raises(Exception, match=r"(?s)asks for projected.*EPSG:4326"):
        read(projected).collect()


def test_a_prj_that_was_edited_has_no_code(spark, tmp_path):
    prj = saved("EPSG:27700", tmp_path / "a.shp").with_suffix(".prj")
    prj.write_text(prj.read_text().replace("400000.0", "400001.0"))
    assert family(loxo.read(spark, tmp_path / "a.shp")) == "geogmultipolygon"


@pytest.mark.parametrize("kind", ["gpkg", "parquet"])
def test_a_schema_may_ask_for_geography(spark, tmp_path, kind):
    path = saved("EPSG:25832", tmp_path / f"a.{kind}")
    schema = StructType(spark.sql("SELECT NULL::geogpolygon AS geometry").schema.fields)
    shape = spark.read.format(FORMATS[kind]).schema(schema).load(str(path)).first().geometry
    assert shape.hausdorff_distance(parcels("EPSG:25832").segmentize(1000).to_crs(4326).geometry[0]) < 1e-4


@pytest.mark.parametrize("kind", LAYERS)
def test_a_task_with_no_shape_does_not_hide_the_grid(spark, tmp_path, kind):
    place(spark, None, "SRID=27700;POINT(1 2)").write.format(FORMATS[kind]).save(str(tmp_path / "a"))
    assert len(list((tmp_path / "a").glob(f"*.{kind}"))) == 2
    rows = spark.read.format(FORMATS[kind]).load(str(tmp_path / "a"))
    assert {row[0] for row in rows.selectExpr("geometry::string").collect()} == {None, "SRID=27700;POINT(1 2)"}


def test_geoparquet_describes_the_grid(spark, tmp_path):
    loxo.write(place(spark, "SRID=27700;LINESTRING(1 2, 3 4)"), tmp_path / "a.parquet")
    table = pyarrow.parquet.read_table(tmp_path / "a.parquet")
    assert table["geometry"][0].as_py() == shapely.LineString([(1, 2), (3, 4)]).wkb
    assert list(table["bbox"][0].as_py().values()) == [1, 2, 3, 4]
    loxo.write(place(spark, None), tmp_path / "b.parquet")
    geo = json.loads(pyarrow.parquet.read_metadata(tmp_path / "b.parquet").metadata[b"geo"])
    assert geo["columns"]["geometry"]["crs"] is None
    assert family(loxo.read(spark, tmp_path / "b.parquet")) == "projected"


def test_one_file_has_one_system(spark, tmp_path):
    mixed = place(spark, "SRID=25832;POINT(700000 5400000)", "SRID=25833;POINT(300000 5400000)")
    with pytest.raises(Exception, match=r"SRID 2583\d and another has SRID 2583\d"):
        loxo.write(mixed, tmp_path / "a.fgb")
    loxo.write(mixed, tmp_path / "a.fgb", crs="EPSG:25832")
    moved, kept = sorted(load(tmp_path / "a.fgb").geometry, key=lambda point: -point.x)
    assert kept.coords[0] == (700000, 5400000)
    assert moved.coords[0] == pytest.approx(pyproj.Transformer.from_crs(25833, 25832).transform(3e5, 54e5), abs=1e-3)
    loxo.write(mixed.limit(1), tmp_path / "a.geojson")
    degrees = pyproj.Transformer.from_crs(25832, 4326, always_xy=True).transform(7e5, 54e5)
    assert load(tmp_path / "a.geojson").geometry[0].coords[0] == pytest.approx(degrees, abs=1e-8)
    loxo.write(place(spark, "SRID=3857;POINT(0.1 0.2)"), tmp_path / "a.shp")
    back = load(tmp_path / "a.shp")
    assert (back.crs.to_epsg(), back.geometry[0].coords[0]) == (3857, (0.1, 0.2))


def test_an_append_takes_the_layers_grid_and_an_overwrite_the_values(spark, tmp_path):
    path = tmp_path / "a.gpkg"
    east = place(spark, "SRID=25833;POINT(300000 5400000)")
    loxo.write(place(spark, "SRID=25832;POINT(700000.1 5400000)"), path)
    loxo.write(east, path, mode="append")
    moved = pyproj.Transformer.from_crs(25833, 25832).transform(3e5, 54e5)
    assert load(path).geometry[1].coords[0] == pytest.approx(moved, abs=1e-3)
    loxo.write(east, path, mode="overwrite")
    assert (pyogrio.read_info(path)["crs"], load(path).geometry[0].coords[0]) == ("EPSG:25833", (3e5, 54e5))
    with closing(sqlite3.connect(path)) as database:
        assert database.execute("SELECT srs_id FROM gpkg_contents").fetchall() == [(25833,)]


def test_a_stream_and_a_table_keep_the_grid(spark, tmp_path):
    (tmp_path / "in").mkdir()
    path = saved("EPSG:27700", tmp_path / "in" / "a.gpkg")
    stream = spark.readStream.format("geopackage").schema(loxo.read(spark, path).schema).load(str(path.parent))
    writer = stream.writeStream.format("geoparquet").option("checkpointLocation", str(tmp_path / "state"))
    writer.trigger(availableNow=True).start(str(tmp_path / "out")).awaitTermination()
    spark.sql(f"CREATE TABLE streamed USING geoparquet LOCATION '{tmp_path / 'out'}'")
    try:
        assert bits(row.geometry for row in spark.table("streamed").collect()) == bits(parcels("EPSG:27700").geometry)
    finally:
        spark.sql("DROP TABLE streamed")
