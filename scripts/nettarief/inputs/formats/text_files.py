"""Delimited text: finds the encoding and the delimiter, and reads the cells."""

import codecs
import csv
import gzip
import io
import re
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from itertools import islice
from pathlib import Path
from typing import IO, cast

import numpy as np
import pyarrow as pa
import pyarrow.csv as arrow_csv

from nettarief.core.errors import InputError
from nettarief.inputs.contract import limits
from nettarief.inputs.formats.grid import HEAD_ROWS, Batch, Grid, IrregularError, UnendedRow, ahead, batches_of

_DELIMITERS = {",": "commas", ";": "semicolons", "\t": "tabs", "|": "bars"}
_BLOCK = 16 << 20
_FAST_FROM_BYTES = 200_000
_ENCODED = pa.dictionary(pa.int32(), pa.string())
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_UTF8_LETTER = re.compile(rb"[\xc2\xc3][\x80-\xbf]|\xe2[\x80\x82][\x80-\xbf]")

# Under a wrong delimiter a whole line is one cell, and the default limit on a cell is far below that on a line.
csv.field_size_limit(limits.LINE_BYTES)


@contextmanager
def _open(path: Path) -> Iterator[IO[bytes]]:
    try:
        with gzip.open(path) if path.suffix.lower() == ".gz" else path.open("rb") as file:
            yield cast(IO[bytes], file)
    except (gzip.BadGzipFile, EOFError, zlib.error) as error:
        raise InputError(f"is not a whole gzip file ({error}); pack or copy it again") from None


def _blocks(path: Path) -> Iterator[bytes]:
    room = limits.GZIP_RATIO * path.stat().st_size + _BLOCK
    with _open(path) as file:
        while block := file.read(_BLOCK):
            if (room := room - len(block)) < 0:
                raise InputError(
                    f"unpacks to more than the limit of {limits.GZIP_RATIO} times its size; unpack it first"
                )
            if len(block) > limits.LINE_BYTES and all(block.find(end, 0, limits.LINE_BYTES) < 0 for end in b"\n\r"):
                raise limits.long_line()
            yield block


def _encoding(path: Path) -> str:
    first = next(_blocks(path), b"")
    for mark, encoding in _MARKS:
        if first.startswith(mark):
            return encoding
    start = first[:400]
    for encoding, high_bytes in (("utf-16-le", start[1::2]), ("utf-16-be", start[::2])):
        if high_bytes.count(0) > len(start) * 0.4 and start.count(0) < len(start) * 0.55:
            return encoding
    decoder = codecs.getincrementaldecoder("utf-8")()
    has_utf8_letters = False
    for block in _blocks(path):
        if b"\0" in block:
            raise InputError("is not a text file, as it holds zero bytes; save it again as CSV")
        if block.isascii() and not decoder.getstate()[0]:
            continue
        has_utf8_letters = has_utf8_letters or bool(_UTF8_LETTER.search(block))
        try:
            decoder.decode(block)
        except UnicodeDecodeError:
            if has_utf8_letters:
                raise InputError("mixes UTF-8 with another encoding; save it again as UTF-8") from None
            return "cp1252"
    return "cp1252" if decoder.getstate()[0] else "utf-8"


def _rows(path: Path, encoding: str, delimiter: str, strict: bool = True) -> Iterator[list[str]]:
    count, is_ended = 0, True

    def lines(text: IO[str]) -> Iterator[str]:
        nonlocal is_ended
        while line := text.readline(limits.LINE_BYTES + 1):
            if len(line) > limits.LINE_BYTES:
                raise limits.long_line()
            is_ended = line.endswith(("\n", "\r"))
            yield line

    try:
        with _open(path) as file, io.TextIOWrapper(file, encoding, newline="") as text:
            for row in csv.reader(lines(text), delimiter=delimiter, skipinitialspace=True, strict=strict):
                count += 1
                yield row if is_ended else UnendedRow(row)
    except csv.Error as error:
        raise InputError(f"row {count + 1} cannot be split into cells ({error}); check its quotation marks") from None
    except UnicodeError:
        raise InputError(f"is not valid {encoding} after row {count}; save it again as UTF-8") from None


def _whole_lines(path: Path, encoding: str) -> Iterator[bytes]:
    """The file as UTF-8, in blocks that end with a line."""
    decoder, rest = codecs.getincrementaldecoder(encoding)(), b""
    for block in _blocks(path):
        text = rest + (block if encoding.startswith("utf-8") else decoder.decode(block).encode())
        cut = text.rfind(b"\n") + 1
        if not cut:
            raise IrregularError
        yield text[:cut]
        rest = text[cut:]
    if rest:
        yield rest


def _columns(block: bytes, delimiter: str, types: list[pa.DataType], skipped: int = 0) -> list[pa.DictionaryArray]:
    names = [str(index) for index in range(len(types))]
    table = arrow_csv.read_csv(
        pa.BufferReader(block),
        arrow_csv.ReadOptions(use_threads=False, block_size=len(block) + 1, skip_rows=skipped, column_names=names),
        arrow_csv.ParseOptions(delimiter=delimiter, ignore_empty_lines=False),
        arrow_csv.ConvertOptions(column_types=dict(zip(names, types, strict=True))),
    )
    arrays = [column.chunk(0) if column.num_chunks == 1 else column.combine_chunks() for column in table.columns]
    each_row = np.arange(table.num_rows, dtype=np.int32)
    columns = [array if array.type == _ENCODED else pa.DictionaryArray.from_arrays(each_row, array) for array in arrays]
    # Line ends and quotes within cells may be a quote that was never closed: the strict reader judges them.
    texts = [bytes(column.dictionary.buffers()[2] or b"") for column in columns]
    if any(mark in text for text in texts for mark in (b'"', b"\r", b"\n")):
        raise IrregularError
    return columns


def _fast_columns(
    blocks: Iterator[bytes], delimiter: str, header_index: int, width: int
) -> Iterator[list[pa.DictionaryArray]]:
    first = _columns(next(blocks), delimiter, [_ENCODED] * width, skipped=header_index + 1)
    # Where most cells differ, finding the few that repeat costs more than parsing them again.
    types = [pa.string() if 2 * len(column.dictionary) > len(column) else _ENCODED for column in first]
    yield first
    yield from ahead(lambda block: _columns(block, delimiter, types), blocks)


def _fast_batches(path: Path, encoding: str, delimiter: str, header_index: int, width: int) -> Iterator[Batch]:
    number = header_index + 2
    try:
        for columns in _fast_columns(_whole_lines(path, encoding), delimiter, header_index, width):
            yield Batch(np.arange(number, number + len(columns[0])), columns)
            number += len(columns[0])
    except (pa.ArrowInvalid, UnicodeError):
        raise IrregularError from None


def read_text(path: Path, score: Callable[[list[str]], int], encoding: str | None) -> Grid:
    """`score` says how much a row looks like a header; the delimiter that gives the best header wins."""
    encoding = encoding or _encoding(path)
    heads = {mark: list(islice(_rows(path, encoding, mark, strict=False), HEAD_ROWS)) for mark in _DELIMITERS}
    delimiter = max(heads, key=lambda mark: max(((score(row), len(row)) for row in heads[mark]), default=(0, 0)))

    def tolerant(header_index: int, width: int) -> Iterator[Batch]:
        return batches_of(_rows(path, encoding, delimiter), header_index, width)

    one_line_a_row = not any("\n" in cell or "\r" in cell for row in heads[delimiter] for cell in row)
    is_large = one_line_a_row and path.stat().st_size >= _FAST_FROM_BYTES
    return Grid(
        head=heads[delimiter],
        batches=partial(_fast_batches, path, encoding, delimiter) if is_large else tolerant,
        slow_batches=tolerant,
        how=[{"cp1252": "Windows-1252"}.get(encoding, encoding[:6].upper().rstrip("-")), _DELIMITERS[delimiter]],
        delimiter=delimiter,
    )
