"""A panel's rows as a Vega-Lite chart, which the browser draws. Floats only place the marks; the texts are exact."""

import contextlib
from dataclasses import dataclass
from datetime import datetime
from decimal import Decimal
from functools import cache
from importlib.metadata import version
from pathlib import Path
from typing import Any

from platformdirs import user_cache_path

COLOURS = ["#17456b", "#d97f0e", "#2f8a7e", "#b5483a", "#6f9cc4", "#7a5c99", "#8a9a22", "#7c7c7c", "#c98aa5", "#5b3a1e"]
# A series also has a texture or a dash of its own, so that it can be told apart without colour.
TEXTURES = [
    "",
    "M0 8L8 0",
    "M0 4H8",
    "M0 0L8 8",
    "M4 0V8",
    "M0 8L8 0M0 0L8 8",
    "M0 4H8M4 0V8",
    "M3 4H5",
    "M0 2H4M4 6H8",
    "M2 0V4M6 4V8",
]
DASHES = [[1, 0], [6, 3], [2, 2], [10, 3, 2, 3], [12, 4]]
Spec = dict[str, Any]
# A month's name stands above its year, so that twelve fit beside each other on paper.
_BELOW: Spec = {"labelAngle": 0, "labelExpr": "split(datum.label, ' ')", "labelSeparation": 2}


@dataclass(frozen=True)
class Mark:
    place: object
    amount: Decimal | float | None
    texts: list[str]
    """Its label, its series, its amount, and whatever else its row has."""
    link: str
    is_doubtful: bool


@cache
def script() -> str:
    """Vega, and what starts it. Bundling takes seconds, so the bundle is kept."""
    kept = user_cache_path("nettarief") / f"vega-{version('vl-convert-python')}.js"
    if not (kept.is_file() and (vega := kept.read_text(encoding="utf-8")).endswith(";\n")):
        import vl_convert

        vega = vl_convert.javascript_bundle().rstrip(";\n") + ";\n"  # type: ignore[call-arg]
        with contextlib.suppress(OSError):
            kept.parent.mkdir(parents=True, exist_ok=True)
            kept.write_text(vega, encoding="utf-8")
    return vega + (Path(__file__).parent / "static/charts.js").read_text(encoding="utf-8")


def _series(styles: dict[str, int], values: list[Any]) -> Spec:
    scale = {"domain": list(styles), "range": [values[number % len(values)] for number in styles.values()]}
    return {"field": "series", "type": "nominal", "scale": scale, "legend": None}


def _amount(title: str) -> Spec:
    return {"field": "amount", "type": "quantitative", "title": title, "axis": {"format": ",~f", "tickCount": 4}}


def _bars(is_lying: bool, label_count: int, styles: dict[str, int], amount: Spec) -> Spec:
    # Labels stand above lying bars, where a narrow screen has room for them.
    above: Spec = {
        "labelAlign": "left",
        "labelBaseline": "bottom",
        "labelOffset": -9,
        "labelPadding": -3,
        "labelLimit": 0,
    }
    axis: Spec = above | {"ticks": False, "domain": False, "maxExtent": 0} if is_lying else _BELOW
    label = {"field": "label", "type": "nominal", "sort": None, "title": None, "axis": axis}
    doubt = "datum.is_doubtful"
    encoding = {
        "x": amount | {"scale": {"nice": False}} if is_lying else label,
        "y": label if is_lying else amount,
        "fill": _series(styles, [f"url(#texture-{number})" for number in range(len(TEXTURES))]),
        "order": {"field": "order"},
        "fillOpacity": {"condition": {"test": doubt, "value": 0.4}, "value": 1},
        "stroke": {"condition": {"test": doubt, "value": "#1d2730"}, "value": "white"},
        "strokeDash": {"condition": {"test": doubt, "value": [3, 2]}, "value": [1, 0]},
        "href": {"field": "link"},
    }
    mark = {"type": "bar", "strokeWidth": 0.8, **({"size": 15} if is_lying else {})}
    return {"mark": mark, "encoding": encoding, "height": 38 * label_count if is_lying else 260}


def _lines(across: Spec, styles: dict[str, int], amount: Spec, marked: list[str]) -> Spec:
    """The series in `marked` are drawn as diamonds. Every other point answers to the pointer too."""
    is_marked = {"field": "series", "oneOf": marked or [""]}
    others = [{"filter": {"not": is_marked}}]
    point = {"type": "point", "filled": True}
    layers: list[Spec] = [
        {
            "mark": {"type": "line", "strokeWidth": 1.5},
            "transform": others,
            "encoding": {"strokeDash": _series(styles, DASHES)},
        },
        {"mark": point | {"size": 70, "opacity": 0}, "transform": others, "encoding": {"href": {"field": "link"}}},
        {
            "name": "marked",
            "mark": point | {"size": 130, "shape": "diamond", "opacity": 1, "stroke": "white"},
            "transform": [{"filter": is_marked}],
            "encoding": {"href": {"field": "link"}},
        },
    ]
    return {"layer": layers, "encoding": {"x": across, "y": amount, "color": _series(styles, COLOURS)}, "height": 260}


def chart(kind: str, headers: list[str], marks: list[Mark], marked: list[str], fixed: dict[str, int]) -> Spec:
    """The specification, and the legend, which the page writes itself so that it wraps.

    Series are styled in the order in which they come. `fixed` has the style of those that several charts share.
    """
    names, amount = list(dict.fromkeys(mark.texts[1] for mark in marks)), _amount(headers[2])
    styles = {name: fixed.get(name, number) for number, name in enumerate(names)}
    if kind == "curve":
        moments = [mark.place for mark in marks if isinstance(mark.place, datetime)]
        pattern = "%H:%M" if (max(moments) - min(moments)).days < 2 else "%d %b"
        across: Spec = {"field": "moment", "type": "temporal", "scale": {"type": "utc"}, "title": None}
        shape = _lines(across | {"axis": {"format": pattern, "tickCount": 8}}, styles, amount, marked)
    elif kind == "lines":
        across = {"field": "label", "type": "ordinal", "sort": None, "title": None, "axis": _BELOW}
        shape = _lines(across, styles, amount, marked)
    else:
        shape = _bars(kind == "bars", len({mark.texts[0] for mark in marks}), styles, amount)
    values = [
        {"label": mark.texts[0], "series": mark.texts[1], "order": names.index(mark.texts[1])}
        | {
            "amount": None if mark.amount is None else float(mark.amount),
            "tip": dict(zip(headers, mark.texts, strict=True)),
        }
        | ({"moment": f"{mark.place:%Y-%m-%dT%H:%M:%S}Z"} if kind == "curve" else {})
        | ({"link": mark.link} if mark.link else {})
        | ({"is_doubtful": True} if mark.is_doubtful else {})
        for mark in marks
    ]
    shape["encoding"]["tooltip"] = {"field": "tip"}
    axis = {
        "labelFontSize": 12,
        "titleFontSize": 12,
        "gridColor": "#e6e9ec",
        "labelOverlap": True,
        "labelSeparation": 8,
    }
    config = {"view": {"stroke": None}, "axis": axis, "aria": False, "font": "system-ui, sans-serif"}
    spec = shape | {
        "data": {"values": values},
        "width": "container",
        "autosize": {"type": "fit-x", "contains": "padding"},
    }
    legend = [
        {"name": name, "number": number % len(COLOURS), "dash": " ".join(map(str, DASHES[number % len(DASHES)]))}
        | {"shape": "bar" if kind in ("bars", "columns") else "point" if name in marked else "line"}
        for name, number in styles.items()
    ]
    return {"spec": spec | {"config": config}, "legend": legend, "has_doubt": any(mark.is_doubtful for mark in marks)}
