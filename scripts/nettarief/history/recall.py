"""Brings back the input of an earlier refresh."""

from pathlib import Path

from nettarief.core.errors import NettariefError
from nettarief.warehouse.folder import Warehouse
from nettarief.warehouse.history_store import History, Refresh


def recall(warehouse: Warehouse, number: int, out: Path) -> Refresh:
    """It needs no published file, so it works right after a restore."""
    history = History.of(warehouse)
    refreshes = {one.number: one for one in history.refreshes(warehouse.audit_row("refresh"))}
    if not refreshes:
        raise NettariefError(f"{warehouse.root} has no history. It starts at the next refresh; or check --warehouse.")
    if number not in refreshes:
        raise NettariefError(f"There is no refresh {number}. The history has {min(refreshes)} to {max(refreshes)}.")
    kept = [one.number for one in refreshes.values() if one.input and not history.lacks(one.input["files"])]
    if number not in kept:
        others = f"That of {', '.join(map(str, kept[-20:]))} is" if kept else "None is"
        raise NettariefError(f"The input of refresh {number} is not kept. {others}; the setting keep says how many.")
    history.write_out(refreshes[number].input["files"], warehouse.check_output(out))
    return refreshes[number]
