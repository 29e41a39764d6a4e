"""Files that bend their format's rules, and that GDAL opens all the same."""

import datetime
import json
import struct
import zipfile

import geopandas
import pandas
import pyarrow.parquet
import pyproj
import pytest
import shapely
from peer_files import as_geography
from pyspark.errors import AnalysisException
from shapely import Point


def read(spark, format_name, path):
    return spark.read.format(format_name).load(str(path))


def layer(path, fields, *records, driver=0, code_page=None):
    """A Shapefile of points whose .dbf holds exactly these bytes. A field is a name, a type, a width and decimals."""
    geopandas.GeoDataFrame(geometry=[Point(i, 1) for i in range(len(records))], crs=4326).to_file(path)
    path.with_suffix(".cpg").unlink()
    if code_page:
        path.with_suffix(".cpg").write_text(code_page)
    sizes = len(records), 33 + 32 * len(fields), 1 + sum(field[2] for field in fields)
    head = struct.pack("<4BIHH17xB2x", 3, 120, 1, 1, *sizes, driver)
    head += b"".join(struct.pack("<11sc4xBB14x", *field) for field in fields)
    rows = (b"".join(value.ljust(field[2]) for value, field in zip(row, fields, strict=True)) for row in records)
    path.with_suffix(".dbf").write_bytes(head + b"\r" + b"".join(b" " + row for row in rows))


WORDS = {
    "cp932": "髙﨑①",
    "cp936": "北京",
    "cp949": "똠방",
    "cp950": "裏€",
    "cp874": "ไทย€",
    "cp737": "Αθήνα",
    "cp866": "Омск",
    "cp1251": "Омск",
    "cp1253": "Αθήνα",
    "mac_cyrillic": "Омск",
}


def test_text_is_as_gdal_reads_it(spark, tmp_path):
    drivers = {123: "cp932", 122: "cp936", 121: "cp949", 120: "cp950", 124: "cp874", 106: "cp737", 38: "cp866"}
    drivers |= {201: "cp1251", 203: "cp1253", 150: "mac_cyrillic", 8: "cp865", 13: "cp437", 31: "cp852", 36: "cp860"}
    drivers |= {55: "cp850", 87: "latin1", 89: "cp1252", 103: "cp861", 136: "cp857", 200: "cp1250", 204: "cp1257"}
    notes = {name.upper(): name for name in ["cp932", "cp936", "cp949", "cp950", "cp874"]}
    notes |= dict.fromkeys(["ISO 8859-1", "28591", "LDID/87", "88591", "ANSI 1252\r\n"], "latin1")
    cases = [({"driver": key}, codec) for key, codec in drivers.items()]
    cases += [({"code_page": key}, codec) for key, codec in notes.items()]
    expected = {}
    for i, (marks, codec) in enumerate(cases):
        expected[i] = WORDS.get(codec, "Kóln")
        fields = [(b"i", b"N", 3, 0), (b"name", b"C", 20, 0)]
        layer(tmp_path / f"{i}.shp", fields, [b"%d" % i, expected[i].encode(codec)], **marks)
        if "driver" in marks and codec != "mac_cyrillic":
            assert geopandas.read_file(tmp_path / f"{i}.shp")["name"][0] == expected[i]
    assert {row.i: row.name for row in read(spark, "shapefile", tmp_path).collect()} == expected


def test_numbers_and_dates_in_other_spellings(spark, tmp_path):
    fields = [(b"wide", b"N", 19, 0), (b"whole", b"N", 8, 0), (b"real", b"N", 12, 3), (b"memo", b"M", 10, 0)]
    fields += [(b"day", b"D", 10, 0)]
    layer(
        tmp_path / "a.shp",
        fields,
        [b"12.5", b"35.0", b"1.#QNAN", b"7", b"01/31/2020"],
        [b"40", b"-1E+2", b"2,5", b"", b"20200229"],
    )
    df = read(spark, "shapefile", tmp_path / "a.shp").drop("geometry")
    assert df.dtypes == [("wide", "double"), ("whole", "bigint"), ("real", "double"), ("day", "date")]
    assert df.collect() == [(12.5, 35, None, datetime.date(2020, 1, 31)), (40, -100, 2.5, datetime.date(2020, 2, 29))]


def test_one_odd_value_or_file_changes_nothing_else(spark, tmp_path):
    cut = "ČakovecŠ".encode()[:-1]
    layer(tmp_path / "a.shp", [(b"name", b"C", 9, 0), (b"n", b"N", 18, 0)], [cut, b"9"], [b"Split", b"."])
    layer(tmp_path / "b.shp", [(b"NAME", b"C", 9, 0), (b"N", b"N", 24, 15)], [b"Pula", b"120.5"])
    layer(tmp_path / "c.shp", [(b"name", b"C", 9, 0), (b"n", b"C", 80, 0)], [b"Vis", b""])
    rows = read(spark, "shapefile", tmp_path).collect()
    assert {row.name: row.n for row in rows} == {"Čakovec": 9, "Split": None, "Pula": 120.5, "Vis": None}


def test_a_zip_with_no_dbf_gaps_and_records_out_of_order(spark, tmp_path):
    count = 3000
    head = struct.pack(">I20xI", 9994, 0) + struct.pack("<II64x", 1000, 1)
    records = [struct.pack(">II", i + 1, 10) + struct.pack("<Idd4x", 1, i / 100, 1) for i in range(count)]
    order = [*range(0, count, 2), *reversed(range(1, count, 2))]
    index = b"".join(struct.pack(">II", 50 + 16 * i, 10) for i in order)
    with zipfile.ZipFile(tmp_path / "a.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("a.shp", head[:24] + struct.pack(">I", 50 + 16 * count) + head[28:] + b"".join(records))
        archive.writestr("a.shx", head[:24] + struct.pack(">I", 50 + 4 * count) + head[28:] + index)
        archive.writestr("a.prj", pyproj.CRS(4326).to_wkt("WKT1_ESRI"))
    assert read(spark, "shapefile", tmp_path / "a.zip").collect() == [(Point(i / 100, 1),) for i in order]


def test_a_ring_of_three_points_is_left_out_and_an_open_one_is_closed(spark, tmp_path):
    path = tmp_path / "a.shp"
    geopandas.GeoDataFrame(geometry=[shapely.box(0, 0, 1, 1)], crs=4326).to_file(path)
    vertices = [15, 45, 15, 46, 16, 46, 16, 45, 15.5, 45.5, 15.6, 45.5, 15.5, 45.5]
    record = struct.pack("<I32x4I14d", 5, 2, 7, 0, 4, *vertices)
    path.write_bytes(path.read_bytes()[:100] + struct.pack(">II", 1, len(record) // 2) + record)
    assert read(spark, "shapefile", path).first().geometry.equals(shapely.box(15, 45, 16, 46))


@pytest.mark.parametrize("vectorized", [True, False])
def test_nanoseconds_beside_other_units(spark, tmp_path, vectorized):
    times = pandas.Series(pandas.to_datetime(["1969-12-31 23:59:58.5", None]))
    for unit in ["ms", "ns"]:
        columns = {"local": times.dt.as_unit(unit), "utc": times.dt.as_unit(unit).dt.tz_localize("UTC")}
        geopandas.GeoDataFrame(columns, geometry=[Point(1, 2)] * 2, crs=4326).to_parquet(tmp_path / f"{unit}.parquet")
    spark.conf.set("spark.sql.parquet.enableVectorizedReader", vectorized)
    df = read(spark, "geoparquet", tmp_path).where("local < '2000-01-01'")
    rows = df.selectExpr("string(local)", "unix_millis(utc)", "ST_X(geometry)").collect()
    spark.conf.unset("spark.sql.parquet.enableVectorizedReader")
    assert rows == [("1969-12-31 23:59:58.5", -1500, 1)] * 2


@pytest.mark.parametrize("others", [[], ["POINT (-175 60)", "POINT (5 60)"]])
def test_a_covering_that_wraps_most_of_the_globe(spark, tmp_path, others):
    path = tmp_path / "a.parquet"
    shapes = shapely.from_wkt(["MULTIPOINT (-31 60, 100 60, -169 60)", *others])
    geopandas.GeoDataFrame(geometry=shapes, crs=4326).to_parquet(path, write_covering_bbox=True)
    table = pyarrow.parquet.read_table(path)
    boxes = table["bbox"].to_pylist()
    boxes[0] |= {"xmin": -31.0, "xmax": -169.0}
    geo = json.loads(table.schema.metadata[b"geo"])
    geo["columns"]["geometry"]["bbox"] = [-31, 60, -169, 60] if others else []
    table = table.set_column(1, "bbox", pyarrow.array(boxes)).replace_schema_metadata({"geo": json.dumps(geo)})
    pyarrow.parquet.write_table(table, path)
    df = read(spark, "geoparquet", path)
    assert df.where("ST_Intersects(ST_ToGeom(geometry), ST_ToGeom(gpoint '(100 60)'))").count() == 1


@pytest.mark.parametrize(
    ("system", "lon", "lat"),
    [("ESRI:102005", -83.7, 42.9), ("EPSG:7415", 5.21, 52.225), ("EPSG:6933", 18, 8.6), ("EPSG:5880", -47.2, -12.2)],
)
def test_files_in_less_common_systems(spark, tmp_path, system, lon, lat):
    gdf = geopandas.GeoDataFrame(geometry=[Point(lon, lat)], crs=4326).to_crs(system)
    gdf.to_parquet(tmp_path / "a.parquet")
    gdf.to_file(tmp_path / "a.shp")
    for df in [read(spark, "geoparquet", tmp_path / "a.parquet"), read(spark, "shapefile", tmp_path / "a.shp")]:
        assert as_geography(df).first().geometry.equals_exact(Point(lon, lat), 1e-5)


@pytest.mark.parametrize("format_name", ["shapefile", "geojson", "geoparquet"])
def test_a_file_that_is_refused_in_sql_shows_the_cause(spark, tmp_path, format_name):
    (tmp_path / "a.shp").write_text("This is no file of any format.")
    with pytest.raises(AnalysisException, match=r"Cannot read \S*a\.shp"):
        spark.sql(f"SELECT * FROM {format_name}.`{tmp_path}/a.shp`").collect()
