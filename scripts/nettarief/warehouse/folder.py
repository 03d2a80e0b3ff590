"""The warehouse folder: what is where, who may write, and the stored format's version."""

import hashlib
import re
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory

import duckdb
from filelock import FileLock, Timeout
from platformdirs import user_cache_path

from nettarief.core import sql
from nettarief.core.errors import NettariefError

FORMAT_VERSION = 1
DEFAULT_MEMORY_LIMIT = "5GB"
DEFAULT_WAREHOUSE = Path("warehouse")
OWN_ENTRIES = re.compile(
    r"nettarief\.duckdb.*|refresh\.log.*|ledger|ledger-(head|waiting|set-aside).*|history|scenarios|lakehouse|work"
)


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

    def aside(self, name: str = "aside") -> "Warehouse":
        """A place to build without touching what is published."""
        return Warehouse(self.work / name, self)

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
    def history(self) -> Path:
        return self.root / "history"

    @property
    def head(self) -> Path:
        """Remembers how long the ledger is, also when the published file is gone."""
        return self.root / "ledger-head.json"

    @property
    def waiting(self) -> Path:
        """The months in which something waits, if an issue found them after the last batch."""
        return self.root / "ledger-waiting.json"

    @property
    def lakehouse(self) -> Path:
        return self.root / "lakehouse"

    @property
    def work(self) -> Path:
        """Holds only what can be made again from the input."""
        if "?" in str(self.root):  # DuckDB cannot write a database below such a path.
            return user_cache_path("nettarief-work") / hashlib.sha256(bytes(self.root)).hexdigest()[:16]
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
        for folder in (self.root, self.work):
            folder.mkdir(parents=True, exist_ok=True)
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

    @property
    def is_busy(self) -> bool:
        """Whether a command is writing to it now."""
        try:
            with FileLock(self.root / ".lock", blocking=False):
                return False
        except Timeout:
            return True
        except OSError:  # A reader need not be allowed to write here.
            return False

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
            raise UnreadableError(
                f"{self.published} cannot be opened: {error}\n"
                "Close any program that holds it open for writing, or run `nettarief refresh` to publish it again."
            ) from None
        if stored > FORMAT_VERSION:
            connection.close()
            raise NewerFormatError(self.published, stored, FORMAT_VERSION)
        return connection

    def check_output(self, path: Path) -> Path:
        """No command writes its output over the ledger, the history or the published file."""
        target = path.resolve()
        is_inside = any(target.is_relative_to(folder.resolve()) for folder in (self.ledger, self.history))
        if is_inside or target in (self.published, self.head, self.waiting):
            raise NettariefError(f"{path} is part of the warehouse in {self.root}. Write somewhere else.")
        return path

    @contextmanager
    def readable(self) -> Iterator["Warehouse | None"]:
        """This warehouse, or nothing if its published file is absent or damaged.

        An SQL client that holds the file open for writing locks other programs out, so then it is a copy.
        """
        if not self.published.exists() or self._opens():
            yield self if self.published.exists() else None
            return
        with TemporaryDirectory() as scratch:
            copy = Warehouse(Path(scratch))
            with suppress(OSError):
                shutil.copyfile(self.published, copy.published)
            yield copy if copy.published.exists() and copy._opens() else None

    def _opens(self) -> bool:
        with suppress(UnreadableError), self.read():
            return True
        return False

    def audit_row(self, table: str) -> sql.Row:
        """The one row of a table in the published schema `audit`, or nothing if that cannot be read."""
        with self.readable() as source, suppress(duckdb.Error, IndexError):
            if source:
                with source.read() as connection:
                    return sql.rows(connection, f"from audit.{table}")[0]
        return {}

    def published_head(self) -> tuple[int, str | None] | None:
        """The number and seal of the last ledger batch that the published file has, unless that file is damaged."""
        if not self.published.exists():
            return 0, None
        return (head["batch_count"], head["seal"]) if (head := self.audit_row("ledger")) else None

    def clear_work(self) -> None:
        """Forget what was landed and reduced. The logs stay."""
        for folder in (self.landing, self.work / "spark"):
            shutil.rmtree(folder, ignore_errors=True)
        for file in self.work.glob("build.*"):
            file.unlink()


def is_warehouse(folder: Path) -> bool:
    return Warehouse(folder).published.is_file() or ((folder / ".lock").is_file() and (folder / "work").is_dir())


class UnreadableError(NettariefError):
    """The published file is damaged, or locked by another program."""


class NewerFormatError(NettariefError):
    def __init__(self, file: Path, stored: int, known: int) -> None:
        super().__init__(f"{file} has format {stored}; this nettarief knows up to {known}. Upgrade nettarief.")
