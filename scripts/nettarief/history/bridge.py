"""The bridge between the charges of two warehouse files."""

from pathlib import Path

from nettarief.core import sql
from nettarief.core.macros import macros

SQL = Path(__file__).parent / "sql"
_KEYS = ["pair_id", "commodity", "operator", "month", "component"]


def bridge(connection: sql.Connection, old: str, new: str, years_apart: int = 0) -> None:
    """Makes the temporary tables of pairs.sql, and `effects` by pair, from these two attached databases."""
    month = f"(own.month + to_years(if(is_new, 0, {years_apart})))::date" if years_apart else "month"
    columns = f"pattern_id, commodity, operator, segment, {month} as month, component, rule_id, "
    columns += macros().bridged_columns("own")
    for name, chosen, condition in (
        ("lines", columns, "rate is not null"),
        ("accounts", "account_id, pattern_id", "true"),
    ):
        sides = (
            f"select {is_new} as is_new, {chosen} from {side}.intermediate.int_billing__{name} as own where {condition}"
            for is_new, side in ((False, old), (True, new))
        )
        connection.execute(f"create temp view both_{name} as {' union all '.join(sides)}")
    sql.run_file(connection, SQL / "pairs.sql")
    connection.execute(f"create temp table effects as {macros().bridge('moved_lines', _KEYS)}")
