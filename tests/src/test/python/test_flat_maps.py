"""A shape means the same place, in the same system, in a file and in Loxo. GDAL, Shapely and PROJ give the answers."""

import geopandas
import pyproj
import pytest
import shapely
from peer_files import as_geography, load, save

import loxo

KINDS = ["geojson", "shp", "gpkg", "fgb", "parquet"]


@pytest.mark.parametrize("kind", KINDS)
def test_colorado_keeps_its_parallels(spark, tmp_path, kind):
    path = tmp_path / f"colorado.{kind}"
    save(geopandas.GeoDataFrame({"n": [1]}, geometry=[shapely.box(-109.05, 37, -102.05, 41)], crs=4326), path)
    # A hundred-thousandth of a degree is 1.1 m.
    inside = [f"ST_Contains(geometry, ST_GeogPoint(-105.5, {lat}))" for lat in (37.02, 37.00001, 40.99999, 41.00001)]
    assert list(loxo.read(spark, path).selectExpr(*inside).first()) == [True, True, True, False]
    assert shapely.get_num_coordinates(loxo.read(spark, path, densify=False).first().geometry) == 5


@pytest.mark.parametrize("kind", KINDS)
def test_a_shape_across_180_is_two_parts_in_mercator_and_follows_its_arcs(spark, tmp_path, kind):
    shapes = spark.sql(
        "SELECT 1 AS n, ST_Buffer(ST_GeogPoint(179.99, 52), 5000) AS geometry"
        " UNION ALL SELECT 2, gpolygon '((-74 40, 2 48, -20 10, -74 40))'"
    )
    loxo.write(shapes, tmp_path / f"a.{kind}", crs="EPSG:3857")
    disc, triangle = load(tmp_path / f"a.{kind}").sort_values("n").geometry
    assert len(disc.geoms) == 2
    assert disc.area < 3.1416 * (5000 / 0.6156) ** 2
    sphere = pyproj.Geod(a=6371000, b=6371000)
    [middle] = sphere.npts(-74, 40, 2, 48, 1)
    to_mercator = pyproj.Transformer.from_crs(4326, 3857, always_xy=True)
    assert triangle.boundary.distance(shapely.Point(to_mercator.transform(*middle))) < 2


@pytest.mark.parametrize("kind", ["gpkg", "fgb", "parquet", "shp"])
@pytest.mark.parametrize(("code", "point"), [(7415, (155000, 463000, 12.5)), (4979, (15.98, 45.81, 120.5))])
def test_a_raw_column_keeps_a_system_with_heights(spark, tmp_path, kind, code, point):
    save(geopandas.GeoDataFrame({"n": [1]}, geometry=[shapely.Point(point)], crs=code), tmp_path / f"a.{kind}")
    rows = loxo.read(spark, tmp_path / f"a.{kind}", rawColumn="raw")
    assert shapely.get_srid(shapely.from_wkb(bytes(rows.first().raw))) == code
    loxo.write(rows, tmp_path / f"b.{kind}", rawColumn="raw")
    back = load(tmp_path / f"b.{kind}")
    assert list(back.columns) == ["n", "geometry"]
    assert back.crs == load(tmp_path / f"a.{kind}").crs
    assert back.geometry[0].coords[0] == point


def test_the_option_crs_overrides_loxos_own_geoparquet(spark, tmp_path):
    loxo.write(spark.sql("SELECT ST_Point(500000, 0) AS geometry"), tmp_path / "a.parquet")
    place = as_geography(loxo.read(spark, tmp_path / "a.parquet", crs="EPSG:32633")).first().geometry
    assert (place.x, place.y) == pytest.approx((15, 0))
