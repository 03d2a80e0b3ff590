"""Writes one year's evidence to a folder. It gives no opinion."""

import json
import shutil
import tempfile
from pathlib import Path

from nettarief.core import sql
from nettarief.core.console import say
from nettarief.core.errors import NettariefError, worded
from nettarief.core.files import require_empty
from nettarief.core.hashes import sha256
from nettarief.dossier.sections import DATA, SECTIONS
from nettarief.outputs import explain
from nettarief.outputs.pdf import Block, write_pdf
from nettarief.outputs.workbook import workbook
from nettarief.warehouse import ledger_store
from nettarief.warehouse.folder import Warehouse
from nettarief.warehouse.history_store import History

FORMAT_VERSION = 1
MANIFEST = "manifest.json"
_PDF_ROWS = 150
# Every rule gets two lines; a hash of the seed and the line decides which.
_SAMPLE = """
    with drawn as (
        select unnest(min_by(charges, md5(concat_ws('|', {seed}, account_id, first_day, component, line_ref,
            category)), 2), recursive := true)
        from (select * from marts.fct_charges where year(month) = {year}) as charges group by charges.rule_id
    )
    select drawn.*, law, article, article_2026 from drawn left join marts.dim_rules using (rule_id)
    order by rule_id, account_id, first_day, component, line_ref
"""


def _header(name: str) -> str:
    return name.replace("_eur", " EUR").replace("_", " ").replace("vat", "VAT").replace("sha256", "SHA-256")


def _section_blocks(connection: sql.Connection, year: int) -> list[Block]:
    blocks = []
    for section in SECTIONS:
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


def _cover(refresh: sql.Row, batches: list[ledger_store.Batch]) -> Block:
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
    return Block(text=text, facts=facts)


def _write_documents(connection: sql.Connection, folder: Path, year: int, seed: int, cover: Block) -> None:
    sample_query = _SAMPLE.format(seed=int(seed), year=int(year))
    sample = [Block("Sample of lines", f"Up to two lines per rule, drawn with seed {seed} and worked out in full.")]
    for line in sql.rows(connection, sample_query):
        sample.append(
            Block(f"{line['account_id']}, {explain.title(line)}", facts=list(explain.details(line).items()), level=3)
        )
    blocks = [cover, *_section_blocks(connection, year), *sample]
    write_pdf(folder / "dossier.pdf", f"Network charges dossier {year}", blocks, landscape=True, contents=True)
    with workbook(folder / "dossier.xlsx") as book:
        for section in SECTIONS:
            book.add(section.title, connection, section.of(year))
        book.add("Sample of lines", connection, sample_query)


def _write_data(connection: sql.Connection, folder: Path, year: int) -> None:
    folder.mkdir()
    for name, rows in DATA.items():
        query = f"select * {rows.replace('$year', str(year))}"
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


def write_dossier(warehouse: Warehouse, out: Path, year: int | None, seed: int) -> tuple[int, str]:
    """Returns the year, and the manifest's SHA-256."""
    require_empty(warehouse.check_output(out))
    with warehouse.read() as connection:
        refresh = sql.rows(connection, "select * exclude (input_folder) from audit.refresh")[0]
        year = year or refresh["last_month"].year
        if not refresh["first_month"].year <= year <= refresh["last_month"].year:
            raise NettariefError(f"The warehouse bills no month of {year}. Refresh with --from and --to in that year.")
        batches = ledger_store.open_ledger(warehouse)[: sql.value(connection, "select batch_count from audit.ledger")]
        if "refresh_id" in refresh:
            _pin(warehouse, refresh["refresh_id"])
        out.resolve().parent.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=out.resolve().parent, prefix=".dossier") as scratch:
            folder = Path(scratch, "dossier")
            folder.mkdir()
            sql.spill_to(connection, Path(scratch))
            _write_documents(connection, folder, year, seed, _cover(refresh, batches))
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
                "seed": seed,
                "refresh": refresh,
                "input_files": dict(connection.execute("select * from audit.files order by all").fetchall()),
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
    return year, digest
