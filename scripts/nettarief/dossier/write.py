"""Writes one year's evidence to a folder. It gives no opinion."""

import json
import shutil
import tempfile
from dataclasses import dataclass
from pathlib import Path

from nettarief.core import sql
from nettarief.core.console import say
from nettarief.core.errors import NettariefError, worded
from nettarief.core.files import require_empty
from nettarief.core.hashes import Hashes, sha256
from nettarief.core.period import month_end
from nettarief.dossier import sample
from nettarief.dossier.coverage import Coverage, coverage
from nettarief.dossier.sections import ALWAYS, DATA, SECTIONS, Section
from nettarief.inputs.landing.discover import input_files
from nettarief.outputs import explain
from nettarief.outputs.pdf import Block, write_pdf
from nettarief.outputs.workbook import workbook
from nettarief.warehouse import ledger_store
from nettarief.warehouse.folder import Warehouse
from nettarief.warehouse.history_store import History

FORMAT_VERSION = 1
MANIFEST = "manifest.json"
_PDF_ROWS = 150


@dataclass(frozen=True)
class Asked:
    year: int | None = None
    seed: int = 1
    sample_size: int = 25
    is_partial: bool = False
    with_input: bool = False


def _header(name: str) -> str:
    return name.replace("_eur", " EUR").replace("_", " ").replace("vat", "VAT").replace("sha256", "SHA-256")


def _sections(connection: sql.Connection, year: int) -> list[Section]:
    return [
        section
        for section in SECTIONS
        if not section.needs or sql.has_table(connection, section.needs)
        if not section.is_optional or sql.value(connection, f"select exists ({section.of(year)})")
    ]


def _section_blocks(connection: sql.Connection, sections: list[Section], year: int) -> list[Block]:
    blocks = []
    for section in sections:
        cursor = connection.execute(section.of(year))
        headers, rows = [_header(column[0]) for column in cursor.description], cursor.fetchmany(_PDF_ROWS + 1)
        note = (
            " There are none."
            if not rows
            else f" The first {_PDF_ROWS} rows; the workbook has all." * (len(rows) > _PDF_ROWS)
        )
        has_total = bool(rows) and rows[-1][0] == "Total"
        blocks.append(Block(section.title, section.about + note).with_table(headers, rows[:_PDF_ROWS], has_total))
    return blocks


def _cover(refresh: sql.Row, batches: list[ledger_store.Batch], covered: Coverage) -> Block:
    text = (
        "This dossier prepares evidence on the network charges of one year. It gives no opinion on them. The workbook "
        "has the same tables in full, the folder data has every line, and the folder ledger is a copy of the ledger. "
        "The command nettarief verify checks all of it against the manifest."
    )
    facts = [
        ("Billed period", f"{refresh['first_month']:%Y-%m} to {refresh['last_month']:%Y-%m}"),
        (
            "Refreshed",
            f"{refresh['refreshed_at_utc']} UTC, by nettarief {refresh['nettarief_version']} on {refresh['engine']}",
        ),
        ("Code version", refresh["code_version"]),
        ("Seed version", refresh["seed_version"]),
        ("Ledger's seal", f"{batches[-1].seal} (batch {len(batches)})" if batches else "Nothing has been issued"),
    ]
    if covered.live_from:
        facts.insert(
            1, ("Went live", f"With {covered.live_from:%Y-%m}. Earlier months are not invoiced or accrued here.")
        )
    return Block(text=" ".join(filter(None, (covered.limit, text))), facts=facts)


def _sample_blocks(connection: sql.Connection, title: str, method: str, table: str) -> list[Block]:
    blocks = [Block(title, method)]
    for line in sql.rows(connection, f"from {table}"):
        facts = list(explain.details(line).items())
        blocks.append(Block(f"{line['account_id']}, {explain.title(line)}", facts=facts, level=3))
    return blocks


def _write_documents(connection: sql.Connection, folder: Path, year: int, asked: Asked, cover: Block) -> None:
    samples = {
        "Sample by amount": (sample.draw(connection, year, asked.seed, asked.sample_size), "by_amount"),
        "Sample of lines": (f"Up to two lines per rule, drawn with seed {asked.seed}.", "per_rule"),
    }
    sections = _sections(connection, year)
    blocks = [cover, *_section_blocks(connection, sections, year)]
    blocks += [block for title, own in samples.items() for block in _sample_blocks(connection, title, *own)]
    write_pdf(folder / "dossier.pdf", f"Network charges dossier {year}", blocks, landscape=True, contents=True)
    with workbook(folder / "dossier.xlsx") as book:
        for section in sections:
            book.add(section.title, connection, section.of(year))
        for title, (_, table) in samples.items():
            book.add(title, connection, f"from {table}")


def _write_data(connection: sql.Connection, folder: Path, year: int) -> None:
    folder.mkdir()
    for name, rows in DATA.items():
        query = f"select * {rows.replace('$year', str(year))}"
        if name == "journal" and not sql.has_table(connection, "fct_journal"):
            continue
        if name not in ALWAYS and not sql.value(connection, f"select exists ({query})"):
            continue
        if name == "charges":
            columns = ["line_id", *connection.sql(query).columns]
            query = (
                f"select *, {ledger_store.checksum(columns)} as checksum from (select row_number() over () as "
                f"line_id, * from ({query}))"
            )
        connection.execute(f"copy ({query}) to {sql.literal(folder / f'{name}.parquet')} (compression zstd)")


def _pin(warehouse: Warehouse, number: int) -> None:
    try:
        History.of(warehouse).pin(number)
    except OSError as error:  # A reader of the warehouse need not be allowed to write there.
        say(f"Warning: this dossier's input may be pruned from the history. {worded(error)}", stderr=True)


def _write_input(warehouse: Warehouse, connection: sql.Connection, files: dict[str, str], folder: Path) -> None:
    """From the history or, where that keeps nothing, from the input folder if it is still the same."""
    history = History.of(warehouse)
    if history.lacks(files):
        history, source = (
            History(folder.parent.parent / "kept"),
            sql.value(connection, "select input_folder from audit.refresh"),
        )
        found = input_files(Path(source), skip=warehouse.root)
        history.keep(((file.path, files[file.name]) for file in found if file.name in files), Hashes(None))
        if lacking := history.lacks(files):
            raise NettariefError(f"{lacking[0]} has changed since the refresh, which kept no copy. Refresh first.")
    history.write_out(files, folder)


def write_dossier(warehouse: Warehouse, out: Path, asked: Asked) -> tuple[Coverage, str]:
    """Returns what it covers, and the manifest's SHA-256."""
    require_empty(warehouse.check_output(out))
    with warehouse.read() as connection:
        refresh = sql.rows(connection, "select * exclude (input_folder) from audit.refresh")[0]
        year = asked.year or refresh["last_month"].year
        batches = ledger_store.open_ledger(warehouse)[: sql.value(connection, "select batch_count from audit.ledger")]
        covered = coverage(connection, refresh, year, ledger_store.first_month(batches), asked.is_partial)
        connection.execute("set variable live_from = ?", [covered.live_from])
        connection.execute("set variable closed_on = ?", [month_end(covered.last)])
        files = dict(connection.execute("select * from audit.files order by all").fetchall())
        if "refresh_id" in refresh:
            _pin(warehouse, refresh["refresh_id"])
        out.resolve().parent.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=out.resolve().parent, prefix=".dossier") as scratch:
            folder = Path(scratch, "dossier")
            folder.mkdir()
            sql.spill_to(connection, Path(scratch))
            if asked.with_input:
                _write_input(warehouse, connection, files, folder / "input")
            _write_documents(connection, folder, year, asked, _cover(refresh, batches, covered))
            _write_data(connection, folder / "data", year)
            for batch in batches:
                shutil.copytree(batch.folder, folder / "ledger" / batch.folder.name)
            totals = (
                "select count(*) as lines, coalesce(sum(amount_eur), 0) as amount_eur from "
                "marts.fct_charges where year(month) = ?"
            )
            manifest = {
                "format_version": FORMAT_VERSION,
                "year": year,
                "seed": asked.seed,
                "missed_months": covered.missed,
                "refresh": refresh,
                "input_files": files,
                "charges": sql.rows(connection, totals, year)[0],
                "ledger_seal": batches[-1].seal if batches else None,
                "files": {
                    path.relative_to(folder).as_posix(): sha256(path)
                    for path in sorted(folder.rglob("*"))
                    if path.is_file()
                },
            }
            (folder / MANIFEST).write_text(json.dumps(manifest, indent=1, default=str), encoding="utf-8")
            digest = sha256(folder / MANIFEST)
            (folder / f"{MANIFEST}.sha256").write_text(f"{digest}  {MANIFEST}\n", encoding="utf-8")
            if out.exists():
                out.rmdir()
            folder.rename(out)
    return covered, digest
