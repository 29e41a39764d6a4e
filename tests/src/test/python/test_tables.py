"""The rows and columns of files that are not quite in order, and what the user is told of them."""

import sys
import traceback
import warnings

import geopandas
import pyogrio
import pytest

import loxo


@pytest.mark.parametrize(("shapes", "records", "has_index"), [(2, 3, True), (3, 2, True), (2, 3, False), (3, 2, False)])
def test_a_shapefile_ends_with_its_shorter_part_as_in_gdal(spark, tmp_path, shapes, records, has_index):
    for name, count in ("a", shapes), ("b", records):
        points = geopandas.points_from_xy(range(count), range(count))
        geopandas.GeoDataFrame({"n": range(count)}, geometry=points, crs=4326).to_file(tmp_path / f"{name}.shp")
    (tmp_path / "b.dbf").replace(tmp_path / "a.dbf")
    peer = pyogrio.read_dataframe(tmp_path / "a.shp")
    if not has_index:
        (tmp_path / "a.shx").unlink()
    with pytest.warns(loxo.LoxoWarning, match=f"last 1 .* the .shp has {shapes} and the .dbf has {records}"):
        rows = loxo.read(spark, tmp_path / "a.shp").selectExpr("n", "ST_X(geometry)").collect()
    assert rows == list(zip(peer.n, peer.geometry.x, strict=True))


def test_an_older_index_hides_no_shape(spark, tmp_path):
    for name, count in ("a", 3), ("b", 2):
        points = geopandas.points_from_xy(range(count), range(count))
        geopandas.GeoDataFrame({"n": range(count)}, geometry=points, crs=4326).to_file(tmp_path / f"{name}.shp")
    (tmp_path / "b.shx").replace(tmp_path / "a.shx")
    with pytest.warns(loxo.LoxoWarning, match="shx, which does not match"):
        rows = loxo.read(spark, tmp_path / "a.shp").selectExpr("n", "ST_X(geometry)").collect()
    assert rows == [(0, 0), (1, 1), (2, 2)]


def test_a_placemark_keeps_its_id_beside_data_of_that_name(spark, tmp_path):
    first = '<Placemark id="007"/>'
    second = '<Placemark><ExtendedData><Data name="id"><value>own</value></Data></ExtendedData></Placemark>'
    (tmp_path / "a.kml").write_text(f"<kml><Document>{first}<Placemark/></Document></kml>")
    (tmp_path / "b.kml").write_text(f"<kml><Document>{first}{second}</Document></kml>")
    assert loxo.read(spark, tmp_path / "a.kml").select("id").collect() == [("007",), (None,)]
    assert loxo.read(spark, tmp_path / "b.kml").select("feature_id", "id").collect() == [("007", None), (None, "own")]


def test_a_csv_file_gives_booleans_back_and_its_writer_names_what_would_change(spark, tmp_path):
    table = spark.sql("""
        SELECT *, ST_GeogPoint(15, 45) AS geometry FROM VALUES
          (true, 'True', '04999', 1.5BD, double('NaN'), '12', X'10', 0.12345678901234567891BD),
          (NULL, 'maybe', '10000', 2.5BD, 1D, 'NA', NULL, NULL)
          AS t(flag, word, code, price, ratio, digits, blob, fine)""")
    with warnings.catch_warnings(record=True) as told:
        warnings.simplefilter("always")
        loxo.write(table, tmp_path / "a.csv")
    said = " ".join(str(warning.message) for warning in told if warning.category is loxo.LoxoWarning)
    assert [name for name in table.columns if f" in {name} " in said] == ["ratio", "digits", "blob", "fine"]
    rows = loxo.read(spark, tmp_path / "a.csv").select("flag", "word", "code").collect()
    assert rows == [(True, "True", "04999"), (None, "maybe", "10000")]


ACTIONS = {
    "collect": lambda df, folder: df.collect(),
    "toLocalIterator": lambda df, folder: list(df.toLocalIterator()),
    "to_geopandas": lambda df, folder: loxo.to_geopandas(df),
    "write": lambda df, folder: loxo.write(df, folder / "a.geojson"),
}


@pytest.mark.parametrize("action", ACTIONS)
def test_the_explanation_of_a_broken_record_comes_before_the_stack_trace(spark, tmp_path, request, action):
    (tmp_path / "a.csv").write_text("lon,lat\n15,45\n15,4x5\n")
    explanation = "'4x5' is not a latitude"
    with pytest.raises(Exception, match=explanation) as caught:
        ACTIONS[action](loxo.read(spark, tmp_path / "a.csv"), tmp_path)
    assert caught.typename == ("SparkException" if request.config.getoption("--connect") else "Py4JJavaError")
    assert str(caught.value).partition("\tat ")[0].count(explanation) == 1
    if sys.version_info >= (3, 11):
        assert explanation in traceback.format_exception(caught.value)[-1]
