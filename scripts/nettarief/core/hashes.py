"""Whether a file has changed."""

import hashlib
import time
from pathlib import Path

from nettarief.core.files import read_json, write_json


def sha256(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def signature(path: Path) -> list[int]:
    """Changes whenever the file does: unlike the modification time, the change time cannot be set back."""
    status = path.stat()
    return [status.st_size, status.st_mtime_ns, status.st_ctime_ns, status.st_ino]


class Hashes:
    """Remembers files' hashes for as long as the file system says that they are untouched."""

    _CLOCK_TICK_NS = 2 * 10**9

    def __init__(self, store: Path | None) -> None:
        """Without a store, every file is read."""
        self._store = store
        self._known, self._current = read_json(store) if store else {}, dict[str, list]()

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
        if self._store:
            write_json(self._store, self._current)
