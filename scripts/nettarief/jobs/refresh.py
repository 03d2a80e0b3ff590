"""The main job: load, build, audit, publish."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import date
from pathlib import Path
from typing import Any

import duckdb

from nettarief.build import on_duckdb
from nettarief.build.damage import find_damage
from nettarief.build.on_spark import SparkBuild
from nettarief.core import project
from nettarief.core.console import Steps
from nettarief.core.errors import BuildError, InputError
from nettarief.core.period import Period, choose_period
from nettarief.history.chronicle import NOTHING, Chronicle, Keeping
from nettarief.inputs.landing import raw
from nettarief.inputs.landing.extent import extent
from nettarief.inputs.landing.folder import Landed, changed_since, file_hashes, land_folder
from nettarief.warehouse import expectations, publish, release, suites
from nettarief.warehouse.folder import DEFAULT_MEMORY_LIMIT, Warehouse
from nettarief.warehouse.ledger_store import note_head, open_ledger


@dataclass(frozen=True)
class Job:
    folder: Path
    warehouse: Warehouse
    first_month: date | None = None
    last_month: date | None = None
    memory_limit: str = DEFAULT_MEMORY_LIMIT
    spark_master: str | None = None
    """Build on Spark there, and not on DuckDB."""
    scenario: Path | None = None
    only_adds: bool = False
    """The scenario's rows come beside those of the input."""
    is_forced: bool = False
    """Build also if nothing has changed."""
    keeping: Keeping = NOTHING
    runs_suites: bool = False
    """Whether the user's own expectations are run. A build that only serves a comparison needs neither."""


def _period(job: Job, landed: Landed) -> Period:
    read = None if job.last_month else extent(landed)
    period = choose_period(job.first_month, job.last_month, read.days if read else None, date.today())
    if read and read.has_strays:
        return replace(
            period, reason=f"{period.reason}; a few readings outside {read.days[0]} to {read.days[1]} do not count"
        )
    return period


def land(job: Job, steps: Steps) -> tuple[Landed, Period]:
    with steps.step("Reading the input") as step:
        batches = open_ledger(job.warehouse)
        note_head(job.warehouse, batches)
        landed = land_folder(job.folder, job.warehouse, job.scenario, job.memory_limit, job.only_adds)
        landed.ledger = batches
        period = _period(job, landed)
        raw.write_run_tables(landed, period)
        step.outcome = f"{len(landed.receipts)} files, {len(landed.files_read)} of them new or changed"
    steps.say(f"Period: {period} ({period.reason})")
    return landed, period


def _healing(work: Callable[[Job, Steps], Landed], job: Job, steps: Steps) -> Landed:
    """Damage to what was landed or reduced may show only in use. All of that can be made again from the input."""
    with job.warehouse.writing():
        try:
            return work(job, steps)
        except (BuildError, duckdb.Error):
            if not (damaged := find_damage(job.warehouse)):
                raise
        steps.say(f"{damaged} is damaged. Starting afresh from the input.")
        job.warehouse.clear_work()
        return work(job, steps)


def _load(job: Job, steps: Steps) -> Landed:
    landed, _ = land(job, steps)
    on_duckdb.declare_sources(job.warehouse, landed)
    return landed


def load(job: Job, steps: Steps) -> Landed:
    return _healing(_load, job, steps)


def is_current(job: Job) -> bool:
    """Whether the job's warehouse was built by this code, from the same files, for the period that the job asks."""
    built = job.warehouse.audit_row("refresh")
    if (built.get("code_version"), built.get("seed_version")) != (project.code_version(), project.seed_version()):
        return False
    was_asked_alike = release.origin(job.warehouse).get("asked", {}).get("months") == _asked(job)["months"]
    if not was_asked_alike and (built["first_month"], built["last_month"]) != (job.first_month, job.last_month):
        return False
    with job.warehouse.read() as published:
        return not changed_since(job.folder, job.warehouse, published)


def refresh(job: Job, steps: Steps) -> Landed:
    return _healing(_refresh, job, steps)


def _asked(job: Job) -> dict[str, Any]:
    """What is known without reading the input."""
    months = [str(job.first_month), str(job.last_month)]
    asked = {"folder": str(job.folder.resolve()), "months": months, "is_spark": bool(job.spark_master)}
    return asked | {"keeping": vars(job.keeping)}


def _origin(job: Job, landed: Landed, period: Period) -> dict[str, Any]:
    found = {"period": str(period), "ledger": [batch.seal for batch in landed.ledger]}
    return {"asked": _asked(job), "files": landed.hashes, **found}


def _if_unchanged(job: Job, steps: Steps) -> Landed | None:
    """The cheap checks come first, so that a refresh with work to do starts dbt without delay."""
    origin = release.origin(job.warehouse)
    if job.is_forced or job.scenario or origin.get("asked") != _asked(job):
        return None
    with suppress(InputError, OSError):
        if origin["files"] != file_hashes(job.folder, job.warehouse):
            return None
    landed, period = land(job, steps)
    if origin != _origin(job, landed, period) or not release.is_intact(job.warehouse):
        return None
    release.confirm(job.warehouse)
    steps.say("Input, period, ledger and code are unchanged, and the published file is whole. Nothing is built.")
    return replace(landed, is_unchanged=True)


def _refresh(job: Job, steps: Steps) -> Landed:
    return _if_unchanged(job, steps) or _build(job, steps)


def _build(job: Job, steps: Steps) -> Landed:
    warehouse = job.warehouse
    spark = SparkBuild(warehouse, job.spark_master, job.memory_limit) if job.spark_master else None
    build = spark or on_duckdb.DuckDbBuild(warehouse, job.memory_limit)
    with ThreadPoolExecutor(2) as background, build.dbt:
        landed, period = land(job, steps)
        own_suites = suites.read(landed.paths) if job.runs_suites else []
        chronicle = Chronicle(warehouse, landed, job.keeping, steps)
        auditor, keeper = background.submit(expectations.start), background.submit(chronicle.keep_input)
        draft_file = publish.fresh_draft(warehouse)
        verdicts: list[expectations.Verdict] = []

        def audit(checks: str, measures: str) -> None:
            verdicts.extend(expectations.judge(auditor.result(), checks, measures))

        with steps.step("Building and testing the models") as step:
            build.run(landed, draft_file, step.progress, audit)
        with (
            steps.step("Auditing and publishing") as step,
            publish.finishing(draft_file, warehouse, job.memory_limit) as draft,
        ):
            expectations.refuse_if_blocked(verdicts)
            publish.declare_views(draft, build.work)
            expectations.store(draft, verdicts)
            publish.record_refresh(draft, period, "spark" if spark else "duckdb", job.folder, chronicle.number)
            publish.record_files(draft, landed.hashes)
            publish.record_readings(draft, [one.located for one in landed.sources if one.table.endswith("_readings")])
            publish.record_ledger(draft, landed.ledger)
            keeper.result()
            chronicle.compare(draft)
            own = suites.judge(auditor.result(), draft, own_suites)
            expectations.refuse_if_blocked(own, suites.STOPPED)
            expectations.store(draft, own)
            chronicle.record(draft)
            if spark:
                spark.after_audit(draft)
            step.outcome = expectations.outcome([*verdicts, *own])
        chronicle.close()
        if spark and not warehouse.parent:
            spark.after_publishing()
            steps.say(f"The marts are also Parquet in {warehouse.lakehouse}")
    release.note(warehouse, _origin(job, landed, period))
    return landed
