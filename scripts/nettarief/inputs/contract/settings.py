"""The settings file of an input folder: defaults for a run, and what a file cannot show of itself."""

import codecs
import json
import tomllib
from collections.abc import Callable, Collection
from dataclasses import dataclass, field
from fnmatch import fnmatchcase
from pathlib import Path
from typing import Any

from nettarief.core.errors import InputError
from nettarief.core.period import parse_month
from nettarief.inputs.parsing.zones import zone_named

NAME = "nettarief.toml"
UNITS = ("kwh", "wh", "mwh", "gwh", "kw", "w", "mw", "gw", "m3", "dm3", "m3h")


@dataclass(frozen=True)
class FileSettings:
    table: str | None = None
    encoding: str | None = None
    decimal: str | None = None
    date_order: str | None = None
    time_zone: str | None = None
    ean: str | None = None
    unit: str | None = None
    cumulative: bool | None = None
    net: bool | None = None
    hourly: bool | None = None
    meter: str | None = None
    sheet: str | None = None
    columns: dict[str, str] = field(default_factory=dict)
    labels: dict[str, str] = field(default_factory=dict)
    fallback_ean: str | None = None
    """No setting: the id for a file that names no connection, where a command needs none."""
    respelled: tuple[str, ...] = ()
    """No setting: the ids in a wide file's headers that the register spells the other way."""


@dataclass(frozen=True)
class Settings:
    defaults: dict[str, Any] = field(default_factory=dict)
    files: dict[str, dict[str, Any]] = field(default_factory=dict)

    def for_file(self, name: str) -> FileSettings:
        """Of the patterns that fit, a later one overrides an earlier one."""
        return FileSettings(
            **{key: value for pattern, own in self.files.items() if fits(name, pattern) for key, value in own.items()}
        )


def fits(name: str, pattern: str) -> bool:
    return name.lower() == pattern.lower() or fnmatchcase(name.lower(), pattern.lower())


def _text(value: object) -> str:
    if not isinstance(value, str) or not value:
        raise ValueError("it must be text in quotation marks")
    return value


def _one_of(words: Collection[str]) -> Callable[[object], str]:
    def check(value: object) -> str:
        if _text(value).lower() not in words:
            raise ValueError(f"it must be one of {' '.join(words)}")
        return _text(value).lower()

    return check


def _flag(value: object) -> bool:
    if not isinstance(value, bool):
        raise ValueError("it must be true or false, without quotation marks")
    return value


def _count(value: object) -> int:
    if type(value) is not int or value < 0:
        raise ValueError("it must be a whole number from 0 up, without quotation marks")
    return value


def _columns(value: object) -> dict[str, str]:
    if not isinstance(value, dict):
        raise ValueError('write it as columns = { "Your header" = "kwh" }')
    return {header: _text(column) for header, column in value.items()}


def _labels(value: object) -> dict[str, str]:
    from nettarief.inputs.contract.words import meaning_of

    if not isinstance(value, dict) or not all(meaning_of(_text(words)) for words in value.values()):
        raise ValueError(
            'write it as labels = { "Your word" = "feed-in low" }, with the words offtake, feed-in, normal, low, '
            "electricity, gas, reactive or a unit"
        )
    return value


def _zone(value: object) -> str:
    try:
        zone_named(_text(value))
    except (KeyError, OSError, ValueError):
        raise ValueError("it must be a zone such as UTC, UTC+1 or Europe/Amsterdam") from None
    return _text(value)


def _encoding(value: object) -> str:
    try:
        b"a".decode(_text(value), "ignore")
    except LookupError:
        raise ValueError("it must be an encoding such as utf-8 or cp850") from None
    return codecs.lookup(_text(value)).name


def _table(value: object) -> str:
    from nettarief.inputs.contract.tables import TABLES

    return _one_of(TABLES)(value)


_DEFAULTS: dict[str, Callable[[object], Any]] = {
    "from": lambda value: parse_month(_text(value)),
    "to": lambda value: parse_month(_text(value)),
    "warehouse": _text,
    "memory_limit": _text,
    "engine": _one_of(("duckdb", "spark")),
    "spark_master": _text,
    "keep": _count,
    "changes": _flag,
}
PER_FILE: dict[str, Callable[[object], Any]] = {
    "table": _table,
    "encoding": _encoding,
    "decimal": _one_of((",", ".")),
    "date_order": _one_of(("day_first", "month_first")),
    "time_zone": _zone,
    "ean": _text,
    "unit": _one_of(UNITS),
    "cumulative": _flag,
    "net": _flag,
    "hourly": _flag,
    "meter": _text,
    "sheet": _text,
    "columns": _columns,
    "labels": _labels,
}


def _checked(given: object, checks: dict[str, Callable[[object], Any]], place: str) -> dict[str, Any]:
    if not isinstance(given, dict):
        raise InputError(f'{place}: write a file\'s settings under [files."name.csv"].')
    checked = {}
    for key, value in given.items():
        if key not in checks:
            raise InputError(f"{place}: {key} is not a setting here. The settings are {', '.join(checks)}.")
        try:
            checked[key] = checks[key](value)
        except ValueError as error:
            raise InputError(f"{place}, setting {key}: {error}.") from None
    return checked


def read_settings(folder: Path) -> Settings:
    path = folder / NAME
    if not path.is_file():
        return Settings()
    try:
        given = tomllib.loads(path.read_text(encoding="utf-8-sig"))
    except (tomllib.TOMLDecodeError, UnicodeError) as error:
        raise InputError(f"{NAME} cannot be read: {error}. Correct it, and save it as UTF-8.") from None
    files = given.pop("files", {})
    if not isinstance(files, dict):
        raise InputError(f'{NAME}: write a file\'s settings under [files."name.csv"].')
    per_file = {pattern: _checked(own, PER_FILE, f'{NAME}, [files."{pattern}"]') for pattern, own in files.items()}
    return Settings(_checked(given, _DEFAULTS, NAME), per_file)


def as_toml(name: str, stated: dict[str, Any]) -> str:
    """One file's settings, as the settings file has them."""

    def written(value: object) -> str:
        if isinstance(value, dict):
            return "{ " + ", ".join(f"{written(key)} = {written(own)}" for key, own in value.items()) + " }"
        return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")

    lines = [f"{key} = {written(stated[key])}" for key in PER_FILE if stated.get(key) not in (None, {})]
    return "\n".join([f"[files.{written(name)}]", *lines, ""])
