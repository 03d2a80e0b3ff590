"""The values in a UBL document. White space means nothing in XML, so no place is named by its line of text."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date
from decimal import Decimal

from lxml import etree

from nettarief.core.errors import InputError

Element = etree._Element
Row = dict[str, object]


def find(element: Element, path: str) -> list[Element]:
    """Elements are found by their local names, as the extension's namespace differs per version."""
    return element.findall("/".join(step and f"{{*}}{step}" for step in path.split("/")).replace("{*}.", "."))


def texts(element: Element, *paths: str) -> list[str]:
    found = (" ".join((one.text or "").split()) for path in paths for one in find(element, path))
    return list(filter(None, found))


def text(element: Element, *paths: str) -> str:
    return next(iter(texts(element, *paths)), "")


def attribute(element: Element, path: str, name: str) -> str:
    return next((one.get(name, "").strip().upper() for one in find(element, path)), "")


def number(element: Element, path: str) -> Decimal | None:
    return required_number(element, path) if text(element, path) else None


def required_number(element: Element, path: str) -> Decimal:
    found = text(element, path)
    if not re.fullmatch(r"[-+]?(\d{1,15}(\.\d{0,20})?|\.\d{1,20})", found):
        raise InputError(f"element {path}: {found[:40]!r} is not a number; ask for a new invoice")
    return Decimal(found)


def day(element: Element, path: str) -> date | None:
    found = text(element, path)
    try:
        return date.fromisoformat(found[:10]) if found else None
    except ValueError:
        raise InputError(f"element {path}: {found[:40]!r} is not a date; ask for a new invoice") from None


@contextmanager
def at(place: str) -> Iterator[None]:
    """Names the place of a fault."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{place}, {error}") from None
