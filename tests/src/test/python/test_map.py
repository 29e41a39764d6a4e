"""Maps, opened in a headless Chromium that has no network."""

import shutil

import pandas
import pytest

import loxo
from loxo._colors import color_by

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
            "Only the first 1 rows are shown.",
        ]
        assert page.evaluate("window.hacked") is None
        bounds = page.evaluate("Object.values(window).find(v => v instanceof L.Map).getBounds().toBBoxString()")
    west, south, east, north = map(float, bounds.split(","))
    assert 12 < west < 15 < 16 < east < 19
    assert 44 < south <= 45 < 46 <= north < 47
    assert errors == []
