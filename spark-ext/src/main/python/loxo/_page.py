"""The web page that holds a map, and its legend."""

from __future__ import annotations

import base64
import html
from pathlib import Path
from typing import TYPE_CHECKING

from loxo._colors import Coloring

if TYPE_CHECKING:
    import folium

_LONGEST_VALUE = 200
_PANEL_STYLE = "background:#fffe;padding:6px 10px;margin-top:4px;border-radius:4px;font:13px/1.5 sans-serif"


def empty_map(tiles: str | None) -> folium.Map:
    """Leaflet is in the page itself, so only the base map needs a network."""
    import folium

    page = folium.Map(tiles=tiles, prefer_canvas=True, control_scale=True, zoom_snap=0.25)
    page.default_js = [("leaflet", _data_uri("leaflet.js", "text/javascript"))]
    page.default_css = [("leaflet_css", _data_uri("leaflet.css", "text/css"))]
    return page


def add_panel(page: folium.Map, title: str | None, coloring: Coloring, notes: list[str]) -> None:
    import folium
    from folium.template import Template

    lines = [f"<b>{as_html(title)}</b>"] if title else []
    lines += [f'<span style="color:{color}">&#9632;</span> {as_html(label)}' for label, color in coloring.legend]
    content = f'<div class="loxo-panel" style="{_PANEL_STYLE}">{"<br>".join(lines + notes)}</div>'
    panel = folium.MacroElement()
    panel._template = Template(
        "{% macro script(this, kwargs) %}"
        "Object.assign(L.control({position: 'topright'}), {onAdd: () => "
        "Object.assign(L.DomUtil.create('div'), {innerHTML: {{ this.content | tojson }}})"
        "}).addTo({{ this._parent.get_name() }});"
        "{% endmacro %}"
    )
    panel.content = content  # type: ignore[attr-defined]
    panel.add_to(page)


def as_html(value: object) -> str:
    """A value as HTML. Folium passes a page through Jinja more than once, so braces must not stay either."""
    text = "NULL" if value is None else str(value)
    text = text if len(text) <= _LONGEST_VALUE else text[:_LONGEST_VALUE] + "…"
    return html.escape(text).replace("{", "&#123;")


def _data_uri(name: str, media_type: str) -> str:
    content = Path(__file__).with_name("leaflet").joinpath(name).read_bytes()
    return f"data:{media_type};base64,{base64.b64encode(content).decode()}"
