"""Builds input folders for tests, runs the command line on them, and reads the result."""

import csv
import os
import subprocess
import sys
from collections import defaultdict
from datetime import UTC, date, datetime, timedelta
from decimal import Decimal
from fractions import Fraction
from pathlib import Path
from zoneinfo import ZoneInfo

import duckdb
from python_calamine import CalamineWorkbook

import warm
from nettarief.warehouse.marts import of_history

ROOT = Path(__file__).resolve().parents[2]
BIN = Path(sys.executable).parent
DUTCH = ZoneInfo("Europe/Amsterdam")
# The customer that the fixture `example` adds.
NAME, CATEGORY, EAN = "=1+1 <script>alert(1)</script> é", "<img src=x>", "879999900000099990"


def run(*arguments, expect=(0,), env=None, cwd=None, is_cold=False, **options):
    """Runs the command line in a process of its own. A cold one starts Python anew, as its own settings require."""
    arguments, env = list(map(str, arguments)), env or {}
    if is_cold or options or any(name.startswith("PYTHON") for name in env):
        command = [sys.executable, "-m", "nettarief", *arguments]
        done = subprocess.run(command, capture_output=True, text=True, env=os.environ | env, cwd=cwd, **options)
    else:
        done = warm.run(arguments, os.environ | env, cwd or Path.cwd())
    assert "Traceback" not in done.stderr, done.stderr
    assert done.returncode in expect, done.stdout + done.stderr
    return done


def plain_dbt(place, *arguments):
    """At the project's root, on what `load` put in the warehouse `place`."""
    settings = {
        "NETTARIEF_BUILD": place / "work/build.duckdb",
        "DBT_TARGET_PATH": place / "target",
        "DBT_LOG_PATH": place,
    }
    environment = os.environ | {name: str(value) for name, value in settings.items()}
    return subprocess.run([BIN / "dbt", *arguments], cwd=ROOT, env=environment, capture_output=True, text=True)


def cents(amount):
    """A fraction rounded to cents, half away from zero."""
    return rounded(amount, 2)


def rounded(number, decimals):
    whole = int(abs(Fraction(number)) * 10**decimals + Fraction(1, 2))
    return Decimal(whole if number >= 0 else -whole).scaleb(-decimals)


def intervals(first, last, minutes=15, hour=0):
    """The local start of each interval from day `first` through day `last`; days start at `hour`."""
    start = datetime.fromisoformat(first).replace(hour=hour, tzinfo=DUTCH).astimezone(UTC)
    end = (datetime.fromisoformat(last) + timedelta(days=1)).replace(hour=hour, tzinfo=DUTCH).astimezone(UTC)
    step = timedelta(minutes=minutes)
    return [(start + step * number).astimezone(DUTCH) for number in range((end - start) // step)]


def write_csv(path, rows):
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("w", newline="", encoding="utf-8") as file:
        writer = csv.DictWriter(file, list(dict.fromkeys(name for row in rows for name in row)))
        writer.writeheader()
        writer.writerows(rows)


def sheet(path, name):
    """The rows of a workbook's sheet, by their headers."""
    headers, *rows = CalamineWorkbook.from_path(str(path)).get_sheet_by_name(name).to_python()
    return [dict(zip(headers, row, strict=True)) for row in rows]


class Portfolio:
    """The input of one test module. A refresh takes seconds, so the module's cases share one."""

    def __init__(self, first, last):
        self.period = ["--from", first, "--to", last]
        self.files = defaultdict(list)
        self.documents = {}

    def add(self, file, **row):
        self.files[file].append(row)

    def electricity(self, ean, capacity, valid_from="2020-01-01", operator="Test", **rest):
        self.add(
            "electricity_connections", ean=ean, operator=operator, valid_from=valid_from, capacity=capacity, **rest
        )

    def gas(self, ean, meter_type, valid_from="2020-01-01", operator="Test", **rest):
        self.add("gas_connections", ean=ean, operator=operator, valid_from=valid_from, meter_type=meter_type, **rest)

    def flow(self, first, last, level, spikes=None, file="gas_readings", column="m3", **rest):
        """A flat hourly flow over gas days, with spikes and gaps as in `load`."""
        for start in intervals(first, last, 60, hour=6):
            amount = (spikes or {}).get(f"{start:%Y-%m-%d %H:%M}", level)
            if amount is not None:
                self.add(file, start=start.isoformat(), **{column: amount}, **rest)

    def load(self, ean, first, last, kw, spikes=None, minutes=15, file="electricity_readings", **rest):
        """A flat load. `spikes` maps local times to another kW, or to None for a gap."""
        for start in intervals(first, last, minutes):
            power = (spikes or {}).get(f"{start:%Y-%m-%d %H:%M}", kw)
            if power is not None:
                self.add(file, ean=ean, start=start.isoformat(), kwh=Decimal(str(power)) * minutes / 60, **rest)

    def rate(self, component, category, rate, unit, valid_from="2009-01-01", operator="Test", **rest):
        row = {"commodity": "electricity", "component": component, "category": category} | rest
        self.add("tariffs", operator=operator, valid_from=valid_from, rate=rate, unit=unit, **row)

    def write(self, folder):
        folder.mkdir(parents=True, exist_ok=True)
        for name, rows in self.files.items():
            write_csv(folder / f"{name}.csv", rows)
        for name, text in self.documents.items():
            (folder / name).write_text(text)
        return folder

    def refresh(self, place, *flags, **options):
        folder = self.write(place / "input")
        done = run(
            "refresh", folder, "--warehouse", place / "warehouse", *self.period, *flags, expect=(0, 3), **options
        )
        return Published(place / "warehouse", done)


def month_of(text):
    return date.fromisoformat(f"{text}-01")


class Published:
    def __init__(self, folder, done=None):
        self.folder, self.done = folder, done

    def query(self, sql, *parameters):
        with duckdb.connect(str(self.folder / "nettarief.duckdb"), read_only=True) as connection:
            return connection.execute(sql, list(parameters)).fetchall()

    def texts(self, sql, *parameters):
        """Each row as one text, with numbers stripped of trailing zeros but for amounts."""
        return [" ".join(map(_text, row)) for row in self.query(sql, *parameters)]

    def bill(self, account, month):
        rows = self.query(
            "select component, sum(amount_eur) from marts.fct_charges where account_id = ? and month = ? group by all",
            account,
            month_of(month),
        )
        return {component: str(amount) for component, amount in rows}

    def lines(self, account, component, columns="quantity", month=None):
        return self.texts(
            f"select {columns} from marts.fct_charges where account_id = ? and component = ? "
            "and coalesce(month = ?, true) order by first_day, last_day, line_ref",
            account,
            component,
            month and month_of(month),
        )

    def findings(self, account, code):
        return self.texts(
            "select message from marts.fct_findings where account_id is not distinct from ? and code = ? "
            "order by month, message",
            account,
            code,
        )

    def codes(self, account):
        """The kinds of finding on an account. The tests' ids are no EANs, which is left aside."""
        found = self.texts("select code from marts.fct_findings where account_id = ?", account)
        return set(found) - {"invalid_ean"}

    def mart(self, name):
        return self.query(f"select * from marts.{name} order by all")

    def marts(self, with_history=False):
        names = self.texts("select table_name from information_schema.tables where table_schema = 'marts'")
        return {name: self.mart(name) for name in names if with_history or name not in of_history()}

    def pure_marts(self):
        """Those that no earlier refresh has a part in. dim_accounts keeps an account that the last one removed."""
        return {name: rows for name, rows in self.marts().items() if name != "dim_accounts"}


def _text(value):
    if isinstance(value, Decimal) and value.as_tuple().exponent != -2:
        return f"{value.normalize():f}"
    return str(value)
