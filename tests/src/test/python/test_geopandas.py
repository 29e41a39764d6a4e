"""To and from GeoPandas, where an edge is straight on the map of its CRS."""

import geopandas
import numpy
import pandas
import pytest
import shapely
from pyproj import CRS, Geod
from shapely import LineString, MultiPolygon, Point, Polygon

import loxo
from loxo import functions
from loxo._edges import follow_grid

pytestmark = pytest.mark.version_sensitive
CLOCKWISE = Polygon([(0, 0), (0, 3), (4, 0)])
COUNTER_CLOCKWISE = Polygon([(0, 0), (4, 0), (0, 3)])
COLORADO = shapely.box(-109.05, 37, -102.05, 41)
NO_CODE = "+proj=aea +lat_0=23 +lon_0=-97 +lat_1=30 +lat_2=45 +datum=WGS84"
SPHERE = Geod(a=6_371_000, f=0)


def test_geopandas_keeps_columns_and_places(spark):
    gdf = geopandas.GeoDataFrame(
        {
            "a.b": pandas.Categorical(["x", "y", None]),
            "depot": geopandas.GeoSeries([Point(1, 2), Point(), None], crs=4326),
        },
        geometry=[CLOCKWISE, MultiPolygon([CLOCKWISE]), None],
        crs=3857,
    ).rename_axis("key")
    df = loxo.from_geopandas(spark, gdf)
    assert df.schema.simpleString() == "struct<key:bigint,a.b:string,depot:anygeography,geometry:geogmultipolygon>"
    back = loxo.to_geopandas(df)
    assert (back.crs, back.depot.crs, back.geometry.name) == ("EPSG:4326", "EPSG:4326", "geometry")
    assert back["a.b"].fillna("none").tolist() == ["x", "y", "none"]
    assert back.depot.tolist() == [Point(1, 2), Point(), None]
    assert back.to_crs(3857).geometry[0].equals_exact(MultiPolygon([COUNTER_CLOCKWISE]), 1e-6)
    assert loxo.to_geopandas(df.limit(0), "depot").geometry.name == "depot"


def test_geometry_keeps_its_units_and_is_placed_on_the_globe(spark):
    df = spark.sql("SELECT ST_ToGeom(gpoint '(15 45)') AS g")
    gdf = loxo.to_geopandas(df)
    assert gdf.to_crs(4326).geometry[0].equals_exact(Point(15, 45), 1e-9)
    assert loxo.from_geopandas(spark, gdf).unionByName(df).distinct().count() == 1


def test_a_missing_crs_is_not_guessed(spark):
    gdf = geopandas.GeoDataFrame(geometry=[Point(500000, 0)])
    with pytest.raises(ValueError, match="crs='EPSG:4326'"):
        loxo.from_geopandas(spark, gdf)
    point = loxo.from_geopandas(spark, gdf, crs=32633).first()[0]
    assert (point, shapely.get_srid(point)) == (Point(500000, 0), 32633)
    with pytest.raises(ValueError, match="no column of shapes"):
        loxo.to_geopandas(spark.range(1))


def test_each_column_stays_in_its_grid_with_every_bit(spark):
    # Metres, feet, a code of ESRI's, north before east, and a grid with heights, which is stored as its flat part.
    systems = {"EPSG:27700": 27700, "EPSG:2263": 2263, "ESRI:102003": 102003, "EPSG:31467": 31467, "EPSG:7415": 28992}
    shapes = [shapely.box(100_000.1, 200_000.30000000005, 400_000 / 3, 500_000.7), Point(), None]
    gdf = geopandas.GeoDataFrame({crs: geopandas.GeoSeries(shapes, crs=crs) for crs in systems}, geometry="EPSG:27700")
    df = loxo.from_geopandas(spark, gdf)
    assert {type_name for _, type_name in df.dtypes} == {"projected"}
    back = loxo.to_geopandas(df)
    for crs, srid in systems.items():
        assert back[crs].crs == CRS(crs).to_2d()
        assert back[crs].to_wkb().tolist() == gdf[crs].to_wkb().tolist()
        assert shapely.get_srid(back[crs][0]) == srid
    # An SRID that outlived a conversion would put degrees into the grid.
    assert shapely.get_srid(back.to_crs(4326).geometry[0]) == 0
    assert loxo.to_geopandas(df.limit(0)).crs is None


def test_only_a_regional_grid_with_a_code_gives_projected(spark):
    families = {
        3765: "projected",
        NO_CODE: "geogpoint",
        3857: "geogpoint",
        "ESRI:54009": "geogpoint",
        4269: "geogpoint",
    }
    columns = {f"g{i}": geopandas.GeoSeries([Point(15, 45)], crs=crs) for i, crs in enumerate(families)}
    df = loxo.from_geopandas(spark, geopandas.GeoDataFrame(columns, geometry="g0"))
    assert [type_name for _, type_name in df.dtypes] == list(families.values())


def test_a_column_of_two_grids_is_refused(spark):
    df = spark.sql("SELECT explode(array(ST_Point(1, 2, 27700), NULL, ST_Point(1, 2, 3765))) AS site")
    with pytest.raises(ValueError, match=r"column site: .*3765.*27700.*ST_Transform"):
        loxo.to_geopandas(df)


def metres_from_outline(df, places):
    outline = functions.st_boundary("geometry")
    return max(df.select([functions.st_distance(outline, loxo.geography(place)) for place in places]).first())


@pytest.mark.parametrize(("box", "crs"), [(COLORADO, 4326), (shapely.box(-9e5, 1.5e6, -3e5, 2e6), NO_CODE)])
def test_a_long_flat_edge_keeps_its_place(spark, box, crs):
    gdf = geopandas.GeoDataFrame(geometry=[box], crs=crs)
    on_edges = shapely.line_interpolate_point(box.exterior, numpy.arange(13) / 13, normalized=True)
    places = geopandas.GeoSeries(on_edges, crs=crs).to_crs(4326)
    assert metres_from_outline(loxo.from_geopandas(spark, gdf), places) < 1
    assert 1 < metres_from_outline(loxo.from_geopandas(spark, gdf, densify=200), places) < 200
    assert shapely.get_num_coordinates(loxo.from_geopandas(spark, gdf, densify=False).first()[0]) == 5


@pytest.mark.parametrize("crs", [4326, 3857])
def test_a_line_of_two_points_and_a_jump_across_180_are_not_drawn_out(spark, crs):
    shapes = [LineString([(0, 51), (-74, 41)]), LineString([(179.99, 9.99), (179.99, 10), (-179.99, 10)])]
    df = loxo.from_geopandas(spark, geopandas.GeoDataFrame(geometry=shapes, crs=4326).to_crs(crs))
    assert [len(row.geometry.coords) for row in df.collect()] == [2, 3]


def test_neighbours_in_a_grid_get_the_same_vertices():
    corner, far = (1_000_000.1, 5_000_000.3), (1_700_000.7, 6_100_000.9)
    pair = [Polygon([corner, far, (0, 6e6)]), shapely.GeometryCollection([Polygon([far, corner, (2e6, 5e6)])])]
    west, east = follow_grid(numpy.array(pair), CRS(3857), 1)
    shared = {*west.exterior.coords} & {*east.geoms[0].exterior.coords}
    on_edge = [xy for xy in west.exterior.coords[:-1] if LineString([corner, far]).distance(Point(xy)) < 1e-6]
    assert len(shared) == len(on_edge) > 50
    assert list(follow_grid(numpy.array([west, east]), CRS(3857), 1)) == [west, east]


def test_geography_comes_as_a_flat_map_shows_it(spark):
    df = spark.sql("""
        SELECT gpolygon '((-109 37, -102 37, -102 41, -109 41, -109 37))' AS geometry,
               gpolygon '((177 -19, -179 -19, -179 -16, 177 -16, 177 -19))' AS fiji""")
    flat = loxo.to_geopandas(df).iloc[0]
    assert flat.geometry.geom_type == "Polygon"
    # A metre is 9e-6 degrees of latitude.
    assert shapely.distance(shapely.points(SPHERE.npts(-109, 37, -102, 37, 50)), flat.geometry.exterior).max() < 9e-6
    assert [flat.fiji.contains(Point(lon, -17.5)) for lon in (178, -179.5, 30)] == [True, True, False]
    assert tuple(loxo.to_geopandas(df, densify=False).iloc[0]) == tuple(df.first())


@pytest.mark.parametrize("densify", [0, -1, True, float("nan")])
def test_densify_is_metres_or_false(spark, densify):
    with pytest.raises(ValueError, match="metres above 0, or False"):
        loxo.from_geopandas(spark, geopandas.GeoDataFrame(geometry=[COLORADO], crs=4326), densify=densify)


@pytest.mark.parametrize(
    ("wkt", "time", "omission"),
    [
        ("POINT Z (15 45 120)", "12:00:00.000001", "column geometry: the heights"),
        ("POINT M (15 45 120)", "12:00:00.000001", "column geometry: the measures"),
        ("POINT (15 45)", "12:00:00.000001002", "column seen: nanoseconds"),
    ],
)
def test_what_is_left_out_is_told(spark, wkt, time, omission):
    seen = pandas.to_datetime([f"2026-03-01 {time}"], utc=True)
    gdf = geopandas.GeoDataFrame({"seen": seen}, geometry=shapely.from_wkt([wkt]), crs=4326)
    with pytest.warns(loxo.LoxoWarning, match=omission) as told:
        row = loxo.from_geopandas(spark, gdf).first()
    assert [warning.filename for warning in told if warning.category is loxo.LoxoWarning] == [__file__]
    assert (row.seen.microsecond, row.geometry.wkt) == (1, "POINT (15 45)")


def test_a_track_in_a_grid_keeps_its_times(spark):
    gdf = geopandas.GeoDataFrame(geometry=shapely.from_wkt(["LINESTRING M (500000 0 10, 500000 1 70)"]), crs=32633)
    pings = shapely.get_coordinates(loxo.from_geopandas(spark, gdf, tracks="geometry").first()[0], include_m=True)
    assert pings == pytest.approx(numpy.array([[15, 0, 10], [15, 9e-6, 70]]), abs=1e-7)


def test_long_ids_beside_a_null_keep_their_digits(spark):
    df = spark.sql("SELECT explode(array(599686042433355775, NULL)) AS cell, gpoint '(15 45)' AS g")
    cells = loxo.to_geopandas(df).cell
    assert (int(cells[0]), cells.isna()[1]) == (599686042433355775, True)
