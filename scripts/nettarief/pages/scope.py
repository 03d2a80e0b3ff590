"""What one page may see of a published warehouse: the marts, narrowed by its filters."""

import json
import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from datetime import date
from pathlib import Path

import duckdb

from nettarief.core import sql
from nettarief.inputs.contract.tables import READING_TABLES
from nettarief.inputs.landing.folder import Landed
from nettarief.inputs.landing.land import landed_files
from nettarief.inputs.rows.receipts import Receipt, Source
from nettarief.outputs import load_curve
from nettarief.warehouse import marts
from nettarief.warehouse.folder import UnreadableError, Warehouse

# The charges by account, without handing each line to its accounts first.
_ACCOUNT_TOTALS = """
    with patterns as (
        select pattern_id, min(operator) as operator, min(category) as category, sum(amount_eur) as amount_eur,
            bool_or(status = 'provisional') as is_provisional
        from published.intermediate.int_billing__lines
        where rate is not null and {} and coalesce(component = getvariable('component'), true)
            and coalesce(category = getvariable('category'), true)
        group by pattern_id
    )
    select account_id, any_value(customer) as customer, min(operator) as operator, min(category) as category,
        sum(amount_eur) as amount_eur, bool_or(is_provisional) as is_provisional
    from published.intermediate.int_billing__accounts join patterns using (pattern_id) group by account_id
"""
# Groups, shippers and works have no register row.
_OTHER_ACCOUNTS = (
    "select distinct account_id, customer from published.intermediate.int_billing__accounts where connection_id is null"
)


@dataclass(frozen=True)
class Filters:
    operator: str | None = None
    commodity: str | None = None
    first: date | None = None
    last: date | None = None
    account: str | None = None
    # A board's own queries use these, as variables.
    q: str | None = None
    code: str | None = None
    component: str | None = None
    category: str | None = None
    cause: str | None = None
    day: date | None = None

    def condition(self, columns: set[str]) -> str:
        """A row without a month is about all months."""
        wanted = {
            "operator": self.operator,
            "commodity": self.commodity,
            "account_id": self.account,
            "ean": self.account,
        }
        parts = [f"{name} = {sql.literal(value)}" for name, value in wanted.items() if value and name in columns]
        ends = {">=": self.first, "<=": self.last} if "month" in columns else {}
        return (
            " and ".join([*parts, *(f"(month is null or month {sign} '{end}')" for sign, end in ends.items() if end)])
            or "true"
        )


class Scope:
    def __init__(self, connection: sql.Connection, landing: Path, filters: Filters) -> None:
        self.connection, self.landing, self.filters = connection, landing, filters
        self.refresh = sql.rows(connection, "from published.audit.refresh")[0]
        self.unit, self._declared = "kW", set[str]()
        first, last = filters.first or self.refresh["first_month"], filters.last or self.refresh["last_month"]
        connection.execute("create schema marts")
        for name, value in (vars(filters) | {"first": first, "last": last}).items():
            kind = "date" if name in ("first", "last", "day") else "text"
            connection.execute(f'set variable "{name}" = {"null" if value is None else sql.literal(value)}::{kind}')

    def _mart(self, name: str) -> str:
        """With today's columns, also if an earlier version published the file."""
        present, source = set[str](), "(select 1 where false)"
        with suppress(duckdb.CatalogException):
            present = {row[0] for row in self.connection.execute(f"describe published.marts.{name}").fetchall()}
            source = f"published.marts.{name}"
        declared = {column["name"]: column["data_type"] for column in marts.declared()[name]["columns"]}
        columns = (f'"{one}"' if one in present else f'null::{kind} as "{one}"' for one, kind in declared.items())
        return f"from (select {', '.join(columns)} from {source}) where {self.filters.condition(set(declared))}"

    def _load_curve(self) -> None:
        """The readings are not in the published file. It is drawn from the landed ones, while those are all there."""
        listed: list[tuple[str]] = []
        with suppress(duckdb.CatalogException):
            listed = self.connection.execute("from published.audit.readings").fetchall()
        is_gas = self.value("select count(*) from marts.fct_gas_usage_monthly")
        table = READING_TABLES[bool(is_gas)]
        self.unit = "m³/h" if is_gas else "kW"
        sources = [Source(**json.loads(text)) for (text,) in listed]
        sources = [source for source in sources if source.table == table.name]
        has_readings = is_gas or self.value("select count(*) from marts.fct_usage_monthly where quarter_hours_read > 0")
        if (
            has_readings
            and sources
            and all(file.exists() for one in sources for file in landed_files(one, self.landing))
        ):
            ids = ", ".join(str(source.source_id) for source in sources)
            own = f"ean = {sql.literal(self.filters.account)} and source_id in ({ids})"
            with suppress(duckdb.IOException):  # A refresh may be clearing them away.
                load_curve.declare(self.connection, Landed(self.landing, [Receipt("", "", 0, sources)], []), table, own)
                return
        load_curve.declare(self.connection, Landed(self.landing, [], []), table)

    def prepare(self, query: str) -> None:
        """Declares what the query reads. One account's rows are looked up once, as many panels need them."""
        for name in set(re.findall(r"\bmarts\.(\w+)|\b(load_curve|account_totals|other_accounts)\b", query)):
            mart, other = name
            if (mart or other) in self._declared:
                continue
            self._declared.add(mart or other)
            if other == "load_curve":
                self._load_curve()
            elif other:
                condition = self.filters.condition({"operator", "commodity", "month"})
                body = _ACCOUNT_TOTALS.format(condition) if other == "account_totals" else _OTHER_ACCOUNTS
                self.connection.execute(f"create view {other} as {body}")
            else:
                kind = "table" if self.filters.account else "view"
                self.connection.execute(f"create {kind} memory.marts.{mart} as {self._mart(mart)}")

    def value(self, query: str) -> object:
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
