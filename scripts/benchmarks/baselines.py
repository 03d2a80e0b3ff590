"""What a refresh is held against: bare DuckDB, bare dbt, and two other tariff calculators."""

import sys
import time
from pathlib import Path

from benchmarks.data import YEAR, month_second
from benchmarks.measure import Cost, measure
from nettarief.core import sql
from nettarief.core.period import DUTCH_TIME

BIN = Path(sys.executable).parent


def _bare_duckdb(query: str) -> Cost:
    return measure(sys.executable, "-c", "import duckdb, sys; duckdb.execute(sys.argv[1]).fetchall()", query)


def floor(readings: Path, column: str) -> Cost:
    """One query that joins the readings to a calendar, and takes each connection-month's sum and maximum."""
    return _bare_duckdb(f"""
        with calendar as materialized (
            select to_timestamp(s) as start, month(timezone('Europe/Amsterdam', to_timestamp(s))) as month
            from range({month_second(1)}, {month_second(13, 6)}, 900) as seconds (s)
        )
        select count(*), sum(total), max(peak) from (
            select ean, month, sum({column}) as total, max({column}) as peak
            from read_parquet({sql.literal(readings / "*.parquet")}) join calendar using (start) group by all
        )
    """)


def csv_load(file: Path, scratch: Path) -> Cost:
    database = scratch / "bare.duckdb"
    database.unlink(missing_ok=True)
    return _bare_duckdb(
        f"attach {sql.literal(database)} as db; create table db.t as from read_csv({sql.literal(file)})"
    )


def one_model_project(folder: Path) -> Cost:
    """Its second run, which has dbt's parse of the first."""
    (folder / "models").mkdir(parents=True, exist_ok=True)
    (folder / "models/one.sql").write_text("select 1 as one")
    (folder / "dbt_project.yml").write_text("{name: one, profile: one, flags: {send_anonymous_usage_stats: false}}")
    (folder / "profiles.yml").write_text("one: {target: db, outputs: {db: {type: duckdb, path: one.duckdb}}}")
    measure(BIN / "dbt", "run", cwd=folder)
    return measure(BIN / "dbt", "run", cwd=folder)


def _loads(readings: Path, eans: list[str]) -> dict[str, list[float]]:
    with sql.connect() as connection:
        query = "select ean, list(4 * kwh::double order by start) from read_parquet(?) where ean in ? group by ean"
        return dict(connection.execute(query, [str(readings / "*.parquet"), eans]).fetchall())


def _sample(published: Path, category: str, count: int) -> dict[str, dict[str, tuple[float, float]]]:
    """Per connection and component: its rate, and its amount in February, which has no holiday."""
    with sql.connect(published, read_only=True) as connection:
        found = connection.execute(
            """
            select account_id, map_from_entries(list((component, (rate::double, amount_eur::double))))
            from marts.fct_charges where category = ? and month = make_date(?, 2, 1) group by all order by 1 limit ?
            """,
            [category, YEAR, count],
        )
        return dict(found.fetchall())


def pysam(readings: Path, published: Path, count: int) -> tuple[int, Cost]:
    """How many connection-years Utilityrate5 billed, and in what CPU time, with the loads already in memory."""
    from PySAM import Utilityrate5

    sample = _sample(published, "MS", count)
    loads, hours = _loads(readings, list(sample)), [[1] * 24] * 12
    # It takes only whole years. Its amounts are not used, so the gaps can be filled at the end.
    loads = {ean: load + [0.0] * (35040 - len(load)) for ean, load in loads.items()}
    started = time.process_time()
    for ean, lines in sample.items():
        model = Utilityrate5.new()
        model.assign(
            {
                "Lifetime": {"analysis_period": 1, "inflation_rate": 0, "system_use_lifetime_output": 0},
                "SystemOutput": {"gen": [0.0] * len(loads[ean]), "degradation": [0]},
                "Load": {"load": loads[ean]},
                "ElectricityRates": {
                    "ur_monthly_fixed_charge": lines["transport_fixed"][1],
                    "ur_ec_sched_weekday": hours,
                    "ur_ec_sched_weekend": hours,
                    "ur_ec_tou_mat": [[1, 1, 1e38, 0, lines["energy"][0], 0]],
                    "ur_dc_enable": 1,
                    "ur_dc_sched_weekday": hours,
                    "ur_dc_sched_weekend": hours,
                    "ur_dc_tou_mat": [[1, 1, 1e38, 0]],
                    "ur_dc_flat_mat": [[month, 1, 1e38, lines["peak_month"][0]] for month in range(12)],
                },
            }
        )
        model.execute()
    seconds = time.process_time() - started
    return len(sample), Cost(seconds, seconds, 0)


def eeco_difference(readings: Path, published: Path, count: int) -> tuple[int, float]:
    """How many monthly amounts eeco worked out as well, and the largest difference in euros.

    It takes peak and energy of MS connections in every month, and normal hours of LS connections in the months
    without a holiday on a weekday. March and October, with their clock changes, are among both.
    """
    import numpy as np
    import pandas as pd
    from eeco import costs

    first = pd.Timestamp(month_second(1), unit="s", tz=DUTCH_TIME)
    clock = pd.Series(pd.date_range(first, periods=35040, freq="15min").tz_localize(None))
    hours = {"energy": (6, 0, 24), "peak_month": (6, 0, 24), "energy_normal": (4, 7, 23)}
    eans = [*_sample(published, "MS", count), *_sample(published, "LS", count)]
    loads, differences = _loads(readings, eans), []
    with sql.connect(published, read_only=True) as connection:
        lines = connection.execute(
            """
            select account_id, month(month), component, rate::double, amount_eur::double from marts.fct_charges
            where account_id in ? and component in ?
                and (component != 'energy_normal' or month(month) not in (1, 4, 5, 12))
            """,
            [eans, list(hours)],
        ).fetchall()
    for ean, month, component, rate, amount in lines:
        within = (clock.dt.month == month).to_numpy()
        last_weekday, start, end = hours[component]
        charge = {"month_start": 1, "month_end": 12, "weekday_start": 0, "weekday_end": last_weekday}
        charge |= {"hour_start": start, "hour_end": end, "charge (metric)": rate}
        prices = costs.create_charge_array(charge, clock[within], clock.min(), clock.max() + pd.Timedelta(days=1))
        kind = "demand" if component == "peak_month" else "energy"
        charges = {f"electric_{kind}_0_{YEAR}0101_{YEAR}1231_0": prices}
        cost, _ = costs.calculate_cost(charges, {"electric": np.array(loads[ean])[within]}, desired_utility="electric")
        differences.append(abs(float(cost) - amount))
    return len(differences), max(differences)
