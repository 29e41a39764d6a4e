"""Files against GDAL, both ways, and spreadsheets as people save them."""

import datetime
import zipfile

import geopandas
import pandas
import pyogrio
import pytest
import shapely
from peer_files import FORMATS, as_geography

import loxo

TRIANGLE = "((15 45, 16 45, 16 46, 15 45), (15.6 45.1, 15.9 45.4, 15.9 45.1, 15.6 45.1))"
SHAPES = [
    "POINT (15.98 45.81)",
    "MULTIPOINT (15 45, 16 46)",
    "LINESTRING (15 45, 16 46)",
    "MULTILINESTRING ((15 45, 16 46), (17 45, 17 46))",
    f"POLYGON {TRIANGLE}",
    f"MULTIPOLYGON ({TRIANGLE}, ((17 45, 18 45, 18 46, 17 45)))",
    "GEOMETRYCOLLECTION (POINT (15 45), LINESTRING (15 45, 16 46))",
]
VALUES = {
    "n": [1, 2**40, 3],
    "name": ["Čakovec 東京", 'it\'s "so"', None],
    "share": [0.125, None, -2.5],
    "open": [True, False, True],
}
LAYERS = [(kind, wkt) for kind in ("gpkg", "fgb", "shp") for wkt in SHAPES if kind != "shp" or "COLL" not in wkt]


def places(wkt, crs=4326):
    empty = shapely.from_wkt(wkt.split()[0] + " EMPTY")
    return geopandas.GeoDataFrame(VALUES, geometry=[shapely.from_wkt(wkt), None, empty], crs=4326).to_crs(crs)


def assert_same(actual, expected, tolerance):
    actual, expected = (frame.sort_values("n").reset_index(drop=True) for frame in (actual, expected))
    pandas.testing.assert_frame_equal(actual[list(VALUES)], expected[list(VALUES)])
    for one, other in zip(actual.geometry, expected.geometry, strict=True):
        if other is None or other.is_empty:
            assert one is None or one.is_empty
        else:
            parts = [shapely.GeometryCollection(list(shapely.get_parts(shape))).normalize() for shape in (one, other)]
            assert parts[0].equals_exact(parts[1], tolerance)


@pytest.mark.parametrize(("kind", "wkt"), LAYERS)
def test_a_layer_goes_from_gdal_through_loxo_to_gdal(spark, tmp_path, kind, wkt):
    places(wkt, 3765).to_file(tmp_path / f"theirs.{kind}", **({"SPATIAL_INDEX": False} if kind == "fgb" else {}))
    read = loxo.read(spark, tmp_path / f"theirs.{kind}", densify=False)
    assert_same(loxo.to_geopandas(read), places(wkt, 3765), 0)
    schema = as_geography(read).schema
    read = spark.read.load(str(tmp_path / f"theirs.{kind}"), FORMATS[kind], schema, densify=False)
    assert_same(loxo.to_geopandas(read, densify=False), places(wkt), 1e-7)
    loxo.write(read, tmp_path / f"ours.{kind}", crs="EPSG:3765", densify=False)
    back = geopandas.read_file(tmp_path / f"ours.{kind}")
    assert back.crs.to_epsg() == 3765
    assert_same(back, places(wkt, 3765), 0.01)


@pytest.mark.parametrize("kind", ["gpkg", "fgb", "shp", "geojson", "parquet"])
def test_heights_and_the_system_pass_through_a_raw_column(spark, tmp_path, kind):
    line = shapely.from_wkt("LINESTRING Z (458000.125 5074000 120.5, 459000 5075000.25 -3)")
    frame = geopandas.GeoDataFrame({"n": [1]}, geometry=[line], crs=3765)
    (frame.to_parquet if kind == "parquet" else frame.to_file)(tmp_path / f"theirs.{kind}")
    read = loxo.read(spark, tmp_path / f"theirs.{kind}", rawColumn="raw")
    assert read.selectExpr("ST_ZMin(raw)", "ST_ZMax(raw)").first() == (-3, 120.5)
    loxo.write(read, tmp_path / f"ours.{kind}", rawColumn="raw")
    back = (geopandas.read_parquet if kind == "parquet" else geopandas.read_file)(tmp_path / f"ours.{kind}")
    assert (back.crs.to_epsg(), back.geometry[0].wkb) == (3765, line.wkb)


@pytest.mark.parametrize("kind", ["geojson", "parquet"])
def test_the_older_writers_name_a_system_too(spark, tmp_path, kind):
    loxo.write(spark.sql("SELECT gpoint '(15.98 45.81)' AS geometry"), tmp_path / f"a.{kind}", crs="EPSG:3765")
    back = (geopandas.read_parquet if kind == "parquet" else geopandas.read_file)(tmp_path / f"a.{kind}")
    assert back.crs.to_epsg() == 3765
    assert back.geometry[0].equals_exact(places(SHAPES[0], 3765).geometry[0], 0.01)
    read = as_geography(loxo.read(spark, tmp_path / f"a.{kind}"))
    assert read.first().geometry.equals_exact(shapely.from_wkt(SHAPES[0]), 1e-7)


@pytest.mark.parametrize("kind", ["gpkg", "fgb"])
def test_each_side_searches_the_index_of_the_other(spark, tmp_path, kind):
    grid = spark.sql("SELECT id, ST_GeogPoint(15 + id % 50 / 50, 45 + id div 50 / 50) AS geometry FROM range(2500)")
    loxo.write(grid, tmp_path / f"ours.{kind}")
    expected = [id for id in range(2500) if 10 <= id % 50 <= 12 and 20 <= id // 50 <= 21]
    assert pyogrio.read_info(tmp_path / f"ours.{kind}")["capabilities"]["fast_spatial_filter"]
    assert sorted(geopandas.read_file(tmp_path / f"ours.{kind}", bbox=(15.19, 45.39, 15.25, 45.43)).id) == expected
    loxo.to_geopandas(grid).to_crs(3765).to_file(tmp_path / f"theirs.{kind}")
    found = loxo.read(spark, tmp_path / f"theirs.{kind}").where(
        "ST_IntersectsBox(geometry, 15.19, 45.39, 15.25, 45.43)"
    )
    assert sorted(row.id for row in found.collect()) == expected


@pytest.mark.parametrize("kind", ["gpkg", "fgb"])
def test_dates_times_and_bytes_keep_their_types(spark, tmp_path, kind):
    written = spark.sql("""SELECT 7s AS small, float(1.5) AS f, date '2026-03-01' AS day, x'00ff' AS bytes,
        timestamp '2026-03-01 10:20:30.125Z' AS time, gpoint '(1 2)' AS geometry""")
    loxo.write(written, tmp_path / f"a.{kind}")
    # FlatGeobuf has no type for dates.
    expected = written.withColumn("day", written.day.cast("timestamp_ntz")) if kind == "fgb" else written
    assert loxo.read(spark, tmp_path / f"a.{kind}").select(written.columns).collect() == expected.collect()
    back = geopandas.read_file(tmp_path / f"a.{kind}")
    assert back.time[0] == datetime.datetime(2026, 3, 1, 10, 20, 30, 125000, datetime.timezone.utc)
    assert (back.small[0], back.f[0], back.bytes[0]) == (7, 1.5, b"\x00\xff")


@pytest.mark.parametrize("kind", ["gpkg", "fgb", "shp"])
def test_a_failed_write_leaves_nothing(spark, tmp_path, kind):
    rows = spark.sql("SELECT IF(id < 9, id, raise_error('halt')) AS n, gpoint '(1 2)' AS g FROM range(0, 10, 1, 1)")
    with pytest.raises(Exception, match="halt"):
        loxo.write(rows.orderBy("g"), tmp_path / f"a.{kind}")
    assert list(tmp_path.iterdir()) == []


def test_gpx_of_gdal_gives_tracks_and_waypoints(spark, tmp_path):
    times = pandas.to_datetime([0, 60], unit="s", utc=True)
    fields = {"track_fid": 0, "track_seg_id": 0, "track_seg_point_id": [0, 1], "track_name": "Ride", "time": times}
    pings = geopandas.GeoDataFrame(fields, geometry=shapely.points([15, 16], [45, 46]), crs=4326)
    pings.to_file(tmp_path / "ride.gpx", driver="GPX", layer="track_points")
    ride = loxo.read(spark, tmp_path / "ride.gpx").selectExpr("name", "ST_AsText(geometry)")
    assert ride.collect() == [("Ride", "LINESTRING M(15 45 0,16 46 60)")]
    pings[["geometry"]].assign(name=["a", "Č"]).to_file(tmp_path / "stops.gpx", driver="GPX")
    stops = loxo.read(spark, tmp_path / "stops.gpx").selectExpr("name", "ST_X(geometry)")
    assert stops.collect() == [("a", 15), ("Č", 16)]


def test_kml_of_gdal_gives_each_kind_also_from_an_archive(spark, tmp_path):
    shapes = shapely.from_wkt(SHAPES)
    frame = geopandas.GeoDataFrame({"Name": list("abcdefg"), "n": range(7)}, geometry=shapes, crs=4326)
    frame.to_file(tmp_path / "doc.kml", driver="KML")
    with zipfile.ZipFile(tmp_path / "a.kmz", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.write(tmp_path / "doc.kml", "doc.kml")
    for name in ("doc.kml", "a.kmz"):
        rows = loxo.read(spark, tmp_path / name).collect()
        assert [row.name for row in rows] == list("abcdefg")
        assert [row.geometry.normalize() for row in rows] == list(shapely.normalize(shapes))


def test_xml_reads_no_other_file_and_an_archive_is_bounded(spark, tmp_path):
    (tmp_path / "secret").write_text("hidden")
    entity = f'<!DOCTYPE kml [<!ENTITY e SYSTEM "{(tmp_path / "secret").as_uri()}">]>'
    (tmp_path / "a.kml").write_text(entity + "<kml><Placemark><name>&e;</name></Placemark></kml>")
    with pytest.raises(Exception, match="Malformed KML"):
        loxo.read(spark, tmp_path / "a.kml").collect()
    with zipfile.ZipFile(tmp_path / "b.kmz", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("doc.kml", "<kml>" + "<a/>" * 10_000_000 + "</kml>")
    with pytest.raises(Exception, match="unpacks"):
        loxo.read(spark, tmp_path / "b.kmz").collect()


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("name,lon,lat\nKöln,6.96,50.94\n", "utf-8"),
        ("Places by latitude and longitude;;\r\n;;\r\nname;Latitude;Longitude\r\nKöln;50,94;6,96\r\n;;\r\n", "cp1252"),
        ("name\tX\tY\nKöln\t6.96\t50.94\n\n", "utf-16"),
        ('name,lng,lat\r\nKöln,"6,96","50,94"', "utf-8-sig"),
        ('WKT,name\n"POINT (6.96 50.94)",Köln\n', "utf-8"),
    ],
)
def test_a_spreadsheet_gives_what_a_clean_file_gives(spark, tmp_path, text, encoding):
    (tmp_path / "a.csv").write_bytes(text.encode(encoding))
    # Only Unicode can be told from its bytes.
    options = {} if encoding.startswith("utf") else {"encoding": encoding}
    read = loxo.read(spark, tmp_path / "a.csv", **options).selectExpr("name", "ST_AsText(geometry)")
    assert read.collect() == [("Köln", "POINT(6.96 50.94)")]


def test_numbers_that_are_not_degrees_need_a_system(spark, tmp_path):
    place = places(SHAPES[0], 3765).geometry[0]
    (tmp_path / "a.csv").write_text(f"x,y\n{place.x},{place.y}\n")
    with pytest.raises(Exception, match="crs"):
        loxo.read(spark, tmp_path / "a.csv").collect()
    read = as_geography(loxo.read(spark, tmp_path / "a.csv", crs="EPSG:3765"))
    assert read.first().geometry.equals_exact(shapely.from_wkt(SHAPES[0]), 1e-7)


def test_an_osm_file_gives_its_features(spark, tmp_path):
    def field(number, value):
        return bytes([number << 3 | 2, len(value)]) + value

    def block(kind, message):
        blob = field(1, message)
        header = field(1, kind) + bytes([3 << 3, len(blob)])
        return len(header).to_bytes(4, "big") + header + blob

    strings = field(1, field(1, b"") + field(1, b"amenity") + field(1, b"bench"))
    # Node 7, at 10 and 20 units of 100 nanodegrees. Signed numbers are stored doubled.
    node = bytes([1 << 3, 14, 8 << 3, 40, 9 << 3, 20]) + field(2, b"\1") + field(3, b"\2")
    path = tmp_path / "Andorra's.osm.pbf"
    path.write_bytes(block(b"OSMHeader", b"") + block(b"OSMData", strings + field(2, field(1, node))))
    assert [tuple(row) for row in loxo.read(spark, path).collect()] == [
        ("node", 7, {"amenity": "bench"}, shapely.Point(1e-6, 2e-6))
    ]
    with pytest.raises(ValueError, match="without options"):
        loxo.read(spark, path, layer="lines")
