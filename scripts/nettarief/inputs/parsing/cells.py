"""Turns one column of text into typed values, and says which cells cannot be read."""

import re
from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from nettarief.core.errors import CellError
from nettarief.inputs.parsing.kinds import NO_VALUE, SPREADSHEET_ERROR, Convention, Kind

_REMEMBERED = 500_000


@dataclass
class Cells:
    """A column's dictionary of cells, and for each row the index of its cell."""

    indices: np.ndarray
    texts: pa.Array
    values: pa.Array
    problems: dict[int, str]
    is_empty: np.ndarray

    def rows_with_problem(self) -> np.ndarray:
        return np.isin(self.indices, list(self.problems)) if self.problems else np.zeros(len(self.indices), bool)

    def empty_rows(self) -> np.ndarray:
        return self.is_empty[self.indices] if self.is_empty.any() else np.zeros(len(self.indices), bool)


def constant(text: str, length: int) -> Cells:
    texts = pa.array([text])
    return Cells(np.zeros(length, np.int32), texts, texts, {}, np.zeros(1, bool))


class CellReader:
    """Reads the batches of one column, and parses each distinct text once."""

    def __init__(self, kind: Kind, convention: Convention) -> None:
        self.kind, self.convention = kind, convention
        self._seen: dict[str, Any] = {}

    def _parse(self, text: str) -> Any:
        try:
            if re.match(SPREADSHEET_ERROR, text):
                raise CellError("is a spreadsheet's error; mend its formula, or empty the cell")
            is_no_value = not self.kind.is_free_text and text.lower() in NO_VALUE
            parsed = None if is_no_value else self.kind.parse(text, self.convention)
        except CellError as error:
            parsed = CellError(str(error))  # Without its traceback, which would keep the file open.
        self._seen[text] = parsed
        return parsed

    def read(self, column: pa.DictionaryArray) -> Cells:
        texts = pc.utf8_trim(column.dictionary, " \t\r\n\xa0\ufeff\u200b\u202f\x1a")
        filled = pc.if_else(pc.equal(texts, ""), pa.scalar(None, pa.string()), texts)
        values = self.kind.parse_plain(filled, self.convention)
        if self.kind.is_free_text and pc.any(errors := pc.match_substring_regex(filled, SPREADSHEET_ERROR)).as_py():
            values = pc.if_else(errors, pa.scalar(None, values.type), values)
        left = pc.and_(pc.is_valid(filled), pc.is_null(values))
        problems = {}
        if pc.any(left).as_py():
            seen = self._seen = self._seen if len(self._seen) < _REMEMBERED else {}
            parsed = [seen[text] if text in seen else self._parse(text) for text in texts.filter(left).to_pylist()]
            places = pc.indices_nonzero(left).to_numpy()
            for at in [at for at, value in enumerate(parsed) if type(value) is CellError]:
                problems[int(places[at])], parsed[at] = str(parsed[at]), None
            values = pc.replace_with_mask(values, left, pa.array(parsed, self.kind.arrow))
        is_empty = pc.is_null(values).to_numpy(zero_copy_only=False).copy()
        is_empty[list(problems)] = False
        return Cells(column.indices.to_numpy(), texts, values, problems, is_empty)


@cache
def reader_for(kind: Kind, convention: Convention) -> CellReader:
    """Files share readers: a thousand files with the same quarter-hours parse them once."""
    return CellReader(kind, convention)
