"""What is known of a landed file, kept so that an unchanged file is not read again."""

import hashlib
import json
import time
from dataclasses import asdict, dataclass, field
from pathlib import Path

from nettarief.files import sha256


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


def write_json(path: Path, content: dict) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_suffix(".draft")
    draft.write_text(json.dumps(content), encoding="utf-8")
    draft.replace(path)


def read_json(path: Path) -> dict:
    try:
        return json.loads(path.read_text(encoding="utf-8"))
    except (OSError, ValueError):
        return {}


def signature(path: Path) -> list[int]:
    """Changes whenever the file does: unlike the modification time, the change time cannot be set back."""
    status = path.stat()
    return [status.st_size, status.st_mtime_ns, status.st_ctime_ns, status.st_ino]


class Hashes:
    """Remembers files' hashes for as long as the file system says that they are untouched."""

    _CLOCK_TICK_NS = 2 * 10**9

    def __init__(self, store: Path) -> None:
        self._store = store
        self._known, self._current = read_json(store), dict[str, list]()

    def of(self, path: Path) -> str:
        key, now = str(path.resolve()), signature(path)
        # A file changed within a coarse clock's tick could change again without a trace.
        is_settled = time.time_ns() - now[2] > self._CLOCK_TICK_NS
        known = self._known.get(key)
        digest = known[1] if known and known[0] == now else sha256(path)
        if is_settled:
            self._current[key] = [now, digest]
        return digest

    def save(self) -> None:
        write_json(self._store, self._current)
