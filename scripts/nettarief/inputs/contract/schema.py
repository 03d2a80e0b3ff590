"""The shape of an input table's definition, and the matching of headers to its columns."""

import re
import unicodedata
from dataclasses import dataclass
from functools import cached_property

from nettarief.inputs.parsing.kinds import Kind


def plain_name(text: str) -> str:
    """A header or file name without case, accents, spacing and punctuation."""
    return re.sub(r"[^a-z0-9]", "", unicodedata.normalize("NFKD", text).lower())


@dataclass(frozen=True)
class Column:
    name: str
    kind: Kind
    about: str
    also: str = ""
    """Other headers for it, separated by semicolons."""
    required: bool = False

    @property
    def headers(self) -> list[str]:
        return [self.name, *filter(None, self.also.split("; "))]


@dataclass(frozen=True)
class Table:
    name: str
    about: str
    columns: tuple[Column, ...]
    also: str = ""
    """Other file or sheet names for it, separated by semicolons."""
    account: str | None = None
    """The column that names the account which a faulty row concerns."""
    measure: str | None = None
    """For meter readings: the column that holds the reading."""
    template: tuple[str, str] | None = None
    """The column that marks a file as a template, and the one to fill in. Its rows that are left open are skipped."""
    hourly_by: tuple[str, ...] = ()
    """For a table of hours that are no meter readings: the columns that tell its series apart."""
    takes_overrides: bool = False
    """Whether a scenario's rows override single rows of the input. Otherwise they replace the whole table."""

    @property
    def names(self) -> list[str]:
        return [self.name, *filter(None, self.also.split("; "))]

    @property
    def is_register(self) -> bool:
        """Whether its rows are spells of a contract or rule. Such a file often has many figures that are not read."""
        return "valid_from" in self.by_name

    @cached_property
    def by_name(self) -> dict[str, Column]:
        return {column.name: column for column in self.columns}

    @cached_property
    def by_header(self) -> dict[str, Column]:
        return {plain_name(header): column for column in self.columns for header in column.headers}
