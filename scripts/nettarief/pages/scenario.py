"""What a scenario's board reads: the file of one comparison, as today's version would have written it."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from nettarief.core import sql
from nettarief.warehouse.folder import Warehouse
from nettarief.warehouse.release import INPUT_HASH

_LATER = {"proposal": "text", "input_hash": "text", "code_version": "text", "years_apart": "int"}
_LATER["accounts_left_out"] = "bigint"
_INPUT = dict.fromkeys(("table_name", "name", "operator", "category", "unit"), "text")
_INPUT |= {"valid_from": "date", "value": "decimal(18, 8)", "row_count": "bigint"}


@contextmanager
def open_scenario(warehouse: Warehouse, file: Path) -> Iterator[sql.Connection]:
    with sql.connect() as connection:
        connection.execute(f"attach {sql.literal(file)} as scenario (read_only); create schema marts")
        has_input = sql.has_table(connection, "dim_scenario_input")
        connection.execute(f"attach {sql.literal(warehouse.published)} as published (read_only)")
        given = "scenario.marts.dim_scenario_input" if has_input else "(select null::text as name where false)"
        connection.execute(f"""
            create view marts.fct_scenario_changes as from scenario.marts.fct_scenario_changes;
            create view marts.fct_scenario_summary as from scenario.marts.fct_scenario_summary;
            create view marts.dim_scenario_input as from {sql.with_columns(given, _INPUT)};
            create view marts.dim_scenario as
            select own.*, own.input_hash = ({INPUT_HASH.format(database="published")})
                and own.code_version = (select code_version from published.audit.refresh) as is_current
            from {sql.with_columns("scenario.marts.dim_scenario", _LATER)} as own
        """)
        yield connection
