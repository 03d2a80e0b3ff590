"""The warehouse folder: what is where, who may write, and the stored format's version."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import duckdb
from filelock import FileLock, Timeout

from nettarief import sql
from nettarief.errors import NettariefError

FORMAT_VERSION = 1
DEFAULT_MEMORY_LIMIT = "5GB"


@dataclass(frozen=True)
class Warehouse:
    root: Path
    parent: "Warehouse | None" = None
    """The warehouse in whose work folder this one lies, if it is built aside."""

    @classmethod
    def at(cls, folder: Path) -> "Warehouse":
        return cls(folder.resolve())

    @property
    def published(self) -> Path:
        return self.root / "nettarief.duckdb"

    @property
    def outermost(self) -> Path:
        return (self.parent or self).root

    def aside(self) -> "Warehouse":
        """A place to build without touching what is published."""
        return Warehouse(self.work / "aside", self)

    @property
    def log(self) -> Path:
        return self.root / "refresh.log"

    @property
    def scenarios(self) -> Path:
        return self.root / "scenarios"

    @property
    def ledger(self) -> Path:
        return self.root / "ledger"

    @property
    def lakehouse(self) -> Path:
        return self.root / "lakehouse"

    @property
    def work(self) -> Path:
        """Holds only what can be made again from the input."""
        return self.root / "work"

    @property
    def landing(self) -> Path:
        return self.work / "landing"

    @property
    def build(self) -> Path:
        return self.work / "build.duckdb"

    @contextmanager
    def writing(self) -> Iterator[None]:
        """Be the only writer. The operating system frees the lock when the process dies."""
        self.work.mkdir(parents=True, exist_ok=True)
        lock = FileLock(self.root / ".lock", blocking=False)
        try:
            lock.acquire()
        except Timeout:
            raise NettariefError(
                f"Another refresh, load or issue is already running on {self.root}. "
                "Wait until it ends, or choose another --warehouse."
            ) from None
        try:
            yield
        finally:
            lock.release()

    def read(self) -> sql.Connection:
        """Open the published file, read-only."""
        if not self.published.exists():
            raise NettariefError(
                f"There is no published warehouse in {self.root}. Run `nettarief refresh` first, or pass --warehouse."
            )
        try:
            connection = sql.connect(self.published, read_only=True)
            stored = sql.value(connection, "select format_version from audit.refresh")
        except duckdb.Error as error:
            raise NettariefError(
                f"{self.published} cannot be opened: {error}\n"
                "Close any program that holds it open for writing, or run `nettarief refresh` to publish it again."
            ) from None
        if stored > FORMAT_VERSION:
            connection.close()
            raise NewerFormatError(self.published, stored, FORMAT_VERSION)
        return connection

    def ledger_head(self) -> tuple[int, str | None]:
        """The number and seal of the last ledger batch that the published file has.

        A file that is missing, busy or damaged has seen none, and may be replaced. One of a newer format may not.
        """
        try:
            with self.read() as connection:
                return connection.execute("select batch_count, seal from audit.ledger").fetchall()[0]
        except NewerFormatError:
            raise
        except (NettariefError, duckdb.Error):
            return 0, None


class NewerFormatError(NettariefError):
    def __init__(self, file: Path, stored: int, known: int) -> None:
        super().__init__(f"{file} has format {stored}; this nettarief knows up to {known}. Upgrade nettarief.")
