"""Random tables go into every format that Loxo writes. Loxo reads them back, and so does GDAL.

The GDAL of pyogrio has no driver for Parquet, so Arrow is the second reader there.
"""

import base64
import datetime
import decimal
import itertools
import math
import random
import struct

import pyarrow.parquet
import pyogrio
import pyproj
import pytest
import shapely

import loxo

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

SEED = 20260329
ROWS = 40
KINDS = ["parquet", "geojson", "gpkg", "fgb", "shp", "csv"]
SPHERE = pyproj.Geod(a=6371000, b=6371000)
# Clocks in Zagreb skip this time.
SKIPPED = datetime.datetime(2026, 3, 29, 2, 30)
EPOCH = datetime.datetime(1970, 1, 1)
WORDS = [
    "Čakovec",
    "東京",
    "😀",
    " ",
    "\t",
    "\n",
    "\r\n",
    '"',
    "'",
    ",",
    ";",
    "\\",
    "=1+1",
    "-",
    "@a",
    "007",
    "NULL",
    "#N/A",
]


def moment(draw):
    return EPOCH + datetime.timedelta(microseconds=draw.randrange(-(10**15), 4 * 10**15))


def whole(bits):
    return lambda draw: draw.choice([draw.randrange(-(2**bits), 2**bits), 2**bits - 1, -(2**bits), 0])


# Each column has its type, and a way to draw a value.
COLUMNS = {
    "truth": ("boolean", lambda draw: draw.random() < 0.5),
    "tiny": ("tinyint", whole(7)),
    "small": ("smallint", whole(15)),
    "medium": ("int", whole(31)),
    "large": ("bigint", whole(63)),
    "single": ("float", lambda draw: struct.unpack("f", struct.pack("f", draw.uniform(-1e3, 1e3)))[0]),
    "real": ("double", lambda draw: draw.uniform(-1, 1) * 10.0 ** draw.randint(-30, 30)),
    "price": ("decimal(12,2)", lambda draw: decimal.Decimal(draw.randrange(-(10**12), 10**12)).scaleb(-2)),
    "exact": ("decimal(28,8)", lambda draw: decimal.Decimal(draw.randrange(-(10**28), 10**28)).scaleb(-8)),
    "text": ("string", lambda draw: "".join(draw.choices(WORDS, k=draw.randint(0, 4)))),
    "bytes": ("binary", lambda draw: draw.randbytes(draw.randint(1, 8))),
    "day": ("date", lambda draw: moment(draw).date()),
    "instant": ("timestamp", lambda draw: moment(draw).replace(tzinfo=datetime.timezone.utc)),
    "clock": ("timestamp_ntz", lambda draw: draw.choice([moment(draw), SKIPPED])),
    "span": ("interval day to second", lambda draw: datetime.timedelta(microseconds=draw.randrange(-(10**13), 10**13))),
}
FROM_TEXT = {
    "boolean": lambda text: text == "true",
    "binary": bytes.fromhex,
    "date": datetime.date.fromisoformat,
    "timestamp": lambda text: datetime.datetime.fromisoformat(text.replace("Z", "+00:00")),
    "timestamp_ntz": datetime.datetime.fromisoformat,
}


def ring(draw, lon, lat, radius):
    angles = [(step + draw.random() / 2) * math.tau / 5 for step in range(5)]
    return [(lon + radius * math.cos(angle), lat + radius * math.sin(angle)) for angle in angles]


def shape(draw, kind):
    """Its edges are up to 100 km long, so most of them need vertices to keep their place."""
    lon, lat, radius = draw.uniform(-170, 170), draw.uniform(-70, 70), draw.uniform(0.001, 0.7)
    outer = ring(draw, lon, lat, radius)
    polygon = shapely.Polygon(outer, [ring(draw, lon, lat, radius / 3)[::-1]])
    return [
        polygon,
        shapely.MultiPolygon([polygon, shapely.Polygon(ring(draw, lon + 2, lat, radius))]),
        shapely.Point(lon, lat),
        shapely.MultiPoint(outer),
        shapely.LineString(outer),
        shapely.MultiLineString([outer[:3], outer[2:]]),
        shapely.GeometryCollection([shapely.Point(lon, lat), polygon]),
    ][kind]


def track(draw):
    micros = itertools.accumulate(draw.randrange(1, 10**9) for _ in range(5))
    start = draw.randrange(0, 2 * 10**15)
    places = ring(draw, draw.uniform(-170, 170), draw.uniform(-70, 70), 1)
    return [(*place, (start + time) / 1e6) for place, time in zip(places, micros, strict=True)]


@pytest.fixture(scope="module")
def table(spark):
    """The rows as Python has them, and as Spark has them in a session that is not in UTC."""
    draw = random.Random(SEED)
    makers = {name: make for name, (_, make) in COLUMNS.items()} | {
        "areas": lambda draw: shape(draw, draw.randrange(2)).wkb,
        "shapes": lambda draw: shape(draw, draw.randrange(7)).wkb,
        "pings": lambda draw: "LINESTRING M(" + ",".join(f"{x!r} {y!r} {m!r}" for x, y, m in track(draw)) + ")",
    }
    rows = [
        {"n": n} | {name: None if draw.random() < 0.15 else make(draw) for name, make in makers.items()}
        for n in range(ROWS)
    ]
    schema = ", ".join(f"`{name}` {sql}" for name, (sql, _) in COLUMNS.items())
    zone = spark.conf.get("spark.sql.session.timeZone")
    spark.conf.set("spark.sql.session.timeZone", "Europe/Zagreb")
    frame = spark.createDataFrame(rows, f"n int, {schema}, areas binary, shapes binary, pings string").cache()
    yield rows, frame
    frame.unpersist()
    spark.conf.set("spark.sql.session.timeZone", zone)


def shape_column(kind):
    """A Shapefile holds shapes of one dimension only."""
    return "areas" if kind == "shp" else "shapes"


def read_by_peer(path):
    """The rows in the order of n, each with its shape as WKB."""
    if path.suffix == ".parquet":
        rows, column = pyarrow.parquet.read_table(path).to_pylist(), "geometry"
    else:
        options = {"GEOM_POSSIBLE_NAMES": "geometry", "KEEP_GEOM_COLUMNS": "NO"} if path.suffix == ".csv" else {}
        about, found = pyogrio.read_arrow(path, **options)
        rows, column = found.to_pylist(), about["geometry_name"] or "wkb_geometry"
    return sorted((row | {"geometry": row[column] or None} for row in rows), key=lambda row: int(row["n"]))


def held(value, kind):
    """What a format can hold of a value. A .dbf pads its text with blanks, and has no empty text."""
    return value.rstrip(" ") or None if kind == "shp" and isinstance(value, str) else value


def agrees(found, wanted, sql, kind):
    """Whether a peer's value is the one that was written, as far as the peer's own types go."""
    if sql == "string":
        # GDAL drops a CSV cell's carriage returns, and a .dbf's leading blanks. An apostrophe stops a formula.
        text, other = found or "", wanted or ""
        if kind == "csv":
            return text.replace("\r", "") in (other.replace("\r", ""), "'" + other.replace("\r", ""))
        return text.strip(" ") == other.strip(" ") if kind == "shp" else found == wanted
    if wanted is None or found in (None, ""):
        return wanted is None and found in (None, "")
    if sql == "binary" and "json" in kind:
        return base64.b64decode(found) == wanted
    value = FROM_TEXT[sql](found) if isinstance(found, str) and sql in FROM_TEXT else found
    if isinstance(wanted, datetime.date) and isinstance(value, datetime.datetime):
        # GDAL keeps milliseconds.
        in_utc = value.astimezone(datetime.timezone.utc) if value.tzinfo else value
        plain = datetime.datetime.fromisoformat(wanted.isoformat()).replace(tzinfo=None)
        return abs(in_utc.replace(tzinfo=None) - plain) <= datetime.timedelta(milliseconds=1)
    if isinstance(wanted, datetime.timedelta):
        # Parquet counts microseconds.
        return value == wanted // wanted.resolution if kind == "parquet" else float(value) == wanted.total_seconds()
    if sql in FROM_TEXT:
        return value == wanted
    if sql == "float":
        return struct.pack("f", float(value)) == struct.pack("f", wanted)
    return float(wanted) == value if isinstance(value, float) else type(wanted)(value) == wanted


def along_arcs(wkb):
    """The paths of a shape, with a vertex on the great circle every 300 m."""
    parts = shapely.get_parts(shapely.get_parts(shapely.from_wkb(wkb)))
    paths = [path for part in parts for path in (shapely.get_rings(part) if part.area else [part])]
    dense = []
    for path in paths:
        places = list(path.coords[:1])
        for start, end in itertools.pairwise(path.coords):
            places += [*SPHERE.npts(*start, *end, 1 + int(SPHERE.inv(*start, *end)[2] / 300)), end]
        dense.append(shapely.LineString(places) if len(places) > 1 else path)
    return shapely.GeometryCollection(dense)


def outline(wkb):
    parts = shapely.get_parts(shapely.get_parts(shapely.from_wkb(wkb)))
    return shapely.GeometryCollection([part.boundary if part.area else part for part in parts])


def metres_apart(one, other):
    scale = (111195 * math.cos(math.radians(one.centroid.y)), 111195)
    return shapely.hausdorff_distance(*shapely.transform([one, other], lambda places: places * scale))


def parts(wkb):
    """A Shapefile has no single polygons, and turns its rings the other way."""
    return wkb and sorted(part.normalize().wkb for part in shapely.get_parts(shapely.from_wkb(bytes(wkb))))


@pytest.mark.parametrize("kind", [*KINDS, "geojsonl"])
def test_values_come_back_and_shapes_keep_their_place_to_a_metre(spark, tmp_path, table, kind):
    rows, frame = table
    path = tmp_path / f"a.{kind}"
    written = frame.selectExpr("n", *COLUMNS, f"ST_GeogFromWKB({shape_column(kind)}) AS geometry")
    loxo.write(written, path)
    read = loxo.read(spark, path)
    if kind in ("parquet", "gpkg", "fgb"):
        changed = {"span": "double"} if kind != "parquet" else {}
        changed |= {"day": "timestamp_ntz"} if kind == "fgb" else {}
        assert dict(read.select(*COLUMNS).dtypes) == dict(written.select(*COLUMNS).dtypes) | changed
    # The other formats have fewer types, so there the values are brought back to their own.
    types = dict(read.dtypes)
    values = {name: f"CAST(`{name}` AS {sql})" for name, (sql, _) in COLUMNS.items()}
    values |= {"bytes": "unbase64(bytes)" if "json" in kind else "unhex(bytes)"} if types["bytes"] == "string" else {}
    values |= {"span": "make_dt_interval(0, 0, 0, span)"} if types["span"] == "double" else {}
    back = sorted(read.selectExpr("n", "ST_AsBinary(geometry)", *values.values()).collect())
    for row, (n, wkb, *own), peer in zip(rows, back, read_by_peer(path), strict=True):
        assert n == row["n"]
        for (name, (sql, _)), value in zip(COLUMNS.items(), own, strict=True):
            in_utc = value.astimezone(datetime.timezone.utc) if sql == "timestamp" and value else value
            assert in_utc == held(row[name], kind), (n, name)
            assert agrees(peer[name], row[name], sql, kind), (n, name, peer[name], row[name])
        if row[shape_column(kind)] is None:
            assert (wkb, peer["geometry"]) == (None, None)
            continue
        truth = along_arcs(row[shape_column(kind)])
        assert metres_apart(truth, along_arcs(bytes(wkb))) < 1, n
        # GeoParquet says that its edges are arcs, and the WKT of a CSV file is Loxo's own text.
        seen = along_arcs(peer["geometry"]) if kind in ("parquet", "csv") else outline(peer["geometry"])
        assert metres_apart(truth, seen) < 1.01, n


@pytest.mark.parametrize("kind", KINDS)
def test_shapes_come_back_exactly_with_densify_off(spark, tmp_path, table, kind):
    rows, frame = table
    path = tmp_path / f"a.{kind}"
    loxo.write(frame.selectExpr("n", f"ST_GeogFromWKB({shape_column(kind)}) AS geometry"), path, densify=False)
    back = sorted(loxo.read(spark, path, densify="off").selectExpr("n", "ST_AsBinary(geometry)").collect())
    wanted = [parts(row[shape_column(kind)]) for row in rows]
    assert [parts(wkb) for _, wkb in back] == wanted
    assert [parts(row["geometry"]) for row in read_by_peer(path)] == wanted


@pytest.mark.parametrize("kind", KINDS)
def test_tracks_come_back_with_their_times(spark, tmp_path, table, kind):
    rows, frame = table
    path = tmp_path / f"a.{kind}"
    loxo.write(frame.selectExpr("n", "CAST(pings AS track) AS geometry"), path)
    # A Shapefile cannot say that its M is the time, so there the times are in the raw column.
    read = loxo.read(spark, path, rawColumn="raw") if kind == "shp" else loxo.read(spark, path)
    assert kind == "shp" or dict(read.dtypes)["geometry"] == "track"
    back = sorted(read.selectExpr("n", "raw" if kind == "shp" else "ST_AsText(geometry, 17)").collect())
    for row, (_, own), peer in zip(rows, back, read_by_peer(path), strict=True):
        if row["pings"] is None:
            assert (own, peer["geometry"]) == (None, None)
            continue
        wanted = pings_in(row["pings"])
        assert (last_pings(own, len(wanted)) if kind == "shp" else pings_in(own)) == wanted
        assert shapely.get_coordinates(shapely.from_wkb(peer["geometry"])).tolist() == [ping[:2] for ping in wanted]


def pings_in(wkt):
    return [[float(number) for number in ping.split()] for ping in wkt[wkt.index("(") + 1 : -1].split(",")]


def last_pings(wkb, count):
    return [list(ping) for ping in struct.iter_unpack("<ddd", wkb[-24 * count :])]
