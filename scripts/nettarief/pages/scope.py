"""What one page may see of a published warehouse: the marts and the views of views.yml, narrowed by its filters."""

import re
import unicodedata
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cache
from pathlib import Path
from typing import Any

import duckdb
import yaml

from nettarief.core import sql
from nettarief.core.macros import macros
from nettarief.core.seeds import seed
from nettarief.inputs.contract.tables import READING_TABLES
from nettarief.outputs.load_curve import GAS_DAY_HOUR
from nettarief.pages import curve
from nettarief.pages.filters import Filters
from nettarief.warehouse import marts
from nettarief.warehouse.folder import UnreadableError, Warehouse

_CURVE = "load_curve"
_MACROS = r"""
    create schema marts;
    create schema whole;
    create macro marked(status, is_incomplete) as
        if(is_incomplete, if(status = 'final', 'incomplete', status || ', incomplete'), status);
    create macro searchable(text) as regexp_replace(lower(strip_accents(text)), '[^\pL\pN]', '', 'g');
"""


@cache
def views() -> dict[str, dict[str, Any]]:
    return yaml.safe_load(Path(__file__).with_name("views.yml").read_bytes())


def read_by(query: str) -> list[str]:
    """The marts and views that a query names."""
    own = "|".join([*views(), _CURVE])
    return list(dict.fromkeys(re.findall(rf"(?<![\w.'])((?:marts|whole)\.\w+|{own})\b", query)))


def _columns(name: str) -> list[str]:
    if name in views():
        return views()[name].get("columns", [])
    return ["month"] if name == _CURVE else list(marts.types(name.partition(".")[2]))


def _is_found(query: str) -> str:
    """The macro that says whether a text has every word of a search. Digits with spaces between them are one word."""
    words = re.findall(r"[^\W_]+", unicodedata.normalize("NFC", query))[:20]
    words = ["".join(words)] if words and all(word.isdigit() for word in words) else words
    tests = " and ".join(f"contains(searchable(text), searchable({sql.literal(word)}))" for word in words)
    return f"create macro is_found(text) as {tests or 'false'}"


class Scope:
    def __init__(self, connection: sql.Connection, landing: Path, filters: Filters) -> None:
        self.connection, self.landing, self.filters = connection, landing, filters
        self.refresh = sql.rows(connection, "from published.audit.refresh")[0]
        self._declared = set[str]()
        first, last = filters.first or self.refresh["first_month"], filters.last or self.refresh["last_month"]
        connection.execute(_MACROS)
        variables = {"account": filters.account, "q": filters.q, "day": filters.day, "first": first, "last": last}
        for name, value in variables.items():
            kind = "date" if name in ("first", "last", "day") else "text"
            connection.execute(f'set variable "{name}" = {"null" if value is None else sql.literal(value)}::{kind}')
        levels = [row["category"] for row in sorted(seed("electricity_levels"), key=lambda row: -int(row["height"]))]
        lists = {
            "incomplete_codes": [row["code"] for row in seed("finding_codes") if row["leaves_incomplete"] == "true"],
            "pool_order": [*levels, "telemetry-EHD", "telemetry-HD", "telemetry-LD", "telemetry", "profile"],
        }
        for name, values in lists.items():
            connection.execute(f"set variable {name} = [{', '.join(map(sql.literal, values))}]")
        connection.execute(f"set variable is_private = {filters.is_private}")
        connection.execute(_is_found(filters.q or ""))
        self.is_gas = bool(filters.account and self.value("select count(*) from whole.fct_gas_usage_monthly"))
        self.unit = "m³/h" if self.is_gas else "kW"
        connection.execute(f"set variable day_hour = {GAS_DAY_HOUR * self.is_gas}")

    def _whole(self, name: str) -> str:
        """With today's columns, also if an earlier version published the file."""
        present, source, declared = set[str](), "(select 1 where false)", marts.types(name)
        with suppress(duckdb.CatalogException):
            present = {row[0] for row in self.connection.execute(f"describe published.marts.{name}").fetchall()}
            source = f"published.marts.{name}"
        columns = (f'"{one}"' if one in present else f'null::{kind} as "{one}"' for one, kind in declared.items())
        return f"from (select {', '.join(columns)} from {source}) where {self.filters.of_account(declared)}"

    def _curve(self) -> None:
        members = self.value(
            "select list(distinct ean) from whole.dim_connections where group_id = getvariable('account')"
        )
        is_read = self.is_gas or self.value("select count(*) from whole.fct_usage_monthly where quarter_hours_read > 0")
        eans = members or [self.filters.account] * bool(is_read)
        curve.declare(self.connection, self.landing, READING_TABLES[self.is_gas], eans, is_group=bool(members))
        if holder := self.filters.holder:
            self.connection.execute(f"delete from {_CURVE} where not ({holder.condition(['day'])})")

    def _body(self, name: str) -> str:
        schema, _, mart = name.partition(".")
        if schema == "whole":
            return self._whole(mart)
        where = self.filters.condition(_columns(name))
        if schema == "marts":
            return f"from whole.{mart} where {where}"
        if "{bridge}" not in (body := views()[name]["sql"]):
            return body.format(where=where)
        bridge = macros().bridge("lines", ["apart", "month", "component"])
        return body.format(where=where, bridge=bridge, bridged_columns=macros().bridged_columns("lines"))

    def prepare(self, query: str) -> None:
        """Declares what the query reads. One account's rows are looked up once, as many panels need them."""
        for name in read_by(query):
            if name in self._declared:
                continue
            self._declared.add(name)
            if name == _CURVE:
                self._curve()
                continue
            self.prepare(body := self._body(name))
            is_kept = (self.filters.account and not name.startswith("marts.")) or name in ("owners", "all_shortfalls")
            self.connection.execute(f"create {'table' if is_kept else 'view'} memory.{name} as {body}")

    def ignored(self, query: str) -> set[str]:
        """The filters that do not narrow all that the query reads. A query on whole marts alone ignores all."""
        read = [name for name in read_by(query) if not views().get(name, {}).get("is_a_mark")] or read_by(query)
        narrowed = [_columns(name) for name in read if not name.startswith(("whole.", "all_"))]
        return set[str]().union(*map(self.filters.ignored_by, narrowed or [[]]))

    def value(self, query: str) -> Any:
        self.prepare(query)
        return sql.value(self.connection, query)


@contextmanager
def open_scope(warehouse: Warehouse, filters: Filters) -> Iterator[Scope]:
    """Each page opens the file anew, in a database of its own. So it sees the newest release, and only that one."""
    with sql.connect() as connection:
        try:
            connection.execute(f"attach {sql.literal(warehouse.published)} as published (read_only)")
        except duckdb.Error as error:
            raise UnreadableError(f"{warehouse.published} cannot be opened: {error}") from None
        yield Scope(connection, warehouse.landing, filters)
