"""GeoPackage and FlatGeobuf as other programs leave them, and writes that replace only what they are asked to."""

import datetime
import gzip
import math
import shutil
import sqlite3
import struct
from contextlib import closing, contextmanager

import geopandas
import numpy
import pyogrio
import pyproj
import pytest
import shapely
from peer_files import as_geography

import loxo

PLACE = "gpoint '(15 45)' AS geometry"
NEAR = "ST_IntersectsBox(geometry, 14, 44, 18, 46.5)"


def points(path, layer, count=3, crs=4326, **options):
    shapes = shapely.points(15 + numpy.arange(count) / count, [45] * count)
    frame = geopandas.GeoDataFrame({"n": range(count)}, geometry=shapes, crs=4326).to_crs(crs)
    frame.to_file(path, layer=layer, **options)
    return path


def edit(path, script):
    """GDAL's triggers call functions that plain SQLite lacks. With these, every shape counts as empty."""
    with closing(sqlite3.connect(path)) as database:
        for name in ("ST_IsEmpty", "ST_MinX", "ST_MaxX", "ST_MinY", "ST_MaxY"):
            database.create_function(name, 1, lambda _: 1)
        database.executescript(script)


def query(path, sql):
    with closing(sqlite3.connect(path)) as database:
        return database.execute(sql).fetchall()


@contextmanager
def setting(spark, key, value):
    before = spark.conf.get(key, None)
    spark.conf.set(key, value)
    try:
        yield
    finally:
        spark.conf.unset(key) if before is None else spark.conf.set(key, before)


def test_a_write_changes_one_layer_and_leaves_the_rest(spark, tmp_path):
    path = points(points(tmp_path / "m.gpkg", "roads", GEOMETRY_NAME="shape"), "towns", crs=3765)
    edit(path, "CREATE TABLE layer_styles (qml TEXT); INSERT INTO layer_styles VALUES ('<qgis/>')")
    row = spark.sql(f"SELECT 7L AS n, {PLACE}")
    loxo.write(row, path, mode="overwrite", layer="ROADS")
    loxo.write(row, path, layer="new", crs="EPSG:3857")
    loxo.write(row, path, mode="append", layer="towns")
    loxo.write(row.withColumn("n", row.n + 1), path, mode="ignore", layer="new")
    with pytest.raises(Exception, match=r"layer new .* exists already"):
        loxo.write(row, path, layer="new")
    with pytest.raises(Exception, match="Say which to write"):
        loxo.write(row, path, mode="overwrite")
    with pytest.raises(Exception, match="that is no layer"):
        loxo.write(row, path, mode="overwrite", layer="layer_styles")
    for layer, crs, numbers in (("roads", 4326, [7]), ("new", 3857, [7]), ("towns", 3765, [0, 7])):
        x, y = pyproj.Transformer.from_crs(4326, crs, always_xy=True).transform(15, 45)
        found = pyogrio.read_dataframe(path, layer=layer, bbox=(x - 0.01, y - 0.01, x + 0.01, y + 0.01))
        assert (found.crs.to_epsg(), sorted(found.n)) == (crs, numbers)
    assert pyogrio.read_info(path, layer="towns")["features"] == 4
    assert pyogrio.read_info(path, layer="roads")["geometry_name"] == "shape"
    assert query(path, "SELECT qml FROM layer_styles") == [("<qgis/>",)]
    assert query(path, "PRAGMA integrity_check") == [("ok",)]
    assert list(tmp_path.iterdir()) == [path]


@pytest.mark.parametrize(
    ("columns", "reason"),
    [
        (f"5 - id AS fid, {PLACE}", "key that is taken"),
        (f"'seven' AS n, {PLACE}", "cannot hold"),
        (f"1 AS other, {PLACE}", "no column other"),
        ("gline '(1 2, 3 4)' AS geometry", "holds the type POINT"),
    ],
)
def test_rows_that_do_not_fit_a_layer_change_nothing(spark, tmp_path, columns, reason):
    path = points(tmp_path / "m.gpkg", "towns")
    with pytest.raises(Exception, match=reason):
        loxo.write(spark.sql(f"SELECT {columns} FROM range(0, 3, 1, 1)"), path, mode="append")
    assert list(pyogrio.read_dataframe(path).n) == [0, 1, 2]


@pytest.mark.parametrize("key", ["fid", "parcel"])
def test_the_key_is_a_column_and_comes_back(spark, tmp_path, key):
    frame = geopandas.GeoDataFrame({key: [10, 20, 35]}, geometry=shapely.points([1, 2, 3], 4), crs=4326)
    frame.to_file(tmp_path / "a.gpkg", FID=key)
    read = loxo.read(spark, tmp_path / "a.gpkg")
    assert read.columns == [key, "geometry"]
    loxo.write(read, tmp_path / "b.gpkg")
    assert list(pyogrio.read_dataframe(tmp_path / "b.gpkg", fid_as_index=True).index) == [10, 20, 35]
    with pytest.warns(UserWarning, match="ordinary column"):
        loxo.write(read.union(read), tmp_path / "twice.gpkg")
    twice = pyogrio.read_dataframe(tmp_path / "twice.gpkg", bbox=(1.5, 0, 9, 9))
    assert sorted(zip(twice[key], twice.geometry.x, strict=True)) == [(20, 2), (20, 2), (35, 3), (35, 3)]


def test_a_shapefile_is_all_of_its_files(spark, tmp_path):
    row = spark.sql(f"SELECT 1 AS n, {PLACE}")
    for name in ("zones.DBF", "zones.qix", "zones.qpj", "zones.qml"):
        (tmp_path / name).write_text("old")
    with pytest.raises(Exception, match="exists already"):
        loxo.write(row, tmp_path / "zones.shp")
    loxo.write(row, tmp_path / "zones.shp", mode="overwrite")
    assert sorted(file.suffix for file in tmp_path.iterdir()) == [".cpg", ".dbf", ".prj", ".qml", ".shp", ".shx"]


def test_a_cached_read_sees_an_overwrite(spark, tmp_path):
    loxo.write(spark.sql(f"SELECT {PLACE}"), tmp_path / "a.fgb")
    cached = loxo.read(spark, tmp_path / "a.fgb").cache()
    assert cached.count() == 1
    loxo.write(spark.sql(f"SELECT {PLACE} FROM range(3)"), tmp_path / "a.fgb", mode="overwrite")
    assert loxo.read(spark, tmp_path / "a.fgb").count() == 3
    cached.unpersist()


def test_compression_is_obeyed_or_refused(spark, tmp_path):
    row = spark.sql(f"SELECT {PLACE}")
    for name in ("z.geojson", "z.csv", "z.csv.bz2", "z.gpkg", "z.fgb.gz"):
        with pytest.raises(Exception, match="compress"):
            loxo.write(row, tmp_path / name, compression="gzip")
    loxo.write(row, tmp_path / "z.geojson.gz")
    assert [file.name for file in tmp_path.iterdir()] == ["z.geojson.gz"]
    assert b"FeatureCollection" in gzip.decompress((tmp_path / "z.geojson.gz").read_bytes())


def test_values_are_read_as_programs_write_them(spark, tmp_path):
    path = points(tmp_path / "t.gpkg", "t", count=4)
    edit(
        path,
        """ALTER TABLE t ADD seen DATETIME; ALTER TABLE t ADD depth NUMERIC; ALTER TABLE t ADD floors SMALLINT;
        ALTER TABLE t ADD twice INTEGER GENERATED ALWAYS AS (2 * n); ALTER TABLE t ADD share FLOAT;
        UPDATE t SET seen = '2024-02-06T14:35Z', depth = 8.5, floors = 100000, share = 0.1 WHERE n = 0;
        UPDATE t SET seen = '2020/06/15 09:45:00+02', depth = 12.25, floors = 'n/a' WHERE n = 1;
        UPDATE t SET seen = '2026-03-29T02:30:00.000', depth = 3 WHERE n = 2;
        UPDATE t SET seen = '0000-00-00', floors = '' WHERE n = 3""",
    )
    naive = datetime.datetime(2026, 3, 29, 2, 30, tzinfo=datetime.timezone.utc).timestamp()
    read = loxo.read(spark, path).selectExpr("unix_seconds(seen)", "depth", "floors", "twice", "share")
    with setting(spark, "spark.sql.session.timeZone", "Europe/Zagreb"), pytest.warns(UserWarning, match="of its type"):
        rows = read.collect()
    assert rows == [
        (1707230100, 8.5, 100000, 0, 0.1),
        (1592207100, 12.25, None, 2, None),
        (naive, 3, None, 4, None),
        (None, None, None, 6, None),
    ]


def test_a_definition_serves_where_the_code_is_private(spark, tmp_path):
    path = tmp_path / "t.gpkg"
    geopandas.GeoDataFrame(geometry=[shapely.Point(450000, 5100000)], crs=32633).to_file(path)
    wkt = pyproj.CRS(32633).to_wkt("WKT1_ESRI")
    system = f"organization = 'ESRI', organization_coordsys_id = 300001, definition = '{wkt}'"
    edit(path, f"UPDATE gpkg_spatial_ref_sys SET {system} WHERE srs_id = 32633")
    assert as_geography(loxo.read(spark, path)).first().geometry.equals_exact(shapely.Point(14.3537, 46.0517), 1e-4)


def test_a_file_in_wal_mode_is_read_with_nothing_left_beside_it(spark, tmp_path):
    path = points(tmp_path / "wal.gpkg", "t")
    (tmp_path / "copy").mkdir()
    with closing(sqlite3.connect(path, isolation_level=None)) as database:
        database.executescript("PRAGMA journal_mode = WAL; DELETE FROM t WHERE n = 0")
        for name in ("wal.gpkg", "wal.gpkg-wal"):
            shutil.copy(tmp_path / name, tmp_path / "copy")
    before = sorted(tmp_path.rglob("*"))
    for folder in (tmp_path, tmp_path / "copy"):
        folder.chmod(0o555)
        assert [row.n for row in loxo.read(spark, folder / "wal.gpkg").collect()] == [1, 2]
        folder.chmod(0o755)
    assert sorted(tmp_path.rglob("*")) == before


def test_a_table_with_no_shapes_is_read_and_tiles_are_refused(spark, tmp_path):
    path = tmp_path / "t.gpkg"
    pyogrio.write_dataframe(geopandas.pd.DataFrame({"owner": ["Ana"]}), path, layer="owners")
    assert loxo.read(spark, path).collect() == [(1, "Ana", None)]
    edit(path, "UPDATE gpkg_contents SET data_type = 'tiles'")
    with pytest.raises(Exception, match="only tiles"):
        loxo.read(spark, path).collect()


@pytest.mark.parametrize(
    "damage",
    [
        "ALTER TABLE t ADD rowid INTEGER DEFAULT 7",
        "DELETE FROM rtree_t_geom WHERE id % 3 = 0",
        "DELETE FROM rtree_t_geom_node WHERE nodeno = 2",
        "DROP TRIGGER rtree_t_geom_insert; UPDATE rtree_t_geom SET miny = 0, maxy = 0",
    ],
)
def test_the_index_of_a_geopackage_changes_no_answer(spark, tmp_path, damage):
    edit(points(tmp_path / "t.gpkg", "t", count=100), damage)
    assert sorted(row.n for row in loxo.read(spark, tmp_path / "t.gpkg").where(NEAR).collect()) == list(range(100))


def test_a_compressed_flatgeobuf_is_read_under_a_filter(spark, tmp_path):
    packed = gzip.compress(points(tmp_path / "t.fgb", "t", count=100).read_bytes())
    (tmp_path / "t.fgb.gz").write_bytes(packed)
    assert len(loxo.read(spark, tmp_path / "t.fgb.gz").where(NEAR).collect()) == 100


@pytest.mark.parametrize("kind", ["gpkg", "parquet"])
def test_a_filter_finds_the_empty_shapes_that_pass_it(spark, tmp_path, kind):
    rows = spark.sql("SELECT id, IF(id = 0, gline 'EMPTY', gline '(1 2, 3 4)') AS geometry FROM range(2)")
    loxo.write(rows, tmp_path / f"a.{kind}")
    found = loxo.read(spark, tmp_path / f"a.{kind}").where("ST_Equals(geometry, gline 'EMPTY')")
    assert [row.id for row in found.collect()] == [0]


def test_an_unsigned_number_keeps_its_digits(spark, tmp_path):
    path = tmp_path / "t.fgb"
    number = 9926595690882924544
    geopandas.GeoDataFrame({"cell": [number - 2**64]}, geometry=[shapely.Point(4, 45)], crs=4326).to_file(path)
    # GDAL writes no unsigned column, so the type in the header is changed: Long is 7, and ULong is 8.
    data = bytearray(path.read_bytes())
    data[data.rindex(b"\x07", 0, data.index(b"cell"))] = 8
    path.write_bytes(data)
    assert loxo.read(spark, path).first().cell == number


def curve(code, *members):
    """WKB of a curve, from its parts or from its vertices as metres from a place in Croatia."""
    body = (m if isinstance(m, bytes) else struct.pack("<dd", 458000 + m[0], 5074000 + m[1]) for m in members)
    return struct.pack("<BII", 1, code, len(members)) + b"".join(body)


@pytest.mark.parametrize("kind", ["gpkg", "fgb"])
def test_curves_become_lines_to_a_centimetre(spark, tmp_path, kind):
    half = curve(8, (-100, 0), (-60, 80), (100, 0))
    closed = curve(9, half, curve(2, (100, 0), (-100, 0)))
    disc = curve(10, curve(8, (100, 0), (-100, 0), (100, 0)))
    cases = [
        (half, "LineString", math.pi),
        (closed, "LineString", math.pi + 2),
        (disc, "Polygon", 2 * math.pi),
        (curve(11, half), "MultiLineString", math.pi),
        (curve(12, curve(10, closed)), "MultiPolygon", math.pi + 2),
        (curve(7, half, disc), "GeometryCollection", 3 * math.pi),
    ]
    path = tmp_path / f"t.{kind}"
    shapes = numpy.array([case[0] for case in cases], dtype=object)
    pyogrio.raw.write(path, shapes, [numpy.arange(6)], ["n"], crs="EPSG:3765", geometry_type="Unknown")
    with pytest.warns(UserWarning, match="circular arcs"):
        rows = sorted(loxo.read(spark, path).select("n", "geometry").collect())
    read = geopandas.GeoSeries([row.geometry for row in rows]).translate(-458000, -5074000)
    assert list(read.geom_type) == [case[1] for case in cases]
    assert list(read.length) == pytest.approx([100 * case[2] for case in cases], abs=0.03)
    on_chords = shapely.get_coordinates(read[[0, 2]].segmentize(0.1))
    assert numpy.abs(numpy.hypot(*on_chords.T) - 100).max() < 0.01
    assert read[0].bounds[1] > -0.01


def test_a_layer_of_surfaces_is_one_of_multipolygons(spark, tmp_path):
    path = tmp_path / "t.gpkg"
    geopandas.GeoDataFrame(geometry=[shapely.box(0, 0, 1, 1)], crs=4326).to_file(path, SPATIAL_INDEX=False)
    ring = shapely.LineString(shapely.box(6, 50, 6.01, 50.01).exterior.coords).wkb
    blob = b"GP\x00\x01" + struct.pack("<i", 4326) + curve(12, curve(10, ring))
    edit(path, f"UPDATE t SET geom = x'{blob.hex()}'")
    read = loxo.read(spark, path)
    assert dict(read.dtypes)["geometry"] == "geogmultipolygon"
    assert read.selectExpr("round(ST_Area(geometry))").first()[0] == 797383


def test_an_overwrite_keeps_the_definition_that_its_rows_fit(spark, tmp_path):
    path = points(tmp_path / "m.gpkg", "t", crs=3765)
    edit(
        path,
        """ALTER TABLE t ADD kind TEXT(8) NOT NULL DEFAULT 'oak'; ALTER TABLE t ADD depth NUMERIC DEFAULT 0.5;
        CREATE TABLE notes (tree INTEGER PRIMARY KEY); INSERT INTO notes VALUES (1);
        ALTER TABLE t ADD note INTEGER REFERENCES notes (tree); CREATE UNIQUE INDEX once ON t (n);
        CREATE TRIGGER tidy AFTER DELETE ON t BEGIN DELETE FROM notes WHERE tree = OLD.fid; END;
        INSERT INTO gpkg_extensions VALUES ('t', NULL, 'my_styles', 'none', 'write-only')""",
    )
    schema = "SELECT name, sql FROM sqlite_master UNION SELECT table_name, extension_name FROM gpkg_extensions"
    before = query(path, schema)
    rows = loxo.read(spark, path).where("fid < 3").selectExpr("nullif(fid, 2) AS fid", "* EXCEPT (fid)")
    with pytest.warns(UserWarning, match=r"keeps its triggers \[tidy\]"):
        loxo.write(rows, path, mode="overwrite")
    assert query(path, schema) == before
    assert query(path, "SELECT fid, n, tree FROM t, notes ORDER BY fid") == [(1, 0, 1), (4, 1, 1)]
    x, y = pyproj.Transformer.from_crs(4326, 3765, always_xy=True).transform(15, 45)
    assert list(pyogrio.read_dataframe(path, "t", bbox=(x - 0.01, y - 0.01, x + 0.01, y + 0.01)).n) == [0]
    assert query(path, "SELECT count(*) FROM rtree_t_geom") == [(2,)]

    with pytest.warns(UserWarning, match="keeps its triggers"):
        loxo.write(loxo.read(spark, path).selectExpr("*", "7 AS more"), path, mode="overwrite", crs="EPSG:3857")
    info = pyogrio.read_info(path, "t")
    assert (info["crs"], info["features"], info["fields"][-1]) == ("EPSG:3857", 2, "more")

    lost = "NOT NULL on kind; .* foreign keys on note; .* on n; the triggers tidy; the extensions my_styles"
    with pytest.warns(UserWarning, match=f"lack its column depth. It loses {lost}"):
        loxo.write(loxo.read(spark, path).drop("fid", "depth"), path, mode="overwrite")
    found = pyogrio.read_dataframe(path, "t", fid_as_index=True)
    assert (found.crs.to_epsg(), list(found.index), "depth" in found) == (3857, [5, 6], False)
    assert query(path, "PRAGMA integrity_check") == [("ok",)]


def test_a_table_of_attributes_stays_one(spark, tmp_path):
    path = tmp_path / "t.gpkg"
    pyogrio.write_dataframe(geopandas.pd.DataFrame({"owner": ["Ana"], "n": [1]}), path, layer="owners")
    loxo.write(loxo.read(spark, path), path, mode="overwrite")
    loxo.write(spark.sql("SELECT 'Ivo' AS owner"), path, mode="append")
    with pytest.raises(Exception, match="a row has a shape"):
        loxo.write(spark.sql(f"SELECT {PLACE}"), path, mode="append")
    loxo.write(loxo.read(spark, path).drop("geometry", "n"), path, mode="overwrite")
    assert query(path, "SELECT * FROM owners") == [(1, "Ana"), (2, "Ivo")]
    assert query(path, "SELECT data_type FROM gpkg_contents") == [("attributes",)]


def test_rows_are_converted_to_a_system_that_has_no_code(spark, tmp_path):
    own = "+proj=lcc +lat_0=44 +lon_0=15.54 +lat_1=42.71 +lat_2=45.57 +datum=WGS84"
    path = points(tmp_path / "t.gpkg", "t", count=1, crs=own)
    loxo.write(spark.sql(f"SELECT 1 AS n, {PLACE}"), path, mode="append")
    loxo.write(loxo.read(spark, path), path, mode="overwrite")
    loxo.write(loxo.read(spark, path, rawColumn="raw").drop("fid"), path, mode="append", rawColumn="raw")
    found = pyogrio.read_dataframe(path)
    expected = pyproj.Transformer.from_crs(4326, own, always_xy=True).transform(15, 45)
    assert shapely.get_coordinates(found.geometry) == pytest.approx(numpy.array([expected] * 4), abs=0.001)
    assert found.crs.equals(own)
