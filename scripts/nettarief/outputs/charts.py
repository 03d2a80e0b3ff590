"""Draws a panel's rows as SVG with Vega-Lite. The columns are a label, a series and an amount."""

from collections.abc import Sequence
from typing import Any

import vl_convert

_COLOURS = [
    "#17456b",
    "#e08a1e",
    "#3f9b8f",
    "#b5483a",
    "#7fa8cc",
    "#7a5c99",
    "#9aa832",
    "#8c8c8c",
    "#d6a3b8",
    "#5b3a1e",
]


_SERIES = {"field": "series", "type": "nominal", "title": None, "scale": {"range": _COLOURS}}


def _amount(title: str) -> dict[str, Any]:
    return {"field": "amount", "type": "quantitative", "title": title, "axis": {"format": ",f", "tickCount": 6}}


def _svg(values: list[dict[str, Any]], marks: dict[str, Any], height: object = 240) -> str:
    """Floats only place the marks; tables have the exact amounts."""
    specification = marks | {
        "data": {"values": values},
        "width": 900,
        "autosize": {"type": "fit-x"},
        "height": height,
        "config": {
            "view": {"stroke": None},
            "axis": {"labelFontSize": 12, "titleFontSize": 12, "gridColor": "#e6e9ec"},
            "axisX": {"labelAngle": 0, "labelOverlap": True},
            "legend": {"orient": "top", "labelFontSize": 12, "columns": 5, "columnPadding": 24},
        },
    }
    return vl_convert.vegalite_to_svg(specification, allowed_base_urls=[])


def draw(kind: str, headers: Sequence[str], rows: Sequence[Sequence[Any]]) -> str:
    label = {"field": "label", "type": "nominal", "sort": None, "title": None, "axis": {"labelLimit": 260}}
    amount, is_lying = _amount(headers[2]), kind == "bars"
    marks = {
        "mark": {"type": "line", "point": True, "aria": False} if kind == "lines" else {"type": "bar", "aria": False},
        "encoding": {"x": amount if is_lying else label, "y": label if is_lying else amount, "color": _SERIES},
    }
    values = [{"label": row[0], "series": row[1], "amount": float(row[2] or 0)} for row in rows]
    return _svg(values, marks, {"step": 22} if is_lying else 240)


def draw_curve(headers: Sequence[str], rows: Sequence[Sequence[Any]], marked: str) -> str:
    """Lines over local times, which break where an amount is missing. The series `marked` is drawn as points."""
    values = [
        {
            "moment": f"{row[0]:%Y-%m-%dT%H:%M:%S}Z",
            "series": row[1],
            "amount": None if row[2] is None else float(row[2]),
        }
        for row in rows
    ]
    axis = {"format": "%d %b %Y", "tickCount": 7}
    moment = {"field": "moment", "type": "temporal", "title": None, "scale": {"type": "utc"}, "axis": axis}
    shapes = {
        False: {"type": "line", "strokeWidth": 1.3, "aria": False},
        True: {"type": "point", "filled": True, "size": 70, "opacity": 1, "aria": False},
    }
    picked = {"field": "series", "equal": marked}
    filters: dict[bool, object] = {True: picked, False: {"not": picked}}
    layers = [{"mark": shape, "transform": [{"filter": filters[is_marked]}]} for is_marked, shape in shapes.items()]
    return _svg(values, {"layer": layers, "encoding": {"x": moment, "y": _amount(headers[2]), "color": _SERIES}})
