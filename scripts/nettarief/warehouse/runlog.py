"""The warehouse's log of refreshes: a line of JSON for each start and each end."""

import json
import logging
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from datetime import UTC, datetime
from logging.handlers import RotatingFileHandler
from typing import Any

from nettarief.core.console import as_json
from nettarief.core.errors import worded
from nettarief.warehouse.folder import Warehouse

_MOST_BYTES = 1_000_000


def _append(warehouse: Warehouse, **entry: object) -> None:
    """A log that cannot be written must not hide the error that it was to record."""
    line = as_json({"at_utc": datetime.now(UTC).replace(tzinfo=None, microsecond=0)} | entry)
    with suppress(OSError):
        warehouse.root.mkdir(parents=True, exist_ok=True)
        with closing(RotatingFileHandler(warehouse.log, maxBytes=_MOST_BYTES, backupCount=2, encoding="utf-8")) as log:
            log.emit(logging.makeLogRecord({"msg": line}))


def log_failure(warehouse: Warehouse, error: BaseException) -> None:
    _append(warehouse, outcome="failed", error=worded(error)[:4000])


@contextmanager
def logged(warehouse: Warehouse) -> Iterator[dict[str, object]]:
    """The block adds its facts to what this yields. A start without an end was killed, or is still running."""
    facts, started = dict[str, object](), time.monotonic()
    _append(warehouse, outcome="started")
    try:
        yield facts
    except (Exception, KeyboardInterrupt) as error:
        log_failure(warehouse, error)
        raise
    _append(warehouse, outcome="published", seconds=round(time.monotonic() - started, 1), **facts)


def last_entry(warehouse: Warehouse) -> dict[str, Any] | None:
    with suppress(OSError, IndexError, ValueError):
        return json.loads(warehouse.log.read_bytes().splitlines()[-1])
    return None


def trouble(entry: dict[str, Any] | None) -> str | None:
    """What went wrong, if this entry is not a publication and no refresh is running."""
    if not entry or entry["outcome"] == "published":
        return None
    ending = f"failed: {entry['error']}" if entry["outcome"] == "failed" else "did not end: it was killed."
    return f"The refresh of {entry['at_utc']} UTC {ending}"
