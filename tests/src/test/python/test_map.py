"""Maps, opened in a headless Chromium that has no network."""

import shutil

import pandas
import pytest

import loxo
from loxo._colors import Scale, color_by

HOSTILE = "</script><img src=x onerror='window.hacked=1'>{{ 7 * 7 }} `${alert(1)}`"
PIXEL_AT_CENTRE = """() => {
    const canvas = document.querySelector('canvas');
    return [...canvas.getContext('2d').getImageData(canvas.width / 2, canvas.height / 2, 1, 1).data];
}"""


def test_numbers_are_coloured_by_fifths_and_text_by_value():
    numbers = color_by(pandas.Series([*range(1, 11), None]))
    assert [label for label, _ in numbers.legend] == ["1 to 2", "3 to 4", "5 to 6", "7 to 8", "9 to 10", "no number"]
    assert numbers.rows == [color for _, color in numbers.legend for _ in range(2)][:-1]
    text = color_by(pandas.Series(["b", "a", "b"]))
    assert text.rows == [dict(text.legend)[label] for label in "bab"]
    assert len(set(text.rows)) == 2


@pytest.mark.parametrize(
    ("scheme", "labels"),
    [
        ("equal_interval", ["1 to 50", "100"]),
        ("log", ["1 to 5", "50 to 100"]),
        ([1, 60], ["1", "5 to 50", "100"]),
        ("continuous", ["1", "100"]),
    ],
)
def test_other_schemes_and_ramps(scheme, labels):
    coloring = color_by(pandas.Series([1, 5, 50, 100]), Scale(["#000000", "#ffffff"], scheme, 2))
    assert [label for label, _ in coloring.legend] == labels
    assert (coloring.rows[0], coloring.rows[-1]) == ("#000000", "#ffffff")


def test_times_are_coloured_in_their_order():
    times = color_by(pandas.Series(pandas.to_datetime(["2026-03-02", "2026-03-01"])), Scale("reds"))
    assert times.legend == [("2026-03-01 00:00:00", times.rows[1]), ("2026-03-02 00:00:00", times.rows[0])]


def features(page):
    return next(child.data["features"] for child in page._children.values() if hasattr(child, "style_function"))


def test_cells_tracks_sizes_and_a_sample_are_drawn(spark):
    (cell,) = features(loxo.explore(spark.sql("SELECT 3L AS n, 599686042433355775 AS cell"), "n"))
    assert (cell["geometry"]["type"][-7:], "85283473fffffff" in cell["properties"]["tooltip"]) == ("Polygon", True)
    (track,) = features(loxo.explore(spark.sql("SELECT track '(179 0 0, -179 0 60)'")))
    assert track["geometry"]["coordinates"] == [[[179, 0], [180, 0]], [[-180, 0], [-179, 0]]]
    points = spark.sql("SELECT id, ST_GeogPoint(id / 10, 0) AS g FROM range(1000)")
    sample = features(loxo.explore(points, size="id", limit=20))
    assert sample == features(loxo.explore(points, size="id", limit=20))
    east = max(sample, key=lambda point: point["geometry"]["coordinates"])
    assert (east["geometry"]["coordinates"][0] > 50, east["properties"]["size"]) == (True, 1)


@pytest.mark.parametrize("west", [15, 179.75])
def test_a_heatmap_counts_each_point_in_its_square_and_leaves_strays_out(spark, west):
    lon = f"({west} + id % 4 div 3 * 0.5 + 180) % 360 - 180"
    points = spark.sql(f"SELECT IF(id = 0, gpoint '(90 0)', ST_GeogPoint({lon}, 45)) AS g FROM range(4000)")
    page = loxo.heatmap(points, bins=10)
    (picture,) = [child for child in page._children.values() if hasattr(child, "pixelated")]
    assert picture.bounds[0][1] == west
    assert picture.bounds[1] == pytest.approx([45, west + 0.55])
    text = page.get_root().render()
    assert all(words in text for words in (" 1,000", " 2,999", "no shape: 1."))


def test_an_empty_map_and_a_wrong_column_say_so(spark):
    df = spark.sql("SELECT 1 AS n, NULL::point AS g")
    assert "nothing to draw" in loxo.explore(df, "n").get_root().render()
    with pytest.raises(ValueError, match="no column m among n, g"):
        loxo.explore(df, "m")


@pytest.mark.slow
@pytest.mark.parametrize(
    "shape",
    ["gpolygon '((15 45, 16 45, 16 46, 15 46, 15 45))'", "ST_ToGeom(gmpoint '(15 45, 15.5 45.502, 16 46)')"],
)
def test_a_map_shows_its_shapes_and_keeps_text_as_text(spark, tmp_path, shape):
    from playwright.sync_api import sync_playwright

    df = spark.createDataFrame([(HOSTILE,)] * 3, ["name"]).selectExpr("name", shape).toDF(HOSTILE, "g")
    loxo.explore(df, HOSTILE, limit=1).save(tmp_path / "map.html")
    errors = []
    with sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=shutil.which("chromium")).new_page(offline=True)
        page.route("http*://**", lambda route: route.abort())
        page.on("pageerror", lambda error: errors.append(error))
        page.goto((tmp_path / "map.html").as_uri())
        page.wait_for_function(f"({PIXEL_AT_CENTRE})()[3] > 0")
        # The first colour of the palette.
        assert page.evaluate(PIXEL_AT_CENTRE)[:3] == pytest.approx([0x00, 0x72, 0xB2], abs=3)
        page.locator("canvas").hover()
        assert page.locator(".leaflet-tooltip").inner_text().strip() == f"{HOSTILE} {HOSTILE}"
        assert page.locator(".loxo-panel").inner_text().split("\n") == [
            HOSTILE,
            f"■ {HOSTILE}",
            "A random sample of 1 rows is shown.",
        ]
        assert page.evaluate("window.hacked") is None
        bounds = page.evaluate("Object.values(window).find(v => v instanceof L.Map).getBounds().toBBoxString()")
    west, south, east, north = map(float, bounds.split(","))
    assert 12 < west < 15 < 16 < east < 19
    assert 44 < south <= 45 < 46 <= north < 47
    assert errors == []
