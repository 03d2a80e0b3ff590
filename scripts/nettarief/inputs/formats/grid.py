"""A file's cells as text, whatever its format."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import dataclass, field
from decimal import Decimal
from itertools import islice
from typing import TypeVar

import numpy as np
import pyarrow as pa

HEAD_ROWS = 60
"""A header is looked for in this many rows."""
_BATCH_CELLS = 2_000_000
Task = TypeVar("Task")
Result = TypeVar("Result")


@dataclass
class Batch:
    """Some rows. Columns are dictionary-encoded to save parsing, but a dictionary may hold a text more than once."""

    row_numbers: np.ndarray
    columns: list[pa.DictionaryArray]
    overflow: dict[int, str] = field(default_factory=dict)
    """By position in the batch: the first cell to the right of the header's last column."""
    cut_off: tuple[int, str] | None = None
    """If the file breaks off in this batch's last row: the position and text of the last cell that it has."""


class UnendedRow(list[str]):
    """A text file's last row, if it has no line end."""


@dataclass
class Grid:
    head: list[list[str]]
    batches: Callable[[int, int], Iterator[Batch]]
    """Given the header's index in `head` and its width: the rows below it."""
    how: list[str]
    delimiter: str = ""
    typed: frozenset[int] = frozenset()
    """Columns whose numbers were stored as numbers, and so have a decimal point."""
    slow_batches: Callable[[int, int], Iterator[Batch]] | None = None
    """What to use when `batches` raises IrregularError."""
    sample: list[list[str]] = field(default_factory=list)
    """The first rows, where the format fixes the header and `head` has nothing else."""


def grid_of(rows: list[dict[str, object]], how: str) -> Grid:
    """Rows of typed values, each with its `source_row`."""
    names = [name for name in dict.fromkeys(name for row in rows for name in row) if name != "source_row"]
    texts = [
        [f"{cell:f}" if isinstance(cell := row.get(name), Decimal) else str(cell or "") for row in rows]
        for name in names
    ]
    columns = [pa.array(cells, pa.string()).dictionary_encode() for cells in texts]
    batch = Batch(np.array([row["source_row"] for row in rows], np.int64), columns)
    return Grid([names], lambda *_: iter([batch]), [how], typed=frozenset(range(len(names))))


class IrregularError(Exception):
    """The fast reader met rows that only the tolerant one can read."""


def ahead(work: Callable[[Task], Result], tasks: Iterable[Task]) -> Iterator[Result]:
    """The results in order. Two threads work a few tasks ahead, which bounds the memory in use."""
    with ThreadPoolExecutor(2) as pool:
        coming: deque[Future[Result]] = deque()
        for task in tasks:
            coming.append(pool.submit(work, task))
            if len(coming) > 3:
                yield coming.popleft().result()
        yield from (future.result() for future in coming)


def batches_of(rows: Iterable[Sequence[str]], header_index: int, width: int) -> Iterator[Batch]:
    """Batch the rows below the header. Short rows are padded; row numbers count from the top of the file."""
    below = islice(rows, header_index + 1, None)
    number = header_index + 2
    while chunk := list(islice(below, max(1, _BATCH_CELLS // width))):
        overflow, last = {}, chunk[-1]
        is_cut_off = isinstance(last, UnendedRow) and len(last) < width and "".join(last).strip(" \t\x1a")
        for position, row in enumerate(chunk):
            if len(row) != width:
                if extra := next((cell for cell in row[width:] if cell.strip()), None):
                    overflow[position] = extra
                chunk[position] = [*row[:width], *[""] * (width - len(row))]
        columns = [pa.array(cells, pa.string()).dictionary_encode() for cells in zip(*chunk, strict=True)]
        yield Batch(
            np.arange(number, number + len(chunk)), columns, overflow, (len(last) - 1, last[-1]) if is_cut_off else None
        )
        number += len(chunk)
