"""Twenty variants against one bill, and the battery's peaks beside those of PySAM's peak shaving."""

import json
import subprocess
from pathlib import Path

import numpy as np

from benchmarks.baselines import BIN
from benchmarks.data import month_second
from benchmarks.measure import measure
from benchmarks.run import Run
from nettarief.core import sql

_KW, _KWH, _MONTH_DAYS = 100, 200, (31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31)
_CONNECTION = "--operator", "Stedin", "--capacity", "1000 kVA", "--contracted-kw", "560"


def pysam_peaks(file: Path) -> list[float]:
    """Each month's peak under its own controller, which looks a day ahead. All of the battery may be used."""
    from PySAM import Battery, BatteryTools

    with sql.connect() as connection:
        load = sql.value(
            connection,
            f"""
            select list(4 * coalesce(kwh, 0) order by start) from (
                select to_timestamp(unnest(range({month_second(1)}, {month_second(13)}, 900)))
            ) as quarters (start) left join read_csv(?) using (start)
            """,
            str(file),
        )
    model = Battery.default("StandaloneBatteryCommercial")
    BatteryTools.battery_model_sizing(model, _KW, _KWH, 500)
    model.Simulation.timestep_minutes = 15
    model.Lifetime.assign({"analysis_period": 1, "system_use_lifetime_output": 0})
    model.Load.assign({"load": load, "crit_load": [0.0] * len(load)})
    model.SystemOutput.gen = [0.0] * len(load)
    model.BatteryCell.assign({"batt_minimum_SOC": 0, "batt_maximum_SOC": 100, "batt_initial_SOC": 100})
    model.BatterySystem.batt_replacement_option = 0
    model.BatteryDispatch.assign({"batt_dispatch_choice": 0, "batt_dispatch_auto_can_gridcharge": 1})
    model.execute()
    from_grid = np.array(load) - np.array(model.Outputs.batt_power)
    return [float(month.max()) for month in np.split(from_grid, 96 * np.cumsum(_MONTH_DAYS)[:-1])]


def whatif(run: Run) -> None:
    file = run.scratch / "demo/electricity_readings/cold_store.csv"
    command = [str(BIN / "nettarief"), "whatif", str(file), *_CONNECTION]
    one = run.note("One bill", measure(BIN / "nettarief", "bill", file, *_CONNECTION))
    twenty = run.note("Twenty batteries", measure(*command, "--sweep", "400kW/800kWh", "--steps", 20))
    run.ratio("Twenty variants over one bill", twenty.wall / one.wall, most=2)
    done = subprocess.run([*command, "--battery", f"{_KW}kW/{_KWH}kWh", "--json"], capture_output=True, check=False)
    before, ours = ([float(month["peak_kw"]) for month in one["months"]] for one in json.loads(done.stdout)["variants"])
    for name, peaks in {"without a battery": before, "with ours": ours, "with PySAM's": pysam_peaks(file)}.items():
        run.ratio(f"Mean monthly peak {name}, kW", float(np.mean(peaks)))
