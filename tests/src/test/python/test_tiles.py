"""The format pmtiles, read back by GDAL, and by a reader of its directories that follows the specification."""

import gzip
import itertools
import json
import struct
from collections import namedtuple

import geopandas
import numpy
import pyogrio
import pytest
import shapely
from pyspark.errors import AnalysisException

import loxo

pytestmark = pytest.mark.filterwarnings("ignore:The lower zooms")

MAP_METRES = 40_075_016.686
Entry = namedtuple("Entry", ["tile", "run", "length", "offset"])


class Archive:
    def __init__(self, path):
        self.bytes = path.read_bytes()
        assert self.bytes[:8] == b"PMTiles\x03"
        root, root_length, meta, meta_length, self.leaves, self.leaves_length, self.start, self.length, *self.counts = (
            struct.unpack_from("<11Q", self.bytes, 8)
        )
        assert root + root_length <= 16_384
        assert self.start + self.length == len(self.bytes)
        clustered, _, _, _, self.min_zoom, self.max_zoom, *place = struct.unpack_from("<6B4iB2i", self.bytes, 96)
        assert clustered == 1
        self.bounds, self.centre = numpy.divide(place[:4], 1e7), numpy.divide(place[5:], 1e7)
        self.metadata = json.loads(gzip.decompress(self.bytes[meta : meta + meta_length]))
        self.entries = list(self.directory(root, root_length))

    def directory(self, start, length):
        numbers, value, shift = [], 0, 0
        for byte in gzip.decompress(self.bytes[start : start + length]):
            value, shift = value | (byte & 127) << shift, shift + 7
            if byte < 128:
                numbers.append(value)
                value = shift = 0
        steps, runs, lengths, offsets = numpy.reshape(numbers[1:], (4, numbers[0])).tolist()
        end = 0
        for tile, run, size, stored in zip(itertools.accumulate(steps), runs, lengths, offsets, strict=True):
            offset = stored - 1 if stored else end
            end = offset + size
            yield from [Entry(tile, run, size, offset)] if run else self.directory(self.leaves + offset, size)

    def tile(self, entry):
        return self.bytes[self.start + entry.offset :][: entry.length]


def read(path, zoom=None):
    """GDAL gives a row for each tile that a feature is in, in Web Mercator."""
    return pyogrio.read_dataframe(path, **({} if zoom is None else {"ZOOM_LEVEL": zoom}))


def mercator(*wkts):
    return geopandas.GeoSeries.from_wkt(wkts, crs=4326).to_crs(3857)


def lie_within(found, expected, metres):
    """Whether each feature's pieces lie so near to its shape, and the shape so near to them."""
    pairs = zip(found.dissolve("id").geometry, expected, strict=True)
    return all(one.buffer(metres).covers(other) and other.buffer(metres).covers(one) for one, other in pairs)


def unit(zoom):
    return MAP_METRES / 4096 / 2**zoom


def shapes(spark, *wkts):
    rows = spark.createDataFrame(list(enumerate(wkts)), "id long, wkt string")
    return rows.selectExpr("id", "ST_GeogFromText(wkt) AS geometry")


def test_each_feature_is_in_its_place(spark, tmp_path):
    wkts = [
        "POINT (13.4 52.5)",
        "MULTIPOINT (-70.6 -33.4, 151.2 -33.9)",
        "LINESTRING (2.3 48.8, 2.35 48.9, 2.4 48.85)",
        "POLYGON ((10 10, 10.2 10, 10.2 10.2, 10 10.2, 10 10), (10.05 10.05, 10.05 10.1, 10.1 10.1, 10.05 10.05))",
        "POLYGON ((5 5, 5.0000001 5, 5 5.0000001, 5 5))",
    ]
    loxo.write(shapes(spark, *wkts), path := tmp_path / "places.pmtiles", maxZoom=10)
    assert pyogrio.list_layers(path)[0][0] == "places"
    found = read(path)
    assert found.is_valid.all()
    assert lie_within(found, mercator(*wkts), 2 * unit(10))
    assert Archive(path).bounds == pytest.approx([-70.6, -33.9, 151.2, 52.5], abs=0.001)


def test_shapes_cross_longitude_180(spark, tmp_path):
    box = "POLYGON ((179.9 -17, -179.9 -17, -179.9 -16.9, 179.9 -16.9, 179.9 -17))"
    rows = shapes(spark, box, "LINESTRING (179.9 0, -179.9 0)")
    loxo.write(rows, path := tmp_path / "fiji.pmtiles", maxZoom=6)
    found = read(path)
    assert found.is_valid.all()
    halves = shapely.union(shapely.box(179.9, -17, 180, -16.9), shapely.box(-180, -17, -179.9, -16.9))
    expected = mercator(halves.wkt, "MULTILINESTRING ((179.9 0, 180 0), (-180 0, -179.9 0))")
    assert lie_within(found, expected, 2 * unit(6))
    assert abs(Archive(path).centre[0]) > 179


def test_a_long_line_keeps_the_edge_of_its_family(spark, tmp_path):
    rows = shapes(spark, "LINESTRING (-60 45, 60 45)")
    loxo.write(rows, path := tmp_path / "arc.pmtiles", maxZoom=5)
    # A great circle peaks where tan(latitude) = tan(45) / cos(60).
    peak = numpy.degrees(numpy.arctan(2))
    assert Archive(path).bounds[3] == pytest.approx(peak, abs=0.01)
    assert read(path).to_crs(4326).total_bounds[3] == pytest.approx(peak, abs=0.01)
    loxo.write(rows.selectExpr("id", "ST_ToGeom(geometry) AS g"), path, "overwrite", maxZoom=5)
    assert lie_within(read(path), mercator("LINESTRING (-60 45, 60 45)"), 2 * unit(5))


@pytest.mark.parametrize("shape", ["{}", "ST_ToGeom({})", "ST_Transform({}, 32633)"])
def test_each_family_is_written(spark, tmp_path, shape):
    rows = spark.sql(f"SELECT {shape.format('ST_GeogPoint(13.4, 52.5)')} AS g")
    rows.write.format("pmtiles").option("layer", "city").save(str(path := tmp_path / "one.pmtiles"))
    assert pyogrio.list_layers(path)[0][0] == "city"
    assert read(path).distance(mercator("POINT (13.4 52.5)")[0]).tolist() == [pytest.approx(0, abs=unit(10))]


def test_degrees_taken_for_units_are_refused(spark, tmp_path):
    with pytest.raises(Exception, match="Degrees taken for units"):
        loxo.write(spark.sql("SELECT ST_Point(13.4, 52.5) AS g"), tmp_path / "sea.pmtiles")


def test_lower_zooms_are_thinned_and_the_highest_holds_all(spark, tmp_path):
    count = 20_000
    rows = spark.range(count).selectExpr(
        "id", "sha2(string(id), 256) AS text", "ST_GeogPoint(1 + id % 200 / 1e4, 1 + id div 200 / 1e4) AS g"
    )
    with pytest.warns(loxo.LoxoWarning, match="thinned") as caught:
        loxo.write(rows, path := tmp_path / "dense.pmtiles", minZoom=9)
    archive = Archive(path)
    assert max(entry.length for entry in archive.entries) <= 500_000
    assert set(read(path).id) == set(range(count))
    assert f"{count - len(read(path, 9)):,} at zoom 9" in str(caught.pop(loxo.LoxoWarning).message)
    with pytest.warns(loxo.LoxoWarning, match="over 500 KB.*Raise maxZoom"):
        loxo.write(rows, path, "overwrite", maxZoom=0)
    assert len(read(path)) == count


def test_the_archive_has_leaves_and_does_not_depend_on_the_partitioning(spark, tmp_path):
    rows = spark.range(17_000).selectExpr("id", "ST_GeogPoint(0.05 + id % 170 / 2, 0.05 + id div 170 / 2) AS g")
    for name, dealt in {"one": rows.coalesce(1), "five": rows.repartition(5)}.items():
        loxo.write(dealt, tmp_path / f"{name}.pmtiles", layer="grid", minZoom=10, maxZoom=10)
    archive = Archive(tmp_path / "one.pmtiles")
    assert archive.bytes == (tmp_path / "five.pmtiles").read_bytes()
    assert archive.leaves_length > 0
    assert len(archive.entries) >= 17_000
    found = pyogrio.read_dataframe(
        tmp_path / "one.pmtiles", bbox=tuple(mercator("POINT (30.05 40.05)").buffer(99).total_bounds)
    )
    assert found.id.tolist() == [80 * 170 + 60]


def test_filled_tiles_are_runs_and_are_stored_once(spark, tmp_path):
    rows = shapes(
        spark,
        "POLYGON ((0 0, 3 0, 3 3, 0 3, 0 0))",
        "POLYGON ((1 1, 4 1, 4 4, 1 4, 1 1))",
        *(f"POINT ({0.2 + i / 10} 1.5)" for i in range(30)),
    )
    loxo.write(rows, path := tmp_path / "fill.pmtiles", maxZoom=11)
    archive = Archive(path)
    stored = {entry.offset: archive.tile(entry) for entry in archive.entries}
    assert len(set(stored.values())) == len(stored)
    assert list(stored) == [0, *itertools.accumulate(map(len, stored.values()))][:-1]
    assert archive.counts == [sum(entry.run for entry in archive.entries), len(archive.entries), len(stored)]
    assert all(one.tile + one.run <= other.tile for one, other in itertools.pairwise(archive.entries))
    assert max(entry.run for entry in archive.entries) >= 16
    found = read(path)
    assert set(found.id) == set(range(32))
    expected = mercator(shapely.box(0, 0, 3, 3).wkt, shapely.box(1, 1, 4, 4).wkt).area
    assert found.area.groupby(found.id).sum().iloc[:2].tolist() == pytest.approx(expected.tolist(), rel=0.001)


def test_values_keep_their_meaning(spark, tmp_path):
    rows = spark.sql("""
        SELECT '007' AS code, '<b>Zoë</b>' AS name, -9007199254740991 AS big, 0.1F AS ratio, 2.50 AS price,
            12345678901234567890.12 AS exact, DATE '2024-02-29' AS day, TIMESTAMP '2024-02-29 12:00:00+01:00' AS time,
            array(1, 2) AS list, named_struct('at', ST_GeogPoint(1, 2)) AS nested, X'CAFE' AS bytes, NULL AS nothing,
            true AS open, INTERVAL 2 MINUTES AS wait, ST_GeogPoint(3, 4) AS other, ST_GeogPoint(5, 6) AS geometry""")
    with pytest.warns(loxo.LoxoWarning, match=r"Written as text.*exact \(decimal.*day \(date\).*other"):
        loxo.write(rows, path := tmp_path / "values.pmtiles")
    found = read(path).iloc[0].to_dict()
    assert shapely.from_wkt(found["other"]) == shapely.Point(3, 4)
    assert shapely.from_wkt(json.loads(found["nested"])["at"]) == shapely.Point(1, 2)
    expected = {"code": "007", "name": "<b>Zoë</b>", "big": -9007199254740991, "ratio": 0.1, "price": 2.5, "open": True}
    expected |= {"exact": "12345678901234567890.12", "day": "2024-02-29", "time": "2024-02-29T11:00:00Z"}
    expected |= {"list": "[1,2]", "bytes": "CAFE", "nothing": None, "wait": 120}
    assert {key: found[key] for key in expected} == expected


def test_the_metadata_describes_the_attributes(spark, tmp_path):
    rows = spark.range(10).selectExpr("id - 3 AS n", "if(id < 3, 'a', 'b') AS kind", "ST_GeogPoint(id, 0) AS g")
    loxo.write(rows, path := tmp_path / "stats.pmtiles", minZoom=2, maxZoom=3)
    metadata = Archive(path).metadata
    fields = {"n": "Number", "kind": "String"}
    assert metadata["vector_layers"] == [{"id": "stats", "minzoom": 2, "maxzoom": 3, "fields": fields}]
    layer = metadata["tilestats"]["layers"][0]
    number, text = layer["attributes"]
    assert (layer["count"], layer["geometry"], number["min"], number["max"]) == (10, "Point", -3, 6)
    assert text == {"attribute": "kind", "type": "string", "count": 2, "values": ["b", "a"]}


def test_rows_that_have_no_place_are_reported(spark, tmp_path):
    rows = shapes(spark, None, "LINESTRING EMPTY", "POINT (0 89)", "LINESTRING (10 80, 10 88)")
    with pytest.warns(loxo.LoxoWarning, match="2 rows whose shape is NULL or empty; 1 row .* beyond.*; in 1 row, the"):
        loxo.write(rows, path := tmp_path / "north.pmtiles", maxZoom=3)
    assert set(read(path).id) == {3}


def test_save_modes_and_a_failure_keep_the_old_archive(spark, tmp_path):
    path = tmp_path / "kept.pmtiles"
    spark.sql(f"""CREATE TABLE tiles USING pmtiles OPTIONS (maxZoom 2) LOCATION '{path}'
        AS SELECT 7 AS id, ST_GeogPoint(1, 2) AS g""")
    spark.sql("DROP TABLE tiles")
    with pytest.raises(Exception, match="exists already"):
        spark.sql(f"CREATE TABLE tiles USING pmtiles LOCATION '{path}' AS SELECT ST_GeogPoint(5, 6) AS g")
    rows = shapes(spark, "POINT (3 4)")
    loxo.write(rows, path, "ignore")
    for mode, failing, message in [
        ("error", rows, "exists already"),
        ("append", rows, "cannot be appended"),
        ("overwrite", rows.where("id < 0"), "there are no rows"),
        ("overwrite", spark.range(1).selectExpr("ST_GeogPoint(1 / id, 0) AS g"), "DIVIDE_BY_ZERO"),
    ]:
        with pytest.raises(Exception, match=message):
            loxo.write(failing, path, mode)
    assert read(path).id.tolist() == [7]
    loxo.write(rows, path, "overwrite")
    assert read(path).id.tolist() == [0]
    assert list(tmp_path.iterdir()) == [path]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"maxZoom": 23}, "maxZoom must be a whole number from 0 to 22"),
        ({"minZoom": "1.5"}, "minZoom must be a whole number"),
        ({"minZoom": 5, "maxZoom": 4}, "above maxZoom"),
        ({"max_zoom": 4}, "no option max_zoom"),
        ({"layer": ""}, "give the layer a name"),
    ],
)
def test_bad_options_are_refused(spark, tmp_path, options, message):
    with pytest.raises(AnalysisException, match=message):
        loxo.write(shapes(spark, "POINT (3 4)"), tmp_path / "bad.pmtiles", **options)


def test_other_mistakes_get_advice(spark, tmp_path):
    rows, path = shapes(spark, "POINT (3 4)"), tmp_path / "bad.pmtiles"
    for mistake, message in [
        (lambda: loxo.read(spark, path).collect(), "does not read it.*loxo.explore"),
        (lambda: loxo.write(rows.select("id"), path), "needs a column of a spatial type"),
        (lambda: loxo.write(rows.select("id", "*"), path), "Two columns are named id"),
        (lambda: rows.write.format("pmtiles").save(str(tmp_path / "folder")), "ends in .pmtiles"),
        (lambda: rows.write.format("pmtiles").partitionBy("id").save(str(path)), "cannot be partitioned"),
    ]:
        with pytest.raises(AnalysisException, match=message):
            mistake()
