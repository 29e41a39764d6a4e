"""Geography against S2, through spherely: on seeded shapes, on Natural Earth's countries, and in files."""

import json
from functools import reduce
from pathlib import Path

import geopandas
import numpy
import pandas
import pyarrow.parquet
import pytest
import shapely
import spherely

import loxo
from loxo import functions

DATA = Path(__file__).parents[4] / "notebooks" / "data"
PREDICATES = {
    "ST_Intersects": spherely.intersects,
    "ST_Contains": spherely.contains,
    "ST_Within": spherely.within,
    "ST_Covers": spherely.covers,
    "ST_Touches": spherely.touches,
}
OVERLAYS = {
    "ST_Intersection": spherely.intersection,
    "ST_Union": spherely.union,
    "ST_Difference": spherely.difference,
    "ST_SymDifference": spherely.symmetric_difference,
}
FIJI = "POLYGON ((177 -19, -179 -19, -179 -16, 177 -16, 177 -19))"


def as_stored(table):
    """With no vertices added and nothing cut, since S2 takes edges for arcs too."""
    return loxo.to_geopandas(table, densify=False)


def s2(shapes):
    return spherely.from_wkb(shapely.to_wkb(numpy.asarray(shapes)))


def on_globe(flat, lon, lat):
    """From the plane that touches the globe at a place. Its straight lines are arcs."""
    sin, cos = numpy.sin(numpy.radians(lat)), numpy.cos(numpy.radians(lat))

    def lift(points):
        x, y = points.T
        east = lon + numpy.degrees(numpy.arctan2(x, cos - y * sin))
        north = numpy.degrees(numpy.arctan2(sin + y * cos, numpy.hypot(x, cos - y * sin)))
        return numpy.column_stack([(east + 180) % 360 - 180, north])

    return shapely.transform(flat, lift)


def figure(random, dimension, size):
    corners = random.integers(5, 60)
    angles = (numpy.arange(corners) + random.random(corners) * 0.9) * 2 * numpy.pi / corners
    ring = numpy.column_stack([numpy.cos(angles), numpy.sin(angles)]) * random.uniform(0.6, 1, (corners, 1))
    centre, scale = random.uniform(-0.6, 0.6, 2), random.choice([0.15, 1])
    shell, hole = (centre + ring * scale) * size, (centre + ring * scale / 4) * size
    return [shapely.Point(shell[0]), shapely.LineString(shell), shapely.Polygon(shell, [hole][: corners % 2])][
        dimension
    ]


@pytest.fixture(scope="module")
def pairs(spark):
    """From 100 m to 15,000 km wide. The second shape has its own plane, so a wide pair may fit no hemisphere."""
    random = numpy.random.default_rng(1)
    rows = []
    for i in range(900):
        lon = random.choice([180, random.uniform(-180, 180)])
        lat = random.choice([-90, 90, random.uniform(-90, 90), random.uniform(-90, 90)])
        size = random.choice([1e-5, 1e-3, 0.1, 0.4, 2])
        a = on_globe(figure(random, 2 if i % 4 else 1, size), lon, lat)
        b = on_globe(figure(random, i % 3, size), lon + (80 if size > 1 else 0), lat)
        rows.append((i, loxo.geography(a), loxo.geography(b)))
    return spark.createDataFrame(rows, ["id", "a", "b"]).localCheckpoint()


def test_predicates_and_distances_agree(pairs):
    calls = [f"{name}(a, b) AS {name}" for name in PREDICATES]
    found = as_stored(pairs.selectExpr("*", "ST_DistanceSphere(a, b) / 6367444 AS angle", *calls))
    a, b = s2(found.a), s2(found.b)
    for name, predicate in PREDICATES.items():
        assert list(found.id[found[name] != predicate(a, b)]) == [], name
    assert 0.2 < found.ST_Intersects.mean() < 0.8
    assert found.ST_Contains.sum() > 30
    assert list(found.angle) == pytest.approx(list(spherely.distance(a, b, 1)), rel=1e-6, abs=1e-13)


@pytest.mark.parametrize("name", OVERLAYS)
def test_overlays_agree(pairs, name):
    areas = pairs.where("ST_Dimension(a) = 2 AND ST_Dimension(b) = 2")
    found = as_stored(areas.selectExpr("*", f"{name}(a, b) AS result"))
    a, b = s2(found.a), s2(found.b)
    apart = spherely.area(spherely.symmetric_difference(OVERLAYS[name](a, b), s2(found.result)))
    assert list(found.id[apart > 1e-6 * (spherely.area(a) + spherely.area(b))]) == []


def test_centroids_and_hulls_agree(pairs):
    found = as_stored(pairs.selectExpr("a", "ST_Centroid(a) AS centre", "ST_ConvexHull(a) AS hull"))
    a = s2(found.a)
    assert spherely.distance(spherely.centroid(a), s2(found.centre)).max() < 0.1
    # S2 gives the whole globe, of area 4 pi, for some shapes that nearly fill a hemisphere.
    hulls = spherely.area(spherely.convex_hull(a), 1)
    assert list(spherely.area(s2(found.hull), 1)[hulls < 12]) == pytest.approx(list(hulls[hulls < 12]), rel=1e-6)


@pytest.fixture(scope="module")
def countries(spark):
    table = spark.read.csv(str(DATA / "countries.csv"), header=True)
    return table.selectExpr("name", "wkt::geogmultipolygon AS land").localCheckpoint()


@pytest.mark.parametrize("hint", ["broadcast", "merge"])
def test_points_are_joined_to_the_countries_that_hold_them(spark, countries, hint):
    random = numpy.random.default_rng(2)
    spots = pandas.DataFrame({"lon": random.uniform(-180, 180, 3000), "lat": random.uniform(-90, 90, 3000)})
    spots.loc[:300, "lon"] = 180
    points = spark.createDataFrame(spots.reset_index()).selectExpr("index", "ST_GeogPoint(lon, lat) AS spot")
    found = points.join(countries.hint(hint), functions.st_contains("land", "spot")).select("index", "name").collect()
    # S2 takes no ring with a seam, so it gets the countries without theirs.
    whole = as_stored(countries.selectExpr("name", "ST_UnaryUnion(land) AS land"))
    places = spherely.points(spots.lon, spots.lat)
    expected = {
        (int(i), name)
        for name, land in zip(whole.name, s2(whole.land), strict=True)
        for i in numpy.flatnonzero(spherely.contains(land, places))
    }
    assert {"Antarctica", "Russia"} <= {name for i, name in expected if i <= 300}
    assert set(map(tuple, found)) == expected


@pytest.mark.slow
def test_all_countries_unite_buffer_and_simplify(countries):
    united = countries.selectExpr("ST_Union_Agg(land)").first()[0]
    each = s2(as_stored(countries.selectExpr("ST_UnaryUnion(land) AS land")).land)
    assert spherely.area(s2([united]))[0] == pytest.approx(spherely.area(reduce(spherely.union, each)), rel=1e-7)
    shaped = countries.selectExpr(
        "*", "ST_Buffer(land, 50000) AS grown", "ST_SimplifyPreserveTopology(land, 20000) AS simple"
    ).localCheckpoint()
    # As in JTS, dropping a ring's first vertex at the end can double the tolerance there.
    sound = (
        "ST_IsValid(grown) AND ST_Covers(grown, land) AND ST_IsValid(simple) AND ST_Covers(grown, simple) "
        "AND ST_HausdorffDistance(ST_UnaryUnion(land), simple) < 40400 AND array_max(transform("
        "ST_DumpPoints(grown), vertex -> abs(ST_Distance(vertex, land) - 50000))) < 350"
    )
    assert shaped.where(f"NOT ({sound})").select("name").collect() == []
    assert shaped.selectExpr("sum(ST_NPoints(simple)) / sum(ST_NPoints(land))").first()[0] < 0.8


def test_files_mean_to_others_what_they_mean_to_loxo(spark, tmp_path):
    fiji = spark.sql(f"SELECT '{FIJI}'::geogpolygon AS geometry").coalesce(1)
    suva, africa = (178.44, -18.14), (30, -17.5)
    fiji.write.format("geoparquet").save(str(tmp_path / "lake"))
    table = pyarrow.parquet.read_table(next(tmp_path.glob("lake/*.parquet")))
    assert json.loads(table.schema.metadata[b"geo"])["columns"]["geometry"]["edges"] == "spherical"
    stored = spherely.from_wkb(table["geometry"][0].as_py(), oriented=True)
    assert [spherely.contains(stored, spherely.points(*place)) for place in (suva, africa)] == [True, False]
    assert spark.read.format("geoparquet").load(str(tmp_path / "lake")).collect() == fiji.collect()

    fiji.write.format("geojson").save(str(tmp_path / "flat"))
    flat = geopandas.read_file(next(tmp_path.glob("flat/*.geojson"))).geometry[0]
    assert [flat.contains(shapely.Point(place)) for place in (suva, africa)] == [True, False]
    assert "MultiPolygon" in loxo.explore(fiji).get_root().render()


@pytest.mark.parametrize("kind", ["geojson", "shapefile", "geoparquet"])
def test_densify_keeps_the_edges_of_the_files_own_system(spark, tmp_path, kind):
    box = geopandas.GeoDataFrame({"n": [1]}, geometry=[shapely.box(0, 5e6, 3e6, 6e6)], crs=3857)
    path = tmp_path / {"geojson": "box.geojson", "shapefile": "box.shp", "geoparquet": "box.parquet"}[kind]
    (box.to_parquet if kind == "geoparquet" else box.to_file)(path)
    middle = geopandas.GeoSeries([shapely.Point(1.234e6, 5e6)], crs=3857).to_crs(4326)[0]
    away = functions.st_distance(functions.st_boundary("geometry"), loxo.geography(middle))
    assert spark.read.format(kind).load(str(path)).select(away).first()[0] < 1
    assert spark.read.format(kind).option("densify", False).load(str(path)).select(away).first()[0] > 50_000
    assert spark.read.format(kind).option("densify", 10).load(str(path)).select(away).first()[0] < 10


def test_a_bare_shape_follows_the_mode(spark):
    def srids():
        table = spark.createDataFrame([(shapely.Point(15.98, 45.81),)], ["g"])
        return tuple(table.select(functions.st_srid("g"), functions.st_srid(shapely.Point(1, 2))).first())

    assert srids() == (0, 0)
    spark.conf.set("spark.loxo.coordinates", "degrees")
    try:
        assert srids() == (4326, 4326)
    finally:
        spark.conf.unset("spark.loxo.coordinates")
