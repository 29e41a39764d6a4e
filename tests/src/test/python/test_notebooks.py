"""The notebooks run from top to bottom."""

import os
import runpy
import subprocess
from pathlib import Path

import nbclient
import nbformat
import pytest

import loxo

NOTEBOOKS = Path(__file__).parents[4] / "notebooks"


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "printed"),
    [
        ("1-tour", ["Hungary"]),
        pytest.param("2-fleet", ["| silent|", "idle_minutes", "|Zagreb |exit "], marks=pytest.mark.thorough),
        pytest.param(
            "3-files", ["GeoParquet where geometry", "EPSG:26917 with shared borders: True"], marks=pytest.mark.thorough
        ),
        pytest.param("4-hexagons", ["z_score"], marks=pytest.mark.thorough),
        pytest.param("5-roads", ["|secondary", "residents"], marks=pytest.mark.thorough),
        pytest.param("6-rasters", ["climb", "forest_ha"], marks=pytest.mark.thorough),
    ],
)
def test_a_notebook_ends_with_its_map(name, printed):
    notebook = nbformat.read(NOTEBOOKS / f"{name}.ipynb", as_version=4)
    nbclient.execute(notebook, cwd=NOTEBOOKS)
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    text = "".join(output.get("text", "") for output in outputs)
    assert all(part in text for part in printed), text
    page = outputs[-1].data["text/html"]
    assert "L.geoJson" in page or "loxoTiles(" in page
    assert "nothing to draw" not in page


def test_the_databricks_notebook_and_init_script(spark, tmp_path):
    shown = []
    runpy.run_path(NOTEBOOKS / "databricks/first-steps.py", {"display": shown.append, "displayHTML": shown.append})
    # 0.323 degrees of latitude and 0.428 of longitude, at 45.65 north.
    assert shown[0].collect() == [("Karlovac", "Zagreb", 49)]
    assert "Split" in shown[1]

    (tmp_path / "jars").mkdir()
    environment = os.environ | {"LOXO_JAR": loxo.JAR, "DB_HOME": str(tmp_path)}
    subprocess.run([NOTEBOOKS / "databricks/install-loxo.sh"], env=environment, check=True)
    assert (tmp_path / "jars/loxo.jar").read_bytes() == Path(loxo.JAR).read_bytes()
