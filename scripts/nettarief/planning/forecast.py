"""Writes what an input lacks to bill two whole years: readings, monthly figures, contracts and estimates."""

from datetime import date
from pathlib import Path

from nettarief.core import sql
from nettarief.core.files import write_csv
from nettarief.inputs.contract.tables import TABLES
from nettarief.inputs.landing import raw
from nettarief.inputs.landing.folder import Landed
from nettarief.loads import moving
from nettarief.outputs import load_curve

_FIGURES = {"electricity": "electricity_usage", "gas": "gas_peaks"}
_CONTRACTS = {"electricity": ["electricity_connections", "electricity_groups"], "gas": ["gas_connections", "gas_links"]}
ASSUMED = """
    create table repeated (
        commodity text, ean text, first_day date, last_day date, figure_months int, intervals int, filled int,
        unfilled int
    );
    create table filled (commodity text, ean text, first_local timestamp, last_local timestamp, intervals int);
    create table carried (account_id text, ended_on date, place text)
"""
_RECORD = """
    insert into repeated
    with counted as (
        select ean, count(*) as intervals, count(*) filter (is_gap and reading is not null) as filled,
            count(*) filter (reading is null) as unfilled
        from moved where year(day) = getvariable('year') group by ean
    ),
    monthly as (
        select ean, count(distinct month(day)) as months from moved_days join by_figures using (ean)
        where month = source_month and year(day) = getvariable('year') group by ean
    )
    select getvariable('commodity'), ean, first_day, last_day, coalesce(months, 0), coalesce(intervals, 0),
        coalesce(filled, 0), coalesce(unfilled, 0)
    from windows left join counted using (ean) left join monthly using (ean)
    where ean in (select ean from wanted where year(day) = getvariable('year'));

    insert into filled
    select getvariable('commodity'), ean, min(source_clock), max(source_clock) + to_minutes(min(step)), count(*)
    from (
        select *, second // (60 * step) - row_number() over (partition by ean order by second) as spell
        from moved where is_gap and reading is not null and year(day) = getvariable('year')
    ) group by ean, spell
"""


class Forecast:
    """Its connection ends with the tables of ASSUMED."""

    def __init__(self, connection: sql.Connection, landed: Landed, year: int, folder: Path) -> None:
        self.connection, self.landed, self.year, self.folder = connection, landed, year, folder
        self.first_day, self.last_day = date(year - 1, 1, 1), date(year, 12, 31)
        raw.declare(connection, landed)
        connection.execute(f"{ASSUMED}; set variable year = {year}")

    def _write(self, table: str, query: str) -> None:
        sql.write_parquet(self.connection, query, self.folder / f"{table}.parquet")

    def _carry_on(self, table: str) -> None:
        """A contract that ends with this year or with its readings goes on; one that ends on another day has ended."""
        key = ", ".join(name for name in (TABLES[table].account, "link_id") if name in TABLES[table].by_name)
        self.connection.execute(f"""
            create or replace temp table carried_rows as
            select * from raw.{table}
            qualify row_number() over (partition by {key} order by valid_from desc) = 1 and not is_faulty
                and valid_to in (from ends) and valid_to >= valid_from and valid_to < '{self.last_day}';
            insert into carried select {TABLES[table].account}, valid_to, source_name || ', row ' || source_row
            from carried_rows;
            create or replace temp table {table} as
            select {", ".join(TABLES[table].by_name)}, false as is_carried from raw.{table}
            union all by name
            select {", ".join(name for name in TABLES[table].by_name if name not in ("valid_from", "valid_to"))},
                valid_to + 1 as valid_from, true as is_carried
            from carried_rows
        """)
        self._write(table, f"select * exclude (is_carried) from {table} where is_carried")

    def _repeat_figures(self, table: str) -> None:
        days = [name for name in ("first_day", "last_day") if name in TABLES[table].by_name]
        moved = [
            f"if({name} = last_day({name}), last_day(target), target + (day({name}) - 1)::int) as {name}"
            for name in days
        ]
        self._write(
            table,
            f"""
            with months as (select distinct ean, date_trunc('month', day)::date as target, source_month from moved_days)
            select {", ".join(TABLES[table].by_name)} from (
                select own.* replace ({", ".join(["target as month", *moved])})
                from raw.{table} as own join months on own.ean = months.ean and month = source_month and month != target
                where not is_faulty and (own.ean, month) in (select (ean, month) from by_figures)
            )
            """,
        )

    def _repeat_gas_terms(self) -> None:
        """A day contract moves with the day that needed it."""
        self._write(
            "gas_day_contracts",
            """
            select ean, day as first_day, day as last_day, capacity_m3h
            from moved_days join raw.gas_day_contracts using (ean)
            where source_day between first_day and last_day and day != source_day and not is_faulty and not exists (
                from raw.gas_day_contracts as own
                where own.ean = moved_days.ean and day between own.first_day and own.last_day
            )
            """,
        )
        self._write(
            "gas_calorific_values",
            f"""
            select station, make_date(year, month(month), 1) as month, mj_per_m3
            from raw.gas_calorific_values as given, (values ({self.year - 1}), ({self.year})) as years (year)
            where not is_faulty
            qualify given.month = max(given.month) over (partition by station, month(given.month), year)
                and year(given.month) < year
            """,
        )

    def add(self, commodity: str) -> None:
        readings, figures = TABLES[f"{commodity}_readings"], _FIGURES[commodity]
        load_curve.declare(self.connection, self.landed, readings)
        self.connection.execute(f"""
            set variable commodity = '{commodity}';
            create or replace temp table figures as select distinct ean, month from raw.{figures} where not is_faulty;
            create or replace temp table ends as
            select unnest([max(day), date '{self.year - 1}-12-31']) from (
                select day from load_curve group by ean, day having count(*) > 1
                union all select last_day(month) from figures
            )
        """)
        for table in _CONTRACTS[commodity]:
            self._carry_on(table)
        self.connection.execute(f"""
            create or replace temp table wanted as
            select distinct ean, day::date as day
            from {commodity}_connections,
                generate_series(date '{self.first_day}', date '{self.last_day}', interval 1 day) as days (day)
            where day between valid_from and coalesce(valid_to, day)
                and ean in (select ean from load_curve union select ean from figures)
        """)
        moving.move(self.connection, load_curve.GAS_DAY_HOUR * (commodity == "gas"))
        self.connection.execute(_RECORD)
        self._write(readings.name, moving.as_readings("moved", str(readings.measure)))
        self._repeat_figures(figures)
        if commodity == "gas":
            self._repeat_gas_terms()

    def add_parameters(self, index: str | None) -> None:
        """Without an index, the input's own estimates hold. The year before is estimated without one."""
        rows = [{"name": "forecast", "valid_from": self.first_day, "valid_to": self.last_day, "value": "1"}]
        own = """
            select count(*) from raw.parameters
            where lower(name) = 'estimate_percent' and ? between year(valid_from) and coalesce(year(valid_to), 9999)
        """
        for year, percent in {self.year - 1: None, self.year: index}.items():
            if percent or not sql.value(self.connection, own, year):
                days = {"valid_from": date(year, 1, 1), "valid_to": date(year, 12, 31)}
                rows.append({"name": "estimate_percent", **days, "value": percent or "0"})
        write_csv(self.folder / "parameters.csv", rows)
