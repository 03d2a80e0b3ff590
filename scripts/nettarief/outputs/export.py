"""The marts as files for other tools."""

from pathlib import Path

from nettarief.core import sql
from nettarief.core.errors import NettariefError
from nettarief.outputs.summary import summarise
from nettarief.outputs.workbook import TooManyRowsError, Workbook, require_fit, workbook
from nettarief.warehouse.folder import Warehouse
from nettarief.warehouse.marts import published

FORMULA, LIKE_A_NUMBER = r"^\s*[-=+@]", r"\d{12,}|0\d+"
_OPTIONS = {"parquet": "format parquet, compression zstd", "csv": "header", "dutch-csv": "header false, delimiter ';'"}


def _for_spreadsheets(name: str, data_type: str, is_dutch: bool) -> str:
    """A spreadsheet runs text that looks like a formula, and rounds an EAN that looks like a number."""
    column = f'"{name}"'
    if data_type == "VARCHAR":
        as_text = f"""when regexp_full_match({column}, '{LIKE_A_NUMBER}') then '="' || {column} || '"'""" * is_dutch
        return f"case when regexp_matches({column}, '{FORMULA}') then '''' || {column} {as_text} else {column} end"
    if is_dutch and data_type.startswith(("DECIMAL", "DOUBLE")):
        return f"replace({column}::text, '.', ',')"
    return column


def write_file(connection: sql.Connection, rows: str, path: Path, form: str) -> None:
    """`rows` is a table, or a query in brackets."""
    columns = [row[:2] for row in connection.execute(f"describe from {rows}").fetchall()]
    is_dutch, options = form == "dutch-csv", _OPTIONS[form]
    chosen = ", ".join(f'{_for_spreadsheets(name, kind, is_dutch)} as "{name}"' for name, kind in columns)
    if is_dutch:  # Excel takes a file for UTF-8 only if it starts with the mark.
        header = "\ufeff" + ";".join(name for name, _ in columns) + "\n"
        options += f", prefix {sql.literal(header)}, suffix '\n'"
    query = f"select {'*' if form == 'parquet' else chosen} from {rows}"
    connection.execute(f"copy ({query}) to {sql.literal(path)} ({options})")


def chosen_marts(connection: sql.Connection, wanted: list[str]) -> list[str]:
    names = "select table_name from information_schema.tables where table_schema = 'marts' order by 1"
    known = [name for (name,) in connection.execute(names).fetchall()]
    if unknown := sorted(set(wanted) - set(known)):
        raise NettariefError(f"{unknown[0]} is not a mart. The marts are {', '.join(known)}.")
    return list(dict.fromkeys(wanted)) or known


def _summarise(book: Workbook, warehouse: Warehouse, connection: sql.Connection, marts: list[str]) -> None:
    found = summarise(warehouse, connection)
    facts = {
        "Billed period": f"{found['first_month']:%Y-%m} to {found['last_month']:%Y-%m}",
        "Refreshed, UTC": found["refreshed_at_utc"],
        "Charges without VAT, EUR": found["amount_eur"],
        "Of which provisional, EUR": sum(total["provisional_eur"] for total in found["totals"]),
        "Errors": found["errors"],
        "Warnings": found["warnings"],
    }
    by_operator = "select operator, commodity, sum(amount_eur) from marts.fct_revenue_monthly group by all order by all"
    sheets = []
    for mart in marts:
        count = sql.value(connection, f"select count(*) from marts.{mart}")
        sheets.append((mart, count, published().get(mart, {}).get("description") if count else "Empty, and hidden."))
    tables = [
        [("Operator", "Commodity", "EUR"), *connection.execute(by_operator).fetchall()],
        [("Sheet", "Rows", "Holds"), *sheets],
    ]
    book.add_summary("Network charges", facts, tables)


def export(warehouse: Warehouse, out: Path, form: str, wanted: list[str]) -> tuple[Path, int]:
    """Returns what was written, and the number of marts in it."""
    warehouse.check_output(out)
    with warehouse.read() as connection:
        marts = chosen_marts(connection, wanted)
        if form != "xlsx":
            out.mkdir(parents=True, exist_ok=True)
            for mart in marts:
                write_file(connection, f"marts.{mart}", out / f"{mart}.{form.removeprefix('dutch-')}", form)
            return out, len(marts)
        try:
            for mart in marts:
                require_fit(mart, connection, f"from marts.{mart}")
        except TooManyRowsError as error:
            raise NettariefError(
                f"{error} Nothing was written. Choose marts with --mart, or use --format parquet."
            ) from None
        path = out if out.suffix.lower() == ".xlsx" else out / "marts.xlsx"
        path.parent.mkdir(parents=True, exist_ok=True)
        with workbook(path) as book:
            _summarise(book, warehouse, connection, marts)
            for mart in marts:
                book.add(mart, connection, f"from marts.{mart} order by all", hides_empty=True)
        return path, len(marts)
