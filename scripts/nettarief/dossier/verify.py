"""Checks a dossier on its own, and if asked against a new build from the input."""

import json
import tempfile
from collections.abc import Iterator
from datetime import date
from pathlib import Path
from typing import Any

import duckdb

from nettarief.core import project, sql
from nettarief.core.console import Steps
from nettarief.core.dialects import DUCKDB
from nettarief.core.errors import NettariefError
from nettarief.core.files import is_litter
from nettarief.core.hashes import sha256
from nettarief.dossier.write import FORMAT_VERSION, MANIFEST
from nettarief.jobs.refresh import Job, refresh
from nettarief.warehouse import ledger_store
from nettarief.warehouse.folder import NewerFormatError, Warehouse
from nettarief.warehouse.history_store import History

_SHOWN = 20
_LINE = "concat_ws(' ', 'line', line_id, '(' || account_id, strftime(month, '%Y-%m'), component || ')')"
# Written apart from the models' macro: an amount is right if it is within half a cent, and a tie went away from zero.
_IS_RIGHT = """
    with sides as (
        select *,
            (quantity::decimal(38, 4) * 10000)::hugeint * (rate::decimal(38, 8) * 100000000)::hugeint
                * time_numerator * share_numerator as worked_out,
            10000000000::hugeint * time_denominator * share_denominator as cent
        from {lines}
    )
    select {line} || ' has amount ' || coalesce(amount_eur::varchar, 'none') || ', which its own columns do not give'
    from sides where not coalesce(
        2 * (worked_out - (amount_eur * 100)::hugeint * cent) * if(worked_out < 0, -1, 1) between -cent and cent - 1,
            false
    ) order by line_id
"""
_LEDGER_CHECKS = (
    f"""
    select {_LINE} || ' does not reverse a line of the same account and amount' from lines as reversal
    where kind = 'reversal' and not exists (
        select 1 from lines where line_id = reversal.reverses_line_id and account_id = reversal.account_id
            and amount_eur = -reversal.amount_eur
    )
    """,
    """
    select 'invoice ' || invoice_id || ' does not follow the one before it in its series' from invoices
    qualify series_number - lag(series_number) over (
        partition by key_of_operator(operator), series_prefix order by invoice_id
    ) != 1
    """,
    "select 'line ' || reverses_line_id || ' is reversed twice' from lines where kind = 'reversal' "
    "group by reverses_line_id having count(*) > 1",
    """
    with summed as (select invoice_id, vat_rate, sum(amount_eur) as net, round(net * vat_rate, 2) as tax from lines
        group by 1, 2),
    -- A credit that brings a debtor's total to zero takes back the VAT as it was charged.
    running as (
        select vat.*, sum(vat.net_eur) over so_far = 0 and sum(vat.vat_eur) over so_far = 0 as clears
        from vat left join keyed_invoices using (invoice_id)
        window so_far as (partition by key_of_operator(operator), debtor_key, vat_rate order by invoice_id)
    ),
    rates as (
        select invoice_id, sum(net) as net, sum(running.vat_eur) as tax,
            bool_and(coalesce(net = net_eur and (summed.tax = vat_eur or clears), false)) as agrees
        from summed full join running using (invoice_id, vat_rate) group by all
    )
    select 'invoice ' || invoice_id || ' does not equal its lines' from rates full join invoices using (invoice_id)
    where not coalesce(agrees and net = net_eur and tax = vat_eur and net + tax = gross_eur, false) order by invoice_id
    """,
)


def _found(connection: sql.Connection, place: str, query: str) -> Iterator[str]:
    try:
        rows = connection.execute(query).fetchmany(_SHOWN + 1)
    except duckdb.Error as error:
        yield f"{place}: cannot be read ({str(error).splitlines()[0]})"
        return
    yield from (f"{place}: {text}" for (text,) in rows[:_SHOWN])
    if len(rows) > _SHOWN:
        yield f"{place}: and more like these"


def _gaps(relation: str, column: str) -> str:
    return f"""
        select '{column} ' || if(step = 0, {column} || ' appears twice', ({column} - step + 1) || ' is missing') from (
            select {column}, {column} - lag({column}, 1, 0) over (order by {column}) as step from {relation}
        ) where step != 1
    """


def _lines(connection: sql.Connection, place: str, lines: str) -> Iterator[str]:
    try:
        checksum = ledger_store.checksum(connection.sql(f"from {lines}").columns)
    except duckdb.Error:
        yield f"{place}: cannot be read"
        return
    yield from _found(
        connection, place, f"select {_LINE} || ' was altered' from {lines} where checksum is distinct from {checksum}"
    )
    yield from _found(connection, place, _IS_RIGHT.format(lines=lines, line=_LINE))
    yield from _found(connection, place, _gaps(lines, "line_id"))


def _manifest(folder: Path) -> dict[str, Any]:
    try:
        manifest = json.loads((folder / MANIFEST).read_bytes())
        if manifest["format_version"] > FORMAT_VERSION:
            raise NewerFormatError(folder / MANIFEST, manifest["format_version"], FORMAT_VERSION)
        if {"files", "year", "refresh", "input_files", "charges", "ledger_seal"} <= set(manifest):
            return manifest
    except (OSError, ValueError, KeyError, TypeError):
        pass
    raise NettariefError(
        f"{folder / MANIFEST} is missing or was altered. Name a folder that `nettarief dossier` wrote."
    )


def _differences(recorded: dict[str, str], found: dict[str, str], prefix: str = "") -> Iterator[str]:
    for name in sorted(recorded.keys() | found.keys()):
        if recorded.get(name) != found.get(name):
            change = "is missing" if name not in found else "was added" if name not in recorded else "was altered"
            yield f"{prefix}{name}: {change}"


def _ledger(connection: sql.Connection, folder: Path, manifest: dict[str, Any]) -> Iterator[str]:
    problems: list[str] = []
    batches = ledger_store.read_batches(folder / "ledger", problems)
    yield from problems
    if (batches[-1].seal if batches else None) != manifest["ledger_seal"]:
        yield "ledger: its last batch is not the one that the manifest names"
    try:
        ledger_store.declare(connection, batches)
    except duckdb.Error:
        yield "ledger: cannot be read"
        return
    yield from _lines(connection, "ledger", "lines")
    for query in (*_LEDGER_CHECKS, _gaps("invoices", "invoice_id")):
        yield from _found(connection, "ledger", query)


def _rebuilt(
    connection: sql.Connection, charges: str, manifest: dict[str, Any], job: Job, steps: Steps
) -> Iterator[str]:
    if (project.code_version(), project.seed_version()) != (
        manifest["refresh"]["code_version"],
        manifest["refresh"]["seed_version"],
    ):
        steps.say("The dossier was built by other code or seeds than these, which may itself give differences.")
    landed = refresh(job, steps)
    yield from _differences(
        manifest["input_files"], {one.file_name: one.sha256 for one in landed.receipts}, "input file "
    )
    connection.execute(f"attach {sql.literal(job.warehouse.published)} as rebuilt (read_only)")
    columns = (
        "account_id, month, component, commodity, operator, category, first_day, last_day, "
        "line_ref, quantity, rate, amount_eur, vat_rate, status"
    )
    stored = f"select {columns} from {charges}"
    rebuilt = f"select {columns} from rebuilt.marts.fct_charges where year(month) = {int(manifest['year'])}"
    for first, second, verdict in (
        (stored, rebuilt, "is not in the new build"),
        (rebuilt, stored, "is only in the new build"),
    ):
        text = f"concat_ws(' ', account_id, strftime(month, '%Y-%m'), component, amount_eur, '{verdict}')"
        yield from _found(connection, "rebuild", f"select {text} from ({first} except all {second}) order by 1")


def verify(folder: Path, input_folder: Path | None, kept: History | None, steps: Steps) -> tuple[list[str], str]:
    """Returns what is wrong, and the manifest's SHA-256. It rebuilds from `input_folder`, or from what was `kept`."""
    manifest, digest = _manifest(folder), sha256(folder / MANIFEST)
    names = (path.relative_to(folder) for path in folder.rglob("*") if path.is_file())
    files = {name.as_posix(): sha256(folder / name) for name in names if not any(map(is_litter, name.parts))}
    sum_file = folder / f"{MANIFEST}.sha256"
    noted = sum_file.read_text(encoding="utf-8", errors="replace")[:64] if files.pop(sum_file.name, None) else ""
    problems = list(_differences(manifest["files"] | {MANIFEST: noted}, files))
    with tempfile.TemporaryDirectory() as scratch, sql.connect() as connection:
        sql.spill_to(connection, Path(scratch))
        charges = DUCKDB.file(folder.resolve() / "data" / "charges.parquet")
        problems += _lines(connection, "data/charges.parquet", charges)
        lines, amount = (sql.literal(manifest["charges"][name]) for name in ("lines", "amount_eur"))
        totals = f"""
            select 'its lines do not add up to the totals in the manifest' from {charges}
            having count(*) != {lines} or coalesce(sum(amount_eur), 0) != {amount}::decimal(38, 2)
        """
        problems += _found(connection, "data/charges.parquet", totals)
        problems += _ledger(connection, folder.resolve(), manifest)
        if kept:
            kept.write_out(manifest["input_files"], input_folder := Path(scratch, "input"))
        if input_folder:
            first, last = (date.fromisoformat(manifest["refresh"][end]) for end in ("first_month", "last_month"))
            job = Job(input_folder, Warehouse.at(Path(scratch, "warehouse")), first, last)
            problems += _rebuilt(connection, charges, manifest, job, steps)
    return problems, digest
