"""Writes a refresh into the history: its input, what it changed, and its findings and checks."""

import shutil
from contextlib import suppress
from dataclasses import dataclass
from datetime import UTC, datetime
from typing import Any

import duckdb

from nettarief.core import sql
from nettarief.core.console import Steps
from nettarief.core.files import sync, write_json
from nettarief.core.hashes import Hashes
from nettarief.history import differences
from nettarief.history.bridge import SQL, bridge
from nettarief.inputs.contract import settings
from nettarief.inputs.landing.folder import Landed
from nettarief.inputs.rows.receipts import Source
from nettarief.warehouse import marts
from nettarief.warehouse.folder import Warehouse
from nettarief.warehouse.history_store import INPUT, RECORD, History, Refresh

_DETAIL = {
    "changes": "from changes",
    "accounts": "select getvariable('refresh_id')::bigint as refresh_id, bundle_id, account_id from accounts",
    "differences": """
        select getvariable('refresh_id')::bigint as refresh_id, kind_id, account_id, sign, source_name, source_row,
            row_count
        from differences where kind_id in (select unnest(kind_ids) from changes)
    """,
}
_NO_CHANGES = """
    create table audit.changes (
        refresh_id bigint, bundle_id ubigint, account_id text, account_count bigint, commodity text, operator text,
        month date, component text, category text, effect text, change_eur decimal(18, 2), cause text
    );
    create table audit.changed_accounts (bundle_id ubigint, account_id text);
    create view marts.fct_charge_changes as
    select refresh_id, accounts.account_id, commodity, operator, category, month, component, effect, change_eur, cause
    from audit.changed_accounts as accounts join audit.changes using (bundle_id)
"""
_FINDINGS = """
    create or replace temp table seen as
    select coalesce(now.finding_id, before.finding_id) as finding_id,
        coalesce(now.code, before.code) as code, coalesce(now.severity, before.severity) as severity,
        coalesce(now.account_id, before.account_id) as account_id, coalesce(now.month, before.month) as month,
        coalesce(before.first_refresh_id, $1) as first_refresh_id,
        if(now.finding_id is null, before.last_refresh_id, $1) as last_refresh_id,
        now.finding_id is not null and before.last_refresh_id is distinct from $2 as is_new,
        now.finding_id is null and before.last_refresh_id = $2 as is_resolved
    from marts.fct_findings as now full join marts.fct_finding_history as before on now.finding_id = before.finding_id
"""
# The dimensions also need the accounts and months that only the refresh before had.
_GONE = """
    insert into intermediate.int_star__members
    select null, month from audit.changes
    union select account_id, null from audit.changed_accounts
    where bundle_id in (select bundle_id from audit.changes where effect = 'removed')
        and account_id not in (select ean from marts.dim_connections where ean is not null)
"""
_FIGURES = """
    select refresh.* exclude (format_version, input_folder),
        (select coalesce(sum(amount_eur), 0) from marts.fct_revenue_monthly) as amount_eur,
        (select coalesce(sum(change_eur * account_count), 0) from audit.changes) as change_eur, found.*, news.*
    from audit.refresh,
        (select count(*) filter (severity = 'error' and acknowledgement is null) as errors,
            count(*) filter (severity = 'warning' and acknowledgement is null) as warnings,
            count(acknowledgement) as acknowledged
        from marts.fct_findings) as found,
        (select count(*) filter (is_new) as new_findings, count(*) filter (is_resolved) as resolved_findings
        from seen) as news
"""


@dataclass(frozen=True)
class Keeping:
    refreshes: int = 30
    """For how many of the last refreshes the input and the detail of the changes are kept."""
    compares: bool = True


NOTHING = Keeping(0, compares=False)


def _insert(draft: sql.Connection, mart: str, rows: list[sql.Row]) -> None:
    """Values may come as the texts that a record holds."""
    if rows:
        texts = [
            {name: None if row.get(name) is None else str(row[name]) for name in marts.types(mart)} for row in rows
        ]
        sql.declare_rows(draft, "recorded", texts)
        draft.execute(f"insert into marts.{mart} by name from recorded")


def _checks(records: list[sql.Row]) -> list[sql.Row]:
    return [check | {"refresh_id": one["refresh_id"]} for one in records for check in one.get("checks", [])]


class Chronicle:
    """One refresh's entry. Its methods are called in the order in which they stand, by the warehouse's only writer."""

    def __init__(self, warehouse: Warehouse, landed: Landed, keeping: Keeping, steps: Steps) -> None:
        self.warehouse, self.landed, self.keeping, self.steps = warehouse, landed, keeping, steps
        self.history, self.links = History.of(warehouse), warehouse.work / "compared"
        published = warehouse.audit_row("refresh")
        self.history.settle(published)
        self.earlier = self.history.refreshes(published)
        self.before = next((one for one in self.earlier[-1:] if one.is_published(published) and one.input), None)
        self.number = self.history.next_number(published, landed.ledger)
        self.sources = [source for source in landed.sources if source.row_count]
        self.is_kept, self.is_compared = False, False
        self.entry = Refresh(self.history.pending, {})

    def keep_input(self) -> None:
        """It may run beside the build."""
        if self.keeping.compares:
            differences.link(self.sources, self.landed.folder, self.links)
        if self.keeping.refreshes:
            files = ((self.landed.paths[name], digest) for name, digest in self.landed.hashes.items())
            changed = self.history.keep(files, Hashes(self.warehouse.work / "kept_hashes.json"))
            self.is_kept = not changed
            for path in changed:
                self.steps.say(f"Warning: {path} changed after it was read, so this input cannot be recalled.")

    def _sides(self, before: Refresh, has_other_code: bool) -> differences.Sides:
        """Other code lands every file anew. What it reads differently in the same file is the software's doing."""
        old, now = before.input["files"], self.landed.hashes
        is_read_alike = has_other_code and old.get(settings.NAME) == now.get(settings.NAME)
        same = {name for name in old if is_read_alike and old[name] == now.get(name)}
        unchanged = [one for receipt in self.landed.receipts if receipt.file_name in same for one in receipt.sources]
        others = [Source(**one) for name, own in before.input["sources"].items() if name not in same for one in own]
        return differences.Sides(self.links, [*others, *(one for one in unchanged if one.row_count)], self.sources)

    def _find_changes(self, draft: sql.Connection, before: Refresh) -> None:
        old, now = before.record, sql.rows(draft, "from audit.refresh")[0]
        has_other_code = any(old[name] != now[name] for name in ("code_version", "seed_version"))
        bridge(draft, "before", sql.value(draft, "select current_database()"))
        draft.execute("set variable first_month = greatest(?::date, ?)", [old["first_month"], now["first_month"]])
        draft.execute("set variable last_month = least(?::date, ?)", [old["last_month"], now["last_month"]])
        in_both = "month between getvariable('first_month') and getvariable('last_month')"
        needs_rows = sql.value(draft, f"select exists (from effects where {in_both})")
        differences.find(draft, self._sides(before, has_other_code), needs_rows)
        sql.run_file(
            draft,
            SQL / "causes.sql",
            refresh_id=self.number,
            has_other_code=has_other_code,
            has_other_end=old["last_month"] != str(now["last_month"]),
        )
        for table, query in _DETAIL.items():
            draft.execute(f"copy ({query}) to {sql.literal(self.entry.file(table))} (compression zstd)")
        draft.execute("""
            begin;
            insert into audit.changes by name select * exclude (kind_ids) from changes;
            insert into audit.changed_accounts select bundle_id, account_id from accounts;
            commit
        """)

    def compare(self, draft: sql.Connection) -> None:
        """Adds the marts of the history to the draft. Only the changes have this refresh in them yet."""
        self.history.pending.mkdir(parents=True)
        draft.execute(f"set preserve_insertion_order = false; {_NO_CHANGES}")
        for name in marts.of_history():
            columns = ", ".join(f'"{column}" {kind}' for column, kind in marts.types(name).items())
            if f"marts.{name}" != marts.CHANGES:
                draft.execute(f"create table marts.{name} ({columns})")
            draft.execute(marts.comments(f"marts.{name}"))
        _insert(draft, "dim_refreshes", [one.record for one in self.earlier])
        _insert(draft, "fct_check_history", _checks([one.record for one in self.earlier]))
        for last in self.earlier[-1:]:
            with suppress(duckdb.IOException, duckdb.InvalidInputException):
                draft.execute(f"insert into marts.fct_finding_history from {sql.parquet(last.file('findings'))}")
        if not (self.before and self.keeping.compares):
            return
        # A damaged file is replaced by this very refresh, so it must not stop it.
        with self.warehouse.readable() as source:
            try:
                if source:
                    draft.execute(f"attach {sql.literal(source.published)} as before (read_only)")
                    self._find_changes(draft, self.before)
                    self.is_compared = True
            except duckdb.Error as error:
                self.steps.say(f"Warning: this refresh cannot be compared with the last: {str(error).splitlines()[0]}")
            draft.execute("detach database if exists before")

    def _kept_inputs(self) -> set[int]:
        numbers = [*(one.number for one in self.earlier), self.number]
        return {*numbers[max(0, len(numbers) - self.keeping.refreshes) :], *self.history.pinned(self.landed.ledger)}

    def record(self, draft: sql.Connection) -> None:
        """After the audit. The pending record is on the disk before the draft is published."""
        draft.execute(_FINDINGS, [self.number, self.earlier[-1].number if self.earlier else 0])
        draft.execute("delete from marts.fct_finding_history")
        draft.execute("insert into marts.fct_finding_history select * exclude (is_new, is_resolved) from seen")
        draft.execute(_GONE)
        draft.execute(f"copy marts.fct_finding_history to {sql.literal(self.entry.file('findings'))}")
        newest = max((one.last_second or 0 for one in self.sources if one.table.endswith("_readings")), default=0)
        record: dict[str, Any] = self.entry.record
        record |= sql.rows(draft, _FIGURES)[0] | {
            "newest_reading_utc": datetime.fromtimestamp(newest, UTC).replace(tzinfo=None) if newest else None,
            "is_input_kept": self.is_kept,
            "checks": sql.rows(draft, "select check_id, value_count, passed, unexpected_count from marts.fct_checks"),
        }
        if not self.is_compared:
            record["change_eur"] = None
        _insert(draft, "dim_refreshes", [record])
        _insert(draft, "fct_check_history", _checks([record]))
        present = {self.number, *(one.number for one in self.earlier if (one.folder / INPUT).is_file())}
        kept = sorted(self._kept_inputs() & present)
        draft.execute(
            "update marts.dim_refreshes set is_input_kept = false where not list_contains(?, refresh_id)", [kept]
        )
        sources = {
            receipt.file_name: [one.located for one in receipt.sources if one.row_count]
            for receipt in self.landed.receipts
        }
        write_json(self.entry.folder / INPUT, {"files": self.landed.hashes, "sources": sources})
        write_json(self.entry.folder / RECORD, record)
        for path in (*self.entry.folder.iterdir(), self.entry.folder, self.entry.folder.parent):
            sync(path)

    def close(self) -> None:
        """After the publication. What fails here is done by the next refresh."""
        batches, published = self.landed.ledger, self.entry.record
        # The next correction of an issued month takes its cause from the changes since that issue.
        open_since = [one.refresh_id for one in batches if one.record["through"] >= str(published["first_month"])]
        kept = self._kept_inputs()
        with suppress(OSError):
            self.history.settle(published)
            details = kept | set(range(min(open_since, default=self.number), self.number))
            self.history.prune(self.history.refreshes(published), kept, details, batches)
            if self.keeping.compares:
                differences.unlink_others(self.sources, self.links)
            else:
                shutil.rmtree(self.links, ignore_errors=True)
