"""Writes Loxo's tables of coordinate systems and datums from the database of PROJ.

Run it with the pyproj of tests/src/test/python/requirements.txt, and with no grid files installed.
"""

import gzip
import json
import math
import re
import sqlite3
import warnings
from collections.abc import Iterator
from pathlib import Path

import pyproj
from pyproj.transformer import TransformerGroup

FOLDER = Path(__file__).parent / "src/main/resources/io/loxo/crs"
DATABASE = sqlite3.connect(Path(pyproj.datadir.get_data_dir()) / "proj.db")
AUTHORITIES = "auth_name IN ('EPSG', 'ESRI')"

# The table of datums says these.
DATUM_PARAMETERS = {"datum", "towgs84", "nadgrids", "ellps", "no_defs", "type", "vunits", "vto_meter", "geoid_crs"}

SHIFT_PARAMETERS = ["x", "y", "z", "rx", "ry", "rz", "s", "px", "py", "pz"]

# What PROJJSON says of where a system is used. No reader needs it.
USAGE = {"scope", "area", "bbox", "usages", "remarks"}

# Steps that only prepare for a shift.
NEUTRAL_STEPS = {"pipeline", "unitconvert", "axisswap", "cart", "push", "pop", "noop", "longlat", "set"}

GPS_RADIUS = 6378137
SAME_DATUM_METRES = 5


def number(value: float) -> str:
    return f"{value + 0:.15g}"


def degrees_per_unit(crs: pyproj.CRS) -> float:
    return round(math.degrees(crs.axis_info[0].unit_conversion_factor), 12)


def geodetic_systems() -> dict[tuple[str, str], tuple[str, str]]:
    """Each system of longitude and latitude, and its datum."""
    rows = DATABASE.execute(
        f"SELECT auth_name, code, datum_auth_name, datum_code FROM geodetic_crs WHERE {AUTHORITIES}"
        " AND type LIKE 'geographic%' AND datum_code IS NOT NULL ORDER BY deprecated, type, auth_name, code"
    )
    return {(authority, str(code)): (datum_authority, str(datum)) for authority, code, datum_authority, datum in rows}


def systems() -> Iterator[str]:
    bases = {system: system for system in geodetic_systems()}
    for authority, code, base_authority, base in DATABASE.execute(
        f"SELECT auth_name, code, geodetic_crs_auth_name, geodetic_crs_code FROM projected_crs WHERE {AUTHORITIES}"
    ):
        bases[authority, str(code)] = (base_authority, str(base))
    datums = geodetic_systems()
    for (authority, code), base in sorted(bases.items(), key=lambda item: (item[0][0], int(item[0][1]))):
        crs = pyproj.CRS.from_authority(authority, code)
        try:
            words = crs.to_proj4().split()
        except pyproj.exceptions.CRSError:
            continue
        words = [word for word in words if word[1:].split("=")[0] not in DATUM_PARAMETERS]
        if crs.is_geographic and degrees_per_unit(crs) != 1:
            words.append(f"+to_degree={number(degrees_per_unit(crs))}")
        if base in datums:
            yield f"{authority}:{code}\t{':'.join(datums[base])}\t{' '.join(words)}"
    for authority, code, flat_authority, flat in DATABASE.execute(
        f"SELECT auth_name, code, horiz_crs_auth_name, horiz_crs_code FROM compound_crs WHERE {AUTHORITIES}"
    ):
        yield f"{authority}:{code}\t{flat_authority}:{flat}"


def helmert(pipeline: str) -> list[float] | None:
    """The sum of a pipeline's shifts, as +towgs84 takes it. None if it does anything else."""
    total = [0.0] * 7
    for step in pipeline.split(" step "):
        given = dict(re.findall(r"(\w+)=(\S+)", step))
        if given["proj"] in NEUTRAL_STEPS:
            continue
        if given["proj"] not in {"helmert", "molobadekas"}:
            return None
        x, y, z, rx, ry, rz, s, px, py, pz = (float(given.get(name, 0)) for name in SHIFT_PARAMETERS)
        if given.get("convention") == "coordinate_frame":
            rx, ry, rz = -rx, -ry, -rz
        # Molodensky-Badekas turns about a point of the datum's own, and not about the centre of the earth.
        second = math.radians(1 / 3600)
        x -= s * 1e-6 * px + second * (ry * pz - rz * py)
        y -= s * 1e-6 * py + second * (rz * px - rx * pz)
        z -= s * 1e-6 * pz + second * (rx * py - ry * px)
        sign = -1 if "inv" in step.split() else 1
        total = [so_far + sign * value for so_far, value in zip(total, [x, y, z, rx, ry, rz, s], strict=True)]
    return total


def shifts(crs: pyproj.CRS) -> list[str]:
    """Each shift to WGS 84 after its box, in the order in which PROJ prefers them."""
    found = []
    try:
        ways = TransformerGroup(crs, "EPSG:4326", allow_ballpark=False).transformers
    except IndexError:
        # pyproj fails to word its warning where the best way is one that PROJ does not implement.
        ways = []
    for way in ways:
        parameters = helmert(way.definition)
        if parameters is not None and way.area_of_use is not None:
            west, south, east, north = way.area_of_use.bounds
            area = ((east - west) % 360 or 360) * (north - south)
            line = " ".join(number(round(value, 6)) for value in [west, south, east, north, *parameters])
            found.append((way.accuracy if way.accuracy >= 0 else math.inf, area, line))
    return list(dict.fromkeys(line for _, _, line in sorted(found, key=lambda shift: shift[:2])))


def without_detours(lines: list[str]) -> list[str]:
    """If one shift says that a modern datum is WGS 84, a large one is a detour through an old datum."""
    small = [line for line in lines if math.hypot(*map(float, line.split()[4:7])) < SAME_DATUM_METRES]
    return small or lines


def datums() -> Iterator[str]:
    first_systems: dict[tuple[str, str], tuple[str, str]] = {}
    for system, datum in geodetic_systems().items():
        first_systems.setdefault(datum, system)
    for datum, system in sorted(first_systems.items()):
        crs = pyproj.CRS.from_authority(*system)
        if crs.ellipsoid is None or not 6.3e6 < crs.ellipsoid.semi_major_metre < 6.4e6:
            continue
        names = DATABASE.execute(
            "SELECT name FROM geodetic_datum WHERE auth_name = ?1 AND code = ?2 UNION SELECT alt_name FROM alias_name"
            " WHERE table_name = 'geodetic_datum' AND auth_name = ?1 AND code = ?2",
            datum,
        )
        axes = [number(crs.ellipsoid.semi_major_metre), number(crs.ellipsoid.semi_minor_metre)]
        found = without_detours(shifts(crs)) if crs.ellipsoid.semi_major_metre == GPS_RADIUS else shifts(crs)
        yield "\t".join([":".join(datum), *axes, "|".join(name for (name,) in names), *found])


def definitions() -> Iterator[str]:
    """For the writers: each system as ESRI's WKT, as GDAL's, and as PROJJSON. Those with heights come last."""
    lines = (FOLDER / "systems.tsv").read_text("utf-8").splitlines()[1:]
    for line in sorted(lines, key=lambda line: line.count("\t") == 1):
        authority, code = line.split("\t")[0].split(":")
        crs = pyproj.CRS.from_authority(authority, code)
        described = {key: value for key, value in crs.to_json_dict().items() if key not in USAGE}
        spellings = [wkt(crs, "WKT1_ESRI"), wkt(crs, "WKT1_GDAL"), json.dumps(described, separators=(",", ":"))]
        yield "\t".join([code, authority, *spellings]) + "\n"


def wkt(crs: pyproj.CRS, version: str) -> str:
    try:
        return crs.to_wkt(version)
    except pyproj.exceptions.CRSError:
        return ""


def write(name: str, columns: str, lines: Iterator[str]) -> None:
    version = pyproj.database.get_database_metadata("EPSG.VERSION")
    head = f"# Made by make_crs_tables.py from PROJ {pyproj.proj_version_str} and EPSG {version}. {columns}"
    (FOLDER / name).write_text("\n".join([head, *lines]) + "\n", encoding="utf-8")


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    FOLDER.mkdir(parents=True, exist_ok=True)
    write("systems.tsv", "Code, then datum and PROJ string, or the code of its flat part.", systems())
    write("datums.tsv", "Code, both radii, names, then for each shift: west south east north towgs84.", datums())
    (FOLDER / "definitions.tsv.gz").write_bytes(gzip.compress("".join(definitions()).encode(), mtime=0))
