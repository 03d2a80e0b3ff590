"""Failures that are explained to the user instead of shown as a traceback."""


class NettariefError(Exception):
    """The command cannot go on, and nothing was published. The message holds the remedy."""


class InputError(NettariefError):
    """A whole input file cannot be used."""


class MissingColumnsError(InputError):
    """A file or sheet lacks a column that its table needs."""


class CellError(ValueError):
    """One cell cannot be read. The message continues a sentence that starts with the cell's value."""
