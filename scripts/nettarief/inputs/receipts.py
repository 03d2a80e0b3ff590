"""What is known of a landed file, kept so that an unchanged file is not read again."""

import hashlib
from dataclasses import asdict, dataclass, field
from pathlib import Path

from nettarief.files import read_json, write_json


def short_hash(*parts: object) -> int:
    """A positive 62-bit number that stands for these parts."""
    return int.from_bytes(hashlib.sha256(repr(parts).encode()).digest()[:8]) >> 2


@dataclass
class Source:
    """One table's rows from one file or sheet."""

    source_id: int
    name: str
    table: str
    layout: dict[str, str]
    """The landed columns, each with the way that it is stored."""
    row_count: int
    fault_count: int
    how_read: str
    first_second: int | None = None
    last_second: int | None = None

    @property
    def layout_folder(self) -> str:
        return f"{self.table}/{short_hash(self.layout):x}"

    @property
    def rows_folder(self) -> str:
        return f"{self.layout_folder}/source_id={self.source_id}"

    @property
    def faults_folder(self) -> str:
        return f"faults/source_id={self.source_id}"


@dataclass
class Note:
    code: str
    message: str


@dataclass
class Receipt:
    file_name: str
    sha256: str
    byte_count: int
    sources: list[Source] = field(default_factory=list)
    notes: list[Note] = field(default_factory=list)

    def save(self, path: Path) -> None:
        write_json(path, asdict(self))

    @classmethod
    def read(cls, path: Path) -> "Receipt | None":
        stored = read_json(path)
        if not stored:
            return None
        sources, notes = [Source(**one) for one in stored["sources"]], [Note(**one) for one in stored["notes"]]
        return cls(**stored | {"sources": sources, "notes": notes})
