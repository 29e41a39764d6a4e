"""Files that GeoPandas, GDAL and DuckDB write are read, and they read what Loxo writes."""

import datetime
import json
import shutil
import struct
from importlib.resources import files

import duckdb
import geopandas
import pyarrow.parquet
import pyproj
import pytest
import shapely
from pyspark.sql.types import StructType
from shapely import Point

from loxo import functions

HOLED = "((15 45, 16 45, 16 46, 15 46, 15 45), (15.2 45.2, 15.2 45.8, 15.8 45.8, 15.8 45.2, 15.2 45.2))"
# An island in the lake of the first part, with a pond of its own.
ISLAND = "((15.3 45.3, 15.7 45.3, 15.7 45.7, 15.3 45.3), (15.5 45.4, 15.6 45.5, 15.6 45.4, 15.5 45.4))"
SHAPES = {
    "point": "POINT (15 45)",
    "linestring": "LINESTRING (15 45, 16 46)",
    "polygon": f"POLYGON {HOLED}",
    "multipoint": "MULTIPOINT (15 45, 16 46)",
    "multilinestring": "MULTILINESTRING ((15 45, 16 46), (17 45, 18 46))",
    "multipolygon": f"MULTIPOLYGON ({HOLED}, {ISLAND})",
}


def frame(*wkts, **columns):
    return geopandas.GeoDataFrame(columns, geometry=shapely.from_wkt(wkts), crs=4326)


def read(spark, format_name, path, **options):
    return spark.read.format(format_name).options(**options).load(str(path))


def assert_shapes(actual, expected):
    def plain(shape):
        single = shape is not None and shapely.get_num_geometries(shape) == 1
        # Rounded first, or the last digit of a reprojection would decide where a ring starts.
        rounded = shapely.transform(shapely.get_geometry(shape, 0) if single else shape, lambda xy: xy.round(9))
        return shapely.normalize(rounded)

    for a, b in zip(actual, expected, strict=True):
        assert (a is None and b is None) or plain(a).equals_exact(plain(b), 1e-7), f"{a} is not {b}"


@pytest.fixture(scope="module")
def duck():
    connection = duckdb.connect(config={"autoinstall_known_extensions": False})
    extension = next(files("duckdb_extension_spatial").rglob("spatial.duckdb_extension"))
    connection.execute(f"LOAD '{extension}'")
    return connection


@pytest.mark.parametrize("encoding", ["WKB", "geoarrow"])
def test_geoparquet_of_every_kind(spark, tmp_path, encoding):
    columns = {kind: frame(wkt, f"{kind} EMPTY", None).geometry for kind, wkt in SHAPES.items()}
    columns["raised"] = columns["linestring"].force_3d(5)
    columns["projected"] = columns["polygon"].to_crs(3765)
    path = tmp_path / "A.PARQUET"
    geopandas.GeoDataFrame(columns, geometry="point").to_parquet(path, geometry_encoding=encoding)
    df = read(spark, "geoparquet", path, densify=False)
    assert [name for _, name in df.dtypes] == [*("geog" + kind for kind in [*SHAPES, "linestring"]), "projected"]
    rows = df.collect()
    assert_shapes([row.point for row in rows], [Point(15, 45), None, None])
    for name, like in {**{kind: kind for kind in [*list(SHAPES)[1:], "projected"]}, "raised": "linestring"}.items():
        assert_shapes([row[name] for row in rows], columns[like])
    assert_shapes([row.point for row in read(spark, "geoparquet", path, anyType=True).collect()], columns["point"])
    declared = spark.read.load(str(path), "geoparquet", StructType([df.schema["polygon"]]), densify=False)
    assert_shapes([row[0] for row in declared.collect()], columns["polygon"])


def test_geoparquet_1_0_with_measures_collections_and_no_crs(spark, tmp_path):
    gdf = frame("POINT (15 45)", "GEOMETRYCOLLECTION (POINT (1 2))").set_crs(None, allow_override=True)
    path = tmp_path / "a.parquet"
    gdf.to_parquet(path, schema_version="1.0.0")
    table = pyarrow.parquet.read_table(path)
    measured = [struct.pack(">BIdddd", 0, 3001, 15, 45, 1, 2), table["geometry"][1].as_py()]
    pyarrow.parquet.write_table(table.set_column(0, "geometry", [measured]), path)
    with pytest.raises(Exception, match=r"a\.parquet.*option crs, such as 'EPSG:4326'"):
        read(spark, "geoparquet", path).collect()
    assert_shapes([row[0] for row in read(spark, "geoparquet", path, crs="EPSG:4326").collect()], gdf.geometry)


def test_each_file_is_read_in_its_own_crs(spark, tmp_path):
    for code in (4326, 3765, 32633):
        frame("POINT (15 45)").to_crs(code).to_parquet(tmp_path / f"{code}.parquet", write_covering_bbox=True)
    assert read(spark, "geoparquet", tmp_path).where("ST_DWithin(geometry, gpoint '(15 45)', 0.01)").count() == 3


@pytest.mark.parametrize("covering", ["rounded", "wrapped", "native"])
def test_foreign_boxes_lose_no_row(spark, tmp_path, covering):
    # The nearest float to 15.1 is above it.
    gdf = frame("MULTIPOINT (15.1 45, 16 45)", "MULTIPOINT (170 0, 179 0, -170 0)")
    path = tmp_path / "a.parquet"
    gdf.to_parquet(
        path,
        write_covering_bbox=covering != "native",
        geometry_encoding="geoarrow" if covering == "native" else "WKB",
        row_group_size=1,
    )
    if covering != "native":
        table = pyarrow.parquet.read_table(path)
        boxes = table["bbox"].to_pylist()
        if covering == "wrapped":
            boxes[1] |= {"xmin": 170, "xmax": -170}
        floats = pyarrow.struct([(side, pyarrow.float32()) for side in boxes[0]])
        pyarrow.parquet.write_table(table.set_column(1, "bbox", pyarrow.array(boxes, floats)), path, row_group_size=1)
    df = read(spark, "geoparquet", path)
    for place in ("15.1 45", "179 0"):
        assert df.where(f"ST_Intersects(ST_ToGeom(geometry), ST_ToGeom(gpoint '({place})'))").count() == 1


@pytest.mark.parametrize("version", ["V1", "V2", "NONE"])
def test_duckdb_files_and_parquets_own_types(spark, duck, tmp_path, version):
    path = tmp_path / "a.parquet"
    duck.execute(
        f"COPY (SELECT 1 AS id, '{SHAPES['polygon']}'::GEOMETRY AS g) TO '{path}' (GEOPARQUET_VERSION {version})"
    )
    if version != "V1" and spark.version < "4.1":
        with pytest.raises(Exception, match=r"need Spark 4\.1"):
            read(spark, "geoparquet", path).collect()
    else:
        assert_shapes([read(spark, "geoparquet", path, densify=False).first().g], shapely.from_wkt([SHAPES["polygon"]]))


@pytest.mark.filterwarnings("ignore:.*spherical edges")
@pytest.mark.parametrize("convert", ["", "ST_ToGeom"])
def test_peers_place_what_loxo_writes(spark, duck, tmp_path, convert):
    wkts = [SHAPES["multipolygon"], SHAPES["point"], "POLYGON EMPTY", None]
    df = spark.createDataFrame(list(enumerate(wkts)), "id int, wkt string").coalesce(1)
    df = df.selectExpr("id", f"{convert}(ST_GeogFromText(wkt)) AS geometry")
    df.write.format("geoparquet").save(str(tmp_path / "parquet"))
    df.write.format("geojson").options(densify=False).save(str(tmp_path / "collection"))
    df.write.format("geojson").options(densify=False, lines=True).save(str(tmp_path / "lines"))
    parquet, collection, lines = (next((tmp_path / name).glob("part-*")) for name in ("parquet", "collection", "lines"))
    expected = shapely.from_wkt(wkts)

    gdf = geopandas.read_parquet(parquet)
    assert list(gdf.columns) == ["id", "geometry"]
    assert_shapes(gdf.to_crs(4326).geometry, expected)
    assert_shapes(geopandas.read_file(collection).geometry, expected)
    assert_shapes(geopandas.read_file(lines).geometry, expected)
    placed = duck.sql(f"SELECT ST_AsText(ST_Transform(geometry, 'OGC:CRS84', always_xy := true)) FROM '{parquet}'")
    assert_shapes(shapely.from_wkt([row[0] for row in placed.fetchall()]), expected)

    column = json.loads(pyarrow.parquet.read_metadata(parquet).metadata[b"geo"])["columns"]["geometry"]
    assert sorted(column["geometry_types"]) == ["MultiPolygon", "Point", "Polygon"]
    # The arc along the parallel of 46 reaches atan(tan 46 / cos 0.5).
    assert column["bbox"] == pytest.approx(gdf.total_bounds if convert else [15, 45, 16, 46.00109018], abs=1e-8)
    assert geopandas.read_parquet(parquet, bbox=gdf.geometry[1].bounds).id.tolist() == [0, 1]


@pytest.mark.parametrize("kind", SHAPES)
def test_gdal_files_of_every_kind(spark, tmp_path, kind):
    gdf = frame(SHAPES[kind], None, name=["Đakovo", None], n=[2**40, -1], ratio=[0.25, None], flag=[True, False])
    for format_name, name in [("shapefile", "a.shp"), ("geojson", "a.geojson")]:
        gdf.set_geometry(gdf.force_3d(1)).to_crs(3765).to_file(tmp_path / name)
        rows = read(spark, format_name, tmp_path / name).collect()
        assert [row[:4] for row in rows] == [("Đakovo", 2**40, 0.25, True), (None, -1, None, False)]
        assert_shapes([row.geometry for row in rows], gdf.to_crs(3765).geometry)


def test_shapefiles_as_people_keep_them(spark, tmp_path):
    import pyogrio

    folder = tmp_path / "maps"
    folder.mkdir()
    gdf = frame("POINT (1 2)", "POINT (3 4)", "POINT (5 6)", name=["Čakovec", "gone", "Šibenik"])
    pyogrio.write_dataframe(gdf, folder / "towns.shp", encoding="cp1250")
    table = bytearray((folder / "towns.dbf").read_bytes())
    table[table.index(b"gone") - 1] = ord("*")
    (folder / "towns.dbf").write_bytes(table)
    for file in folder.iterdir():
        file.rename(file.with_suffix(file.suffix.upper()))
    dated = frame("POINT (7 8)", day=[datetime.date(2020, 2, 29)])
    pyogrio.write_dataframe(dated, folder / "days.shp", use_arrow=True)
    towns = [("Čakovec", Point(1, 2)), ("Šibenik", Point(5, 6))]
    archive = shutil.make_archive(tmp_path / "all", "zip", tmp_path, "maps")

    assert read(spark, "shapefile", folder / "towns.SHP").collect() == towns
    assert read(spark, "shapefile", archive, layer="towns").collect() == towns
    for path in (folder, archive):
        rows = read(spark, "shapefile", path).select("day", "name").collect()
        assert set(rows) == {(datetime.date(2020, 2, 29), None), (None, "Čakovec"), (None, "Šibenik")}

    (folder / "towns.PRJ").unlink()
    with pytest.raises(Exception, match=r"towns\.SHP.*no \.prj.*option crs"):
        read(spark, "shapefile", folder).collect()
    (folder / "towns.SHX").unlink()
    assert read(spark, "shapefile", folder / "towns.SHP", crs="EPSG:4326").collect() == towns
    (folder / "towns.SHP").write_bytes((folder / "towns.SHP").read_bytes()[:-4])
    with pytest.raises(Exception, match=r"\.shp ends too soon"):
        read(spark, "shapefile", folder / "towns.SHP", crs="EPSG:4326", mode="PERMISSIVE").collect()


def test_systems_agree_with_proj_in_every_spelling(spark):
    # One for each projection, unit and kind of datum that is in wide use.
    codes = [2056, 2154, 2193, 2263, 3031, 3035, 3413, 3765, 3857, 3994, 4269, 5070, 5514, 25832, 26715, 27700, 28992]
    rows = []
    for crs in map(pyproj.CRS, [*codes, 31370, 31467, 32661]):
        west, south, east, north = crs.area_of_use.bounds
        lon, lat = west + (east - west) % 360 / 2, (south + north) / 2
        x, y = pyproj.Transformer.from_crs(4326, crs, always_xy=True).transform(lon, lat)
        spellings = [crs.to_string(), crs.to_json(), crs.to_wkt(), crs.to_wkt("WKT1_GDAL"), crs.to_wkt("WKT1_ESRI")]
        rows += [(x, y, spelling, lon, lat) for spelling in spellings]
    df = spark.createDataFrame(rows, "x double, y double, crs string, lon double, lat double")
    metres = functions.st_distance(functions.st_transform("x", "y", df.crs), functions.st_geogpoint("lon", "lat"))
    # Datum shifts are good to a few metres, and PROJ may choose another of EPSG's.
    assert df.select("crs", metres.alias("metres")).where("NOT metres < 10").collect() == []
