"""Failures that are explained to the user instead of shown as a traceback."""

import duckdb


class NettariefError(Exception):
    """The command cannot go on, and nothing was published. The message holds the remedy."""


class UsageError(NettariefError):
    """The arguments are wrong, or do not go together. A command then ends with status 2."""


class BuildError(NettariefError):
    """dbt failed."""


class InputError(NettariefError):
    """A whole input file cannot be used."""


class MissingColumnsError(InputError):
    """A file or sheet lacks a column that its table needs."""


class CellError(ValueError):
    """One cell cannot be read. The message continues a sentence that starts with the cell's value."""


def worded(error: BaseException) -> str:
    if isinstance(error, OSError):
        place = f"{error.filename}: " if error.filename else ""
        return f"{place}{error.strerror or error}. Check the path, its permissions and the free disk space."
    if isinstance(error, duckdb.OutOfMemoryException):
        return "DuckDB ran out of memory. Raise --memory-limit."
    if isinstance(error, duckdb.Error):
        return f"{error}\nCheck the free disk space and the folder's permissions."
    return str(error) or type(error).__name__
