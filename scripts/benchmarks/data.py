"""Seeded input at a grid operator's size. Every value is a hash of its position, so the data is the same every time."""

import shutil
from collections.abc import Callable
from datetime import datetime
from pathlib import Path

from nettarief.core import sql
from nettarief.core.period import DUTCH_TIME
from nettarief.core.project import shipped_scenarios

YEAR = 2026
_WITH_GAPS = "hash(ean, start) % 58400 != 0"
"""In each month, about one connection in twenty misses a quarter-hour."""
_MACROS = """
    create macro check_digit(digits) as
        (10 - list_sum([(digits // (10 ** p)::bigint) % 10 * if(p % 2 = 0, 3, 1) for p in range(17)]) % 10) % 10;
    create macro ean_of(n) as ((87999990000000000 + n) * 10 + check_digit(87999990000000000 + n))::varchar;
    create macro operator_of(n) as ['Liander', 'Stedin', 'Enexis'][1 + n % 3];
    create macro usual_kw(n) as [30, 90, 250, 600, 2400][1 + n % 5];
"""


def _connect() -> sql.Connection:
    connection = sql.connect()
    connection.execute(_MACROS)
    return connection


def month_second(month: int, hour: int = 0) -> int:
    return int(datetime(YEAR + (month > 12), (month - 1) % 12 + 1, 1, hour, tzinfo=DUTCH_TIME).timestamp())


def _copy(connection: sql.Connection, query: str, path: Path) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    connection.execute(f"copy ({query}) to {sql.literal(path)}")


def _intervals(connections: int, first: int, end: int, step: int) -> str:
    """Each connection's intervals in turn, as exports have them."""
    count = (end - first) // step
    return f"""(
        select i // {count} as n, {first} + i % {count} * {step} as second,
            (select list(ean_of(m) order by m) from range({connections}) as numbers (m))[1 + i // {count}] as ean
        from range({connections * count}) as positions (i)
    )"""


def electricity_readings(connections: int, first_month: int, last_month: int, seed: int = 0) -> str:
    """A day and night level with noise. One connection in fifty passes its contract."""
    intervals = _intervals(connections, month_second(first_month), month_second(last_month + 1), 900)
    return f"""
        select ean, to_timestamp(second) as start, (
            usual_kw(n) * if(second % 86400 between 21600 and 61200, 250, 110)
            * (800 + hash(n, second, {seed}) % 200)::bigint
            // 1000
        )::decimal(12, 0) * 0.001 as kwh
        from {intervals}
    """


def _large_register(connection: sql.Connection, folder: Path, connections: int) -> None:
    query = f"""
        select ean_of(n) as ean, operator_of(n) as operator, date '2024-01-01' as valid_from,
            'Customer ' || n as customer,
            ['3x100A', '3x200A', '630 kVA', '1000 kVA', '2900 kVA'][1 + n % 5] as capacity,
            (usual_kw(n) * if(n % 50 = 2, 0.95, 1.1))::int as contracted_kw, if(n % 5 = 4, 'HS/MS', null) as grid_level
        from range({connections}) as numbers (n)
    """
    _copy(connection, query, folder / "electricity_connections.csv")


def parquet_year(folder: Path, connections: int, keep: str = "true") -> None:
    with _connect() as connection:
        _large_register(connection, folder, connections)
        for month in range(1, 13):
            path = folder / "electricity_readings" / f"{month:02}.parquet"
            _copy(connection, f"from ({electricity_readings(connections, month, month)}) where {keep}", path)


def gaps(folder: Path, connections: int) -> None:
    parquet_year(folder, connections, keep=_WITH_GAPS)


def households(folder: Path, connections: int) -> None:
    """A year of quarter-hours, with gaps, under the scenario time-of-use-2029."""
    register = f"""
        select ean_of(n) as ean, operator_of(n) as operator, date '2024-01-01' as valid_from, '3x25A' as capacity
        from range({connections}) as numbers (n)
    """
    shutil.copytree(shipped_scenarios()["time-of-use-2029"], folder, dirs_exist_ok=True)
    with _connect() as connection:
        _copy(connection, register, folder / "electricity_connections.csv")
        for month in range(1, 13):
            readings = f"""
                select ean, to_timestamp(second) as start, (hash(n, second) % 160)::decimal(12, 0) * 0.001 as kwh
                from {_intervals(connections, month_second(month), month_second(month + 1), 900)} where {_WITH_GAPS}
            """
            _copy(connection, readings, folder / "electricity_readings" / f"{month:02}.parquet")


def corrected_month(folder: Path, connections: int) -> None:
    with _connect() as connection:
        readings = electricity_readings(connections, 6, 6, seed=1)
        _copy(connection, f"from ({readings}) where {_WITH_GAPS}", folder / "06.parquet")


def _as_text(readings: str) -> str:
    return f"select * replace (strftime(start::timestamp, '%Y-%m-%dT%H:%M:%S+00:00') as start) from ({readings})"


def csv_year(folder: Path, connections: int) -> None:
    with _connect() as connection:
        _large_register(connection, folder, connections)
        _copy(connection, _as_text(electricity_readings(connections, 1, 12)), folder / "electricity_readings.csv")


def dutch_csv_year(folder: Path, connections: int) -> None:
    with _connect() as connection:
        _large_register(connection, folder, connections)
        connection.execute(f"""
            copy (
                select ean as "EAN", strftime(start::timestamp, '%d-%m-%Y %H:%M') as "Tijdstip (UTC)",
                    replace(kwh::text, '.', ',') as "Verbruik"
                from ({electricity_readings(connections, 1, 12)})
            ) to {sql.literal(folder / "meetdata.csv")} (delimiter ';')
        """)


def _gas_register(connection: sql.Connection, folder: Path, connections: int) -> None:
    register = f"""
        select ean_of(n) as ean, 'Example' as operator, date '2024-01-01' as valid_from, 'G250' as meter_type,
            true as telemetry, if(n % 50 = 2, 290, 310) as contracted_m3h, 'Station ' || n % 100 as station
        from range({connections}) as numbers (n)
    """
    calorific = f"""
        select 'Station ' || n as station, make_date({YEAR}, m, 1) as month, 35 + hash(n, m) % 60 * 0.01 as mj_per_m3
        from range(100) as stations (n), range(1, 13) as months (m)
    """
    tariffs = f"""
        select 'Example' as operator, 'gas' as commodity, 'telemetry' as category, date '{YEAR}-01-01' as valid_from, *
        from (values ('connection_fee', 980, 'EUR/year'), ('transport_fixed', 900, 'EUR/year'),
            ('contracted_capacity', 33, 'EUR/m3h/year')) as rates (component, rate, unit)
    """
    for name, query in {"gas_connections": register, "gas_calorific_values": calorific, "tariffs": tariffs}.items():
        _copy(connection, query, folder / f"{name}.csv")


def _gas_readings(connections: int, first_month: int, last_month: int, shift: int = 0) -> str:
    return f"""
        select ean, to_timestamp(second) as start, (hash(n, second + {shift}) % 300000)::decimal(12, 0) * 0.001 as m3
        from {_intervals(connections, month_second(first_month, 6), month_second(last_month + 1, 6), 3600)}
    """


def gas_year(folder: Path, connections: int) -> None:
    with _connect() as connection:
        _gas_register(connection, folder, connections)
        for month in range(1, 13):
            _copy(connection, _gas_readings(connections, month, month), folder / "gas_readings" / f"{month:02}.parquet")


def corrected_gas_month(folder: Path, connections: int) -> None:
    with _connect() as connection:
        _copy(connection, _gas_readings(connections, 6, 6, shift=1), folder / "06.parquet")


def gas_csv_year(folder: Path, connections: int) -> None:
    with _connect() as connection:
        _gas_register(connection, folder, connections)
        _copy(connection, _as_text(_gas_readings(connections, 1, 12)), folder / "gas_readings.csv")


def small_register(folder: Path, connections: int) -> None:
    """One connection in ten changes hands during the year."""
    query = f"""
        with connections as (
            select n, date '2010-01-01' + (hash(n, 1) % 5000)::int as since,
                if(n % 10 = 0, date '{YEAR}-01-02' + (hash(n, 2) % 360)::int, null) as moved, hash(n, 3) % 100 as size
            from range({connections}) as numbers (n)
        ),
        spells as (
            select n, size, since as valid_from, moved - 1 as valid_to, 'Customer ' || n as customer from connections
            union all
            select n, size, moved, null, 'Successor ' || n from connections where moved is not null
        )
        select ean_of(n) as ean, operator_of(n) as operator, valid_from, valid_to, customer,
            'Supplier ' || n % 40 as supplier,
            case when size < 35 then '1x35A' when size < 92 then '3x25A' when size < 96 then '3x35A'
                when size < 98 then '3x50A' else '3x80A' end as capacity
        from spells
    """
    with _connect() as connection:
        _copy(connection, query, folder / "electricity_connections.csv")


def _with_parties(folder: Path, connections: int, supplier: str) -> None:
    """Each connection has four lines a month. Their first days differ, and with those their amounts."""
    register = f"""
        select ean_of(n) as ean, 'Stedin' as operator, date '{YEAR}-01-01' + (n % 28)::int as valid_from,
            'Customer ' || n as customer, {supplier} as supplier, ['3x25A', '3x35A', '3x50A'][1 + n % 3] as capacity
        from range({connections}) as numbers (n)
    """
    parties = f"""
        select name, 'Net 1' as street, '1000 AA' as postcode, 'Stad' as city, '00000001' as kvk, 'R' as reference,
            'NL000000001B01' as vat_number, 'NL00TEST0000000001' as iban
        from (select 'Stedin' as name union select coalesce(supplier, customer) from ({register}))
    """
    with _connect() as connection:
        _copy(connection, register, folder / "electricity_connections.csv")
        _copy(connection, parties, folder / "parties.csv")


def own_debtors(folder: Path, connections: int) -> None:
    _with_parties(folder, connections, "null::text")


def one_supplier(folder: Path, connections: int) -> None:
    _with_parties(folder, connections, "'Supplier'")


def other_rates(folder: Path) -> None:
    """Made-up rates that change one line of every connection in every month."""
    rows = [
        f"{operator},electricity,transport_fixed,{segment},{YEAR}-01-01,{rate},EUR/year,Made up"
        for operator in ("Liander", "Stedin", "Enexis")
        for segment, rate in (("small", 20), ("large", 500))
    ]
    header = "operator,commodity,component,category,valid_from,rate,unit,source"
    (folder / "tariffs.csv").write_text("\n".join([header, *rows, ""]))


def generated(store: Path, write: Callable[[Path, int], None], connections: int) -> Path:
    """The folder with this data, written if the store does not have it yet."""
    folder = store / f"{write.__name__}_{connections}"
    done = folder / ".complete"
    if not done.exists():
        print(f"Generating {folder.name} ...", flush=True)
        write(folder, connections)
        done.touch()
    return folder
