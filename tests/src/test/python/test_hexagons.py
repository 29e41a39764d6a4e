"""H3 against the h3 package, and clusters against scikit-learn."""

import subprocess
import sys

import h3.api.basic_int as h3
import numpy
import pytest
import shapely
from pyproj import Geod
from sklearn.cluster import DBSCAN

RANDOM = numpy.random.default_rng(1)
PLACES = [(180.0, 10.0), (-180.0, -40.0), (179.999, 65.0), (0.0, 90.0), (0.0, -90.0)]
PLACES += [h3.cell_to_latlng(cell)[::-1] for cell in h3.get_pentagons(6)]
PLACES += [(float(RANDOM.uniform(-180, 180)), float(RANDOM.uniform(-90, 90))) for _ in range(40)]


def test_cells_and_their_kin_are_those_of_h3(spark):
    places = spark.createDataFrame(
        [(*place, res) for place in PLACES for res in (1, 6, 14)], "x double, y double, r int"
    )
    calls = ["h3_pointash3(ST_GeogPoint(x, y), r)", "h3_kring(c, 2)", "h3_hexring(c, 2)", "h3_tochildren(c, r + 1)"]
    calls += ["h3_toparent(c, r - 1)", "h3_h3tostring(c)", "h3_center(c)", "h3_boundary(c)"]
    rows = places.selectExpr("*", "h3_longlatash3(x, y, r) AS c").selectExpr("*", *calls).collect()
    for x, y, res, cell, of_point, disk, ring, children, parent, text, centre, outline in rows:
        assert cell == of_point == h3.latlng_to_cell(y, x, res)
        assert sorted(disk) == sorted(h3.grid_disk(cell, 2))
        assert sorted(ring) == sorted(set(h3.grid_disk(cell, 2)) - set(h3.grid_disk(cell, 1)))
        assert sorted(children) == sorted(h3.cell_to_children(cell))
        assert (parent, text) == (h3.cell_to_parent(cell), h3.int_to_str(cell))
        assert (centre.y, centre.x) == pytest.approx(h3.cell_to_latlng(cell))
        corners = numpy.array(sorted(corner[::-1] for corner in h3.cell_to_boundary(cell)))
        assert numpy.array(sorted(outline.exterior.coords[:-1])) == pytest.approx(corners)


@pytest.mark.parametrize(("x", "y"), [(15.9, 45.8), (180, -17), PLACES[5]])
def test_fills_are_those_of_h3_and_chips_add_up(spark, x, y):
    def ring(size):
        return [((x + dx * size + 180) % 360 - 180, y + dy * size) for dx, dy in [(-1, -1), (1.1, -0.8), (0.1, 1)]]

    wkt = shapely.Polygon(ring(0.2), [ring(0.05)]).wkt
    filled, covered, chips, area = spark.sql(
        """SELECT h3_polyfillash3(g, 7), h3_coverash3(g, 7),
            aggregate(h3_tessellateaswkb(g, 7), 0d, (sum, t) -> sum + ST_Area(ST_GeogFromWKB(t.chip))), ST_Area(g)
        FROM (SELECT :wkt::geogpolygon AS g)""",
        {"wkt": wkt},
    ).first()
    polygon = h3.LatLngPoly(*[[corner[::-1] for corner in ring(size)] for size in (0.2, 0.05)])
    assert sorted(filled) == sorted(h3.polygon_to_cells(polygon, 7))
    # The edges are arcs for the one and straight in degrees for the other, so a cell that is only grazed may differ.
    assert len(set(covered) ^ set(h3.polygon_to_cells_experimental(polygon, 7, "overlap"))) <= 0.02 * len(covered)
    assert chips == pytest.approx(area, rel=1e-5)


def test_a_fill_of_too_many_cells_is_refused(spark):
    with pytest.raises(Exception, match="5,000,000"):
        spark.sql("SELECT h3_polyfillash3(gpolygon '((0 0, 9 0, 9 9, 0 0))', 15)").collect()


@pytest.mark.parametrize(("x", "y"), [(15.9, 45.8), (180, -17), (0, 89.99)])
def test_clusters_are_those_of_scikit_learn(spark, x, y):
    random, count, globe = numpy.random.default_rng(2), 900, Geod(ellps="WGS84")
    offsets = random.uniform(-2000, 2000, (12, 2))[random.integers(12, size=count)] + random.normal(0, 150, (count, 2))
    azimuths = numpy.degrees(numpy.arctan2(*offsets.T))
    lon, lat, _ = globe.fwd(numpy.full(count, x), numpy.full(count, y), azimuths, numpy.hypot(*offsets.T))
    metres = globe.inv(*numpy.broadcast_arrays(lon[:, None], lat[:, None], lon, lat))[2]
    theirs = DBSCAN(70, min_samples=5, metric="precomputed").fit(metres)
    points = spark.createDataFrame(
        list(zip(range(count), lon.tolist(), lat.tolist(), strict=True)), "id int, x double, y double"
    )

    def labels(frame, window):
        call = f"ST_ClusterDBSCAN(ST_GeogPoint(x, y), 70, 5) OVER ({window})"
        return [label for _, label in sorted(frame.selectExpr("id", call).collect())]

    own = labels(points, "")
    assert [label is None for label in own] == list(theirs.labels_ < 0)
    pairs = {(own[i], theirs.labels_[i]) for i in theirs.core_sample_indices_}
    assert len(pairs) == len({ours for ours, _ in pairs}) == theirs.labels_.max() + 1 > 5
    assert labels(points.repartition(5), "") == own == labels(points, "PARTITION BY id < 0")


@pytest.mark.slow
def test_where_h3_cannot_load_only_its_functions_fail():
    program = """import loxo
spark = loxo.session()
spark._jvm.System.setProperty("os.arch", "abacus")
print(spark.sql("SELECT ST_X(gpoint '(1 2)') AS x").collect())
spark.sql("SELECT TRY_h3_longlatash3(1, 2, 3)").collect()"""
    run = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True, check=False)
    assert "[Row(x=1.0)]" in run.stdout
    assert "cannot load their native library" in run.stderr
