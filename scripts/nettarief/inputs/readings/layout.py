"""What each column of a file of readings holds. The steps of `reader.py` fill it in."""

from dataclasses import dataclass, field

from nettarief.inputs.contract.schema import Table, plain_name
from nettarief.inputs.contract.settings import FileSettings
from nettarief.inputs.contract.words import Meaning, meaning_of
from nettarief.inputs.readings.columns import LABEL, FileColumn
from nettarief.inputs.rows import headers
from nettarief.inputs.rows.headers import IGNORE, Header


@dataclass(eq=False)
class Value:
    """A column of values."""

    column: FileColumn
    meaning: Meaning
    owner: tuple[str, ...] = ()
    """The texts over it that are no known words. They tell meters apart."""
    ean: str | None = None
    """Its connection, unless the rows give that."""


@dataclass
class Layout:
    table: Table
    settings: FileSettings
    source_name: str
    header: Header
    """Its `columns` has the columns that hold no values, by role."""
    titles: list[str]
    """The rows above the header, each as one text."""
    columns: list[FileColumn]
    left: list[FileColumn]
    """The columns that no step has claimed."""
    values: list[Value] = field(default_factory=list)
    labels: list[int] = field(default_factory=list)
    may_be_ends: bool = False
    """Nothing says whether the times start or end their intervals."""
    has_bare_dates: bool = False
    """Its first times are dates without a time of day."""
    is_of_gas: bool = False
    """Its name, or its place in the input folder, says gas."""
    gas_eans: set[str] = field(default_factory=set)
    """The connections that have rows in m³. Their kWh are gas too."""
    evidence: dict[str, str] = field(default_factory=dict)
    """What each step has found, and why."""
    doubts: list[str] = field(default_factory=list)
    spellings: dict[str, str] = field(default_factory=dict)
    """For a connection named by a header: the other id that the header may stand for."""

    @property
    def measure(self) -> str:
        return str(self.table.measure)

    @property
    def time_role(self) -> str:
        return "start" if "start" in self.header.columns else "end"

    def title(self, role: str) -> str:
        return self.header.texts[self.header.columns[role]]

    def stated(self, column: FileColumn) -> str | None:
        """What the setting `columns` calls this column."""
        given = {plain_name(text): name for text, name in self.settings.columns.items()}
        texts = (column.title, *reversed(column.headers))
        return next((given[plain_name(text)] for text in texts if plain_name(text) in given), None)

    def label_meaning(self, title: str, cell: str) -> Meaning | None:
        """A cell may need its header to make sense, as `2` does under `Telwerk`."""
        given = {text.lower(): words for text, words in self.settings.labels.items()}
        return meaning_of(given.get(cell.lower(), cell)) or (meaning_of(title + cell) if cell.isdigit() else None)

    def assign(self, role: str, column: FileColumn) -> None:
        self.left.remove(column)
        if role == LABEL:
            self.labels.append(column.position)
        elif role in self.header.columns:
            raise headers.twins(self.header, self.title(role), column.title, role)
        elif role != IGNORE:
            self.header.columns[role] = column.position
            self.header.is_dutch |= not plain_name(column.title).startswith(plain_name(role))


def quoted(texts: list[str]) -> str:
    return ", ".join(map(repr, texts[:8])) + f" and {len(texts) - 8} more" * (len(texts) > 8)
