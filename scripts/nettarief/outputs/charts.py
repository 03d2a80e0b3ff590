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


def draw(kind: str, headers: Sequence[str], rows: Sequence[Sequence[Any]]) -> str:
    label = {"field": "label", "type": "nominal", "sort": None, "title": None, "axis": {"labelLimit": 260}}
    amount = {"field": "amount", "type": "quantitative", "title": headers[2], "axis": {"format": ",f", "tickCount": 6}}
    series = {"field": "series", "type": "nominal", "title": None, "scale": {"range": _COLOURS}}
    is_lying = kind == "bars"
    specification = {
        # Floats only place the marks; the table under the chart has the exact amounts.
        "data": {"values": [{"label": row[0], "series": row[1], "amount": float(row[2] or 0)} for row in rows]},
        "mark": {"type": "line", "point": True, "aria": False} if kind == "lines" else {"type": "bar", "aria": False},
        "encoding": {"x": amount if is_lying else label, "y": label if is_lying else amount, "color": series},
        "width": 900,
        "autosize": {"type": "fit-x"},
        "height": {"step": 22} if is_lying else 240,
        "config": {
            "view": {"stroke": None},
            "axis": {"labelFontSize": 12, "titleFontSize": 12, "gridColor": "#e6e9ec"},
            "axisX": {"labelAngle": 0, "labelOverlap": True},
            "legend": {"orient": "top", "labelFontSize": 12, "columns": 5},
        },
    }
    return vl_convert.vegalite_to_svg(specification, allowed_base_urls=[])
