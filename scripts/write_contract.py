"""Writes the input contract as a macro, for the projects that install nettarief as a dbt package."""

from typing import Any

from nettarief.inputs.contract.schema import Column, Table
from nettarief.inputs.contract.tables import TABLES
from nettarief.inputs.parsing import kinds
from nettarief.warehouse import ledger_store


def _rule(kind: kinds.Kind) -> dict[str, Any]:
    match kind:
        case kinds.Number():
            problem = f"is outside {kind.lowest} to {kind.most}; correct it"
            limits = {"least": str(kind.lowest), "most": str(kind.most)}
            return {"kind": "number", "scale": kind.scale, **limits, "problem": problem}
        case kinds.Whole():
            wanted = " or ".join(map(str, kind.only)) or f"a whole number from {kind.least} to {kind.most}"
            limits = {"least": str(kind.least), "most": str(kind.most)}
            return {"kind": "whole", **limits, "only": list(kind.only), "problem": f"is not {wanted}"}
        case kinds.Choice():
            return {"kind": "choice", "spellings": kind.spellings, "problem": f"is not one of {', '.join(kind.words)}"}
        case kinds.Capacity():
            return {"kind": "capacity", "problem": "is not a capacity; write it as 3x25A or 630 kVA"}
        case kinds.Month():
            return {"kind": "month", "problem": "is not the first day of a month from 1900 to 2999"}
        case kinds.Day():
            return {"kind": "day", "problem": "has a year outside 1900 to 2999"}
        case kinds.Moment():
            return {"kind": "moment", "problem": "has a year outside 2000 to 2098"}
    return {"kind": "flag" if isinstance(kind, kinds.Flag) else "text"}


def _column(column: Column, table: Table) -> str:
    is_required = column.required and column.name != table.measure
    return f"            {column.name!r}: {_rule(column.kind) | ({'required': True} if is_required else {})},\n"


def _table(table: Table) -> str:
    columns = "".join(_column(one, table) for one in table.columns if not (table.measure and one.name == "end"))
    about = f"'account': {table.account!r}, 'measure': {table.measure!r}"
    return f"        {table.name!r}: {{{about}, 'columns': {{\n{columns}        }}}},\n"


def contract_macros() -> str:
    ledger = "".join(f"        'ledger_{name}': {types},\n" for name, types in ledger_store.TABLES.items())
    macros = {"input_contract": "".join(map(_table, TABLES.values())), "ledger_contract": ledger}
    notice = "{# Written by `make docs` from scripts/nettarief/inputs/contract/tables. Edit that, not this file. #}\n"
    return notice + "".join(
        f"\n{{% macro {name}() %}}\n    {{% do return({{\n{body}    }}) %}}\n{{% endmacro %}}\n"
        for name, body in macros.items()
    )
