"""Renders documents with Typst. The content travels as data, so users' text is never read as markup."""

import json
from collections.abc import Iterable, Sequence
from dataclasses import asdict, dataclass, field
from decimal import Decimal
from pathlib import Path

import typst

from nettarief.core.console import cell
from nettarief.outputs.language import ENGLISH, Language

_TEMPLATE = Path(__file__).parent / "templates" / "document.typ"
_LONGEST_WORD = 24


def _breakable(text: str) -> str:
    """A word too long for a column, such as a hash, may break anywhere."""
    return " ".join("\u200b".join(word) if len(word) > _LONGEST_WORD else word for word in text.split(" "))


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

    def with_table(
        self, headers: Sequence[str], rows: Iterable[Sequence[object]], has_total: bool = False, tr: Language = ENGLISH
    ) -> "Block":
        listed, text = list(rows), tr.cell if tr.is_dutch else cell
        self.headers, self.has_total = list(headers), has_total
        self.rows = [[_breakable(text(value)) for value in row] for row in listed]
        columns = list(zip(*listed, strict=True))
        self.is_number = [any(isinstance(value, Decimal | int | float) for value in column) for column in columns]
        self.is_wide = [any(len(text(value)) > 30 for value in column) for column in columns]
        return self


def write_pdf(
    path: Path,
    title: str,
    blocks: list[Block],
    *,
    landscape: bool = False,
    contents: bool = False,
    language: str = "en",
) -> None:
    data = {
        "title": title,
        "language": language,
        "landscape": landscape,
        "contents": contents,
        "blocks": [asdict(block) for block in blocks],
    }
    document = typst.compile(
        str(_TEMPLATE), sys_inputs={"data": json.dumps(data)}, ignore_system_fonts=not _needs_fonts(data)
    )
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(document)


def _needs_fonts(data: object) -> bool:
    """The built-in font has the European alphabets. Searching the system for more takes time."""
    return any(character > "\u2e7f" or "\u052f" < character < "\u1e00" for character in str(data))
