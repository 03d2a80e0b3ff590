"""What is known of a landed file, kept so that an unchanged file is not read again."""

import hashlib
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

import numpy as np

from nettarief.core.files import read_json, write_json


def short_hash(*parts: object) -> int:
    """A positive 62-bit number that stands for these parts."""
    return int.from_bytes(hashlib.sha256(repr(parts).encode()).digest()[:8]) >> 2


EMPTY, FAULTY, DUPLICATE = "without a value", "with a fault", "duplicate"


@dataclass
class Tally:
    """What became of each row below a file's header."""

    landed: int = 0
    duplicate: int = 0
    set_aside: dict[str, int] = field(default_factory=dict)
    """By reason."""

    def count(self, is_landed: np.ndarray, reasons: dict[str, np.ndarray], rest: str) -> None:
        """A row that is not landed gets the first reason that holds for it."""
        left = ~is_landed
        self.landed += len(is_landed)
        for reason, holds in reasons.items():
            self.move(reason, int(np.count_nonzero(left & holds)))
            left &= ~holds
        self.move(rest, int(np.count_nonzero(left)))

    def add(self, other: "Tally") -> None:
        self.landed += other.landed + other.duplicate + other.set_aside_count
        for fate, count in [(DUPLICATE, other.duplicate), *other.set_aside.items()]:
            self.move(fate, count)

    def move(self, fate: str, count: int) -> None:
        self.landed -= count
        if fate == DUPLICATE:
            self.duplicate += count
        elif count:
            self.set_aside[fate] = self.set_aside.get(fate, 0) + count

    @property
    def set_aside_count(self) -> int:
        return sum(self.set_aside.values())

    @property
    def reasons(self) -> str:
        return ", ".join(f"{count:,} {reason}" for reason, count in sorted(self.set_aside.items()))


@dataclass
class Source:
    """One table's rows from one file or sheet."""

    source_id: int
    name: str
    table: str
    layout: dict[str, str] = field(default_factory=dict)
    """The landed columns, each with the way that it is stored."""
    row_count: int = 0
    fault_count: int = 0
    how_read: str = ""
    first_second: int | None = None
    last_second: int | None = None
    tally: Tally = field(default_factory=Tally)
    evidence: dict[str, str] = field(default_factory=dict)
    """For readings: what each step of the reader found."""
    settings: dict[str, Any] = field(default_factory=dict)
    """For readings: the settings that pin that."""
    spellings: dict[str, str] = field(default_factory=dict)
    """For a connection named by a header: the other id that the header may stand for."""
    export: dict[str, Any] = field(default_factory=dict)
    """What turning an export's values into intervals needs to know."""
    register_eans: list[str] = field(default_factory=list)
    """The connections of which it has cumulative registers."""

    def describe_readings(self, columns: list[str]) -> None:
        stored = {"ean": "text", "start": "seconds", "minutes": "whole", "revision": "whole", "source_row": "whole"}
        self.layout = {name: stored.get(name, "decimal") for name in sorted(columns)}

    @property
    def located(self) -> dict[str, Any]:
        """The fields that it takes to find and read its rows."""
        return {name: getattr(self, name) for name in ("source_id", "name", "table", "layout", "row_count")}

    @property
    def is_waiting(self) -> bool:
        """Registers are differenced once all files have been read."""
        return bool(self.register_eans) and not self.layout

    @property
    def waiting_folder(self) -> str:
        return f"registers/{self.source_id}"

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
    stamps: list[list[int]] = field(default_factory=list)
    """The size and time of each landed file, by which a damaged one is found."""

    def save(self, path: Path) -> None:
        write_json(path, asdict(self))

    @classmethod
    def read(cls, path: Path) -> "Receipt | None":
        stored = read_json(path)
        try:
            sources = [Source(**one | {"tally": Tally(**one["tally"])}) for one in stored["sources"]]
            return cls(**stored | {"sources": sources, "notes": [Note(**one) for one in stored["notes"]]})
        except (KeyError, TypeError):
            return None
