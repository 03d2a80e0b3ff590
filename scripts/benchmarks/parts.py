"""What the benchmark measures, and its targets."""

import os
import shutil
import time
from collections import defaultdict
from collections.abc import Callable
from pathlib import Path

from benchmarks import baselines, data
from benchmarks.baselines import BIN
from benchmarks.measure import Cost, measure, warm
from benchmarks.pages import page_costs
from benchmarks.run import Run
from benchmarks.whatif import whatif


def _own_copy(run: Run, year: Path) -> Path:
    folder = run.scratch / "input"
    shutil.rmtree(folder, ignore_errors=True)
    shutil.copytree(year, folder, copy_function=os.link)
    time.sleep(2)  # Linking touches the files, and the hash of a file that was just touched is not remembered.
    return folder


def _first_build(run: Run, subject: str, name: str, readings: Path, column: str) -> tuple[Cost, Cost]:
    """Gives it whole, and less the fixed cost. The floor and the fixed cost are taken on both sides of it."""
    fixed, floors = [run.fixed_cost(subject)], [run.floor(f"{subject}: the floor", readings, column)]
    whole = run.first_build(f"{subject}: {name}", readings.parent)
    floors.append(run.floor(f"{subject}: the floor", readings, column))
    fixed.append(run.fixed_cost(subject))
    rest, floor = whole - Cost.mean(fixed), Cost.mean(floors).wall
    run.ratio(f"{subject}: a first build over the floor", whole.wall / floor)
    run.ratio(f"{subject}: a first build less the fixed cost, over the floor", rest.wall / floor, most=2.5)
    return whole, rest


def _later_refreshes(run: Run, subject: str, readings: Path, june: Path, whole: Cost, rest: Cost) -> None:
    december, aside = readings / "12.parquet", run.scratch / "12.parquet"
    december.replace(aside)
    run.later_refresh(None, readings.parent, to=11)
    aside.replace(december)
    later = {"one more month": run.later_refresh(f"{subject}: one more month", readings.parent)}
    fixed = run.fixed_cost(subject)
    (readings / june.name).unlink()
    os.link(june, readings / june.name)
    later["one corrected file"] = run.later_refresh(f"{subject}: one corrected file", readings.parent)
    for name, cost in later.items():
        title = f"{subject}: {name} over the first build"
        run.ratio(title, cost.wall / whole.wall)
        run.ratio(f"{title}, both less the fixed cost", (cost - fixed).wall / rest.wall, most=0.35)


def fixed(run: Run) -> None:
    one_model = run.note("One-model dbt project", baselines.one_model_project(run.scratch / "one")).wall
    run.ratio("Three connections over the one-model project", run.fixed_cost("Electricity").wall / one_model, most=2)
    run.ratio("An unchanged refresh over the one-model project", run.unchanged().wall / one_model, most=0.5)


def electricity(run: Run) -> None:
    count, readings = run.size(10_000), _own_copy(run, run.year()) / "electricity_readings"
    june = data.generated(run.store, data.corrected_month, count) / "06.parquet"
    whole, rest = _first_build(run, "Electricity", f"{count:,} connection-years with gaps", readings, "kwh")
    sample, cost = baselines.pysam(readings, run.warehouse / "nettarief.duckdb", count=100)
    peer = sample / run.note(f"PySAM, {sample} connection-years", cost).cpu
    speed = count / rest.cpu / peer
    run.ratio("Electricity: connection-years per CPU second, less the fixed cost, over PySAM's", speed, least=2.3)
    _later_refreshes(run, "Electricity", readings, june, whole, rest)


def gas(run: Run) -> None:
    count = run.size(40_000)  # As many readings as the electricity year has.
    readings = _own_copy(run, data.generated(run.store, data.gas_year, count)) / "gas_readings"
    june = data.generated(run.store, data.corrected_gas_month, count) / "06.parquet"
    _later_refreshes(
        run, "Gas", readings, june, *_first_build(run, "Gas", f"{count:,} connection-years", readings, "m3")
    )


def _csv(run: Run, subject: str, name: str, file: Path) -> tuple[Cost, Cost]:
    """Gives the first build, and the fixed cost."""
    warm(file)
    load = run.note(f"{subject}: DuckDB's load of the CSV", baselines.csv_load(file, run.scratch))
    whole, fixed = run.first_build(f"{subject}: {name}, CSV", file.parent), run.fixed_cost(subject)
    run.ratio(f"{subject}: CSV less the fixed cost, over DuckDB's load", (whole - fixed).wall / load.wall, most=2)
    return whole, fixed


def csv(run: Run) -> None:
    count = run.size(1000)
    quarters, dutch = (data.generated(run.store, write, count) for write in (data.csv_year, data.dutch_csv_year))
    hours = data.generated(run.store, data.gas_csv_year, 4 * count)
    clean, fixed = _csv(run, "Electricity", f"{count:,} connection-years", quarters / "electricity_readings.csv")
    warm(*dutch.iterdir())
    other = run.first_build("The same with semicolons and commas", dutch) - fixed
    run.ratio(
        "Semicolons and commas over clean CSV, both less the fixed cost", other.wall / (clean - fixed).wall, most=1.5
    )
    _csv(run, "Gas", f"{4 * count:,} connection-years", hours / "gas_readings.csv")


def sizes(run: Run) -> None:
    count = run.size(10_000)
    small, complete = (data.generated(run.store, data.parquet_year, size) for size in (count // 10, count))
    one_model = run.note("One-model dbt project", baselines.one_model_project(run.scratch / "one"))
    demo = run.demo("The demo")
    run.ratio("Demo over the one-model project", demo.wall / one_model.wall, most=5)
    tenth = run.first_build(f"{count // 10:,} complete connection-years", small)
    whole = run.first_build(f"{count:,} complete connection-years", complete)
    run.ratio("Ten times the readings", whole.wall / tenth.wall, most=12)
    run.first_build("The same with --memory-limit 1GB", complete, "--memory-limit", "1GB")
    readings = complete / "electricity_readings"
    compared, difference = baselines.eeco_difference(readings, run.warehouse / "nettarief.duckdb", count=5)
    run.ratio(f"Largest difference in cents from eeco, over {compared} amounts", difference * 100, most=0.501)


def households(run: Run) -> None:
    count = run.size(10_000)
    folder = data.generated(run.store, data.households, count)
    floor = run.floor("Households: the floor", folder / "electricity_readings")
    whole = run.first_build(f"{count:,} household-years under the time-of-use tariff", folder)
    run.ratio("Households: a first build over the floor", whole.wall / floor.wall)


def small(run: Run) -> None:
    count, floor = run.size(6_000_000), run.floor("Electricity: the floor", run.year() / "electricity_readings")
    tenth, whole = (
        run.first_build(f"{size:,} small connections", data.generated(run.store, data.small_register, size))
        for size in (count // 10, count)
    )
    run.ratio("Small connections over the floor", whole.wall / floor.wall, most=25)
    run.ratio("Ten times the small connections", whole.wall / tenth.wall, most=12)
    pages = run.scratch / "report"
    run.note("Their dashboards", measure(BIN / "nettarief", "report", pages, "--warehouse", run.warehouse))
    largest = max(page.stat().st_size for page in pages.glob("*.html"))
    run.ratio("Their largest dashboard page, MB", largest / 1e6, most=1)
    served = page_costs(run.warehouse)
    run.demo("The demo")
    for name, on_demo in page_costs(run.warehouse).items():
        ratio = run.note(f"Serving them: {name}", served[name]).wall / on_demo.wall
        run.ratio(f"Serving them over serving the demo: {name}", ratio, most=1.5)


def ledger(run: Run) -> None:
    count = run.size(1_000_000)
    month = run.first_build(
        f"One month of {count:,} small connections", data.generated(run.store, data.small_register, count), to=1
    )
    issued = run.note("Issuing that month", measure(BIN / "nettarief", "issue", "--warehouse", run.warehouse))
    run.ratio("Issuing over refreshing", issued.wall / month.wall, most=1)


def _issued(run: Run, folder: Path) -> None:
    run.first_build(None, folder, to=1)
    measure(BIN / "nettarief", "issue", "--warehouse", run.warehouse)


def invoices(run: Run) -> None:
    """Each at a tenth of its size too. In step with the lines, the ratio is at most ten."""
    out, command = run.scratch / "invoices", (BIN / "nettarief", "invoice", "--warehouse", run.warehouse)
    costs: dict[str, list[Cost]] = defaultdict(list)
    for count in (run.size(100), run.size(1000)):
        _issued(run, data.generated(run.store, data.own_debtors, count))
        for form in ("pdf", "ubl"):
            shutil.rmtree(out, ignore_errors=True)
            cost = measure(*command, "--batch", 1, out, "--format", form)
            costs[f"the invoices of a batch as {form}"].append(run.note(f"{count:,} invoices as {form}", cost))
    for count in (run.size(5000), run.size(50_000)):
        _issued(run, data.generated(run.store, data.one_supplier, count))
        for ending in ("xml", "pdf"):
            cost = run.note(
                f"One invoice of {4 * count:,} lines as {ending}", measure(*command, 1, out / f"1.{ending}")
            )
            costs[f"the lines of an invoice as {ending}"].append(cost)
    for name, (tenth, whole) in costs.items():
        run.ratio(f"Ten times {name}", whole.cpu / tenth.cpu, most=10)


def _megabytes(folder: Path) -> float:
    return sum(path.stat().st_size for path in folder.rglob("*") if path.is_file()) / 1e6


def _history_costs(run: Run, subject: str, folder: Path, changes: dict[str, Callable[[], None]]) -> None:
    """Two warehouses follow the same input, the one with a history and the other without."""
    places = run.scratch / "with history", run.scratch / "without"
    for name, change in ({"a first build": lambda: None} | changes).items():
        change()
        title, before = f"{subject}: {name}", _megabytes(places[0] / "history")
        without = run.refresh(f"{title}, without history", folder, places[1], "--keep", "0", "--no-changes")
        kept = run.refresh(f"{title}, with history", folder, places[0])
        run.ratio(f"{title}, with history over without", kept.wall / without.wall, most=1.15)
        run.ratio(f"{title}, MB added to the history", _megabytes(places[0] / "history") - before)
    published = [(place / "nettarief.duckdb").stat().st_size for place in places]
    run.ratio(f"{subject}: the published file, with history over without", published[0] / published[1])
    for place in places:
        shutil.rmtree(place)


def history(run: Run) -> None:
    count, folder = run.size(10_000), _own_copy(run, run.year())
    june = data.generated(run.store, data.corrected_month, count) / "06.parquet"

    def correct() -> None:
        (folder / "electricity_readings" / june.name).unlink()
        os.link(june, folder / "electricity_readings" / june.name)

    changes = {"one corrected file": correct, "a change of rate": lambda: data.other_rates(folder)}
    _history_costs(run, f"{count:,} connection-years", folder, changes)
    count = run.size(6_000_000)
    folder = _own_copy(run, data.generated(run.store, data.small_register, count))
    _history_costs(run, f"{count:,} small connections", folder, {"a change of rate": lambda: data.other_rates(folder)})


Part = Callable[[Run], None]
# These lie near their targets, so one round says little.
REPEATED: list[Part] = [fixed, electricity, gas, csv, ledger, whatif]
PARTS: dict[str, Part] = {part.__name__: part for part in (*REPEATED, sizes, households, small, history, invoices)}
