"""Renders documents with Typst. The content travels as data, so users' text is never read as markup."""

import json
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cache
from pathlib import Path

import typst

from nettarief.core.console import cell
from nettarief.outputs.language import ENGLISH, Language

_TEMPLATE = Path(__file__).parent / "templates" / "document.typ"
_HASH = re.compile(r"[0-9a-f]{64}")


@dataclass
class Block:
    """A heading, a paragraph, labelled facts and a table, each optional, in that order."""

    heading: str = ""
    text: str = ""
    facts: list[tuple[str, str]] = field(default_factory=list)
    headers: list[str] = field(default_factory=list)
    rows: list[list[str]] = field(default_factory=list)
    is_number: list[bool] = field(default_factory=list)
    is_wide: list[bool] = field(default_factory=list)
    has_total: bool = False
    level: int = 1
    starts_page: bool = False

    def with_table(
        self, headers: Sequence[str], rows: Iterable[Sequence[object]], has_total: bool = False, tr: Language = ENGLISH
    ) -> "Block":
        listed, text = list(rows), tr.cell if tr.is_dutch else cell
        self.headers, self.has_total = list(headers), has_total
        self.rows = [[text(value) for value in row] for row in listed]
        columns = list(zip(*listed, strict=True))
        self.is_number = [any(isinstance(value, Decimal | int | float) for value in column) for column in columns]
        # A hash keeps to one line, so that it can be copied.
        self.is_wide = [any(len(text(one)) > 30 and not _HASH.fullmatch(text(one)) for one in own) for own in columns]
        return self


@cache
def _compiler(has_system_fonts: bool) -> typst.Compiler:
    return typst.Compiler(str(_TEMPLATE), ignore_system_fonts=not has_system_fonts)


def write_pdf(
    path: Path,
    title: str,
    blocks: list[Block],
    *,
    landscape: bool = False,
    contents: bool = False,
    language: str = "en",
    watermark: str = "",
) -> None:
    data = {
        "title": title,
        "language": language,
        "landscape": landscape,
        "contents": contents,
        "watermark": watermark,
        "blocks": [vars(block) for block in blocks],
    }
    document = _compiler(_needs_fonts(data)).compile(sys_inputs={"data": json.dumps(data)})
    assert isinstance(document, bytes)
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(document)


def _needs_fonts(data: object) -> bool:
    """The built-in font has the European alphabets. Searching the system for more takes time."""
    return bool(re.search("[^\0-\u052f\u1e00-\u2e7f]", str(data)))
