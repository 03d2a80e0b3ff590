"""Text for people: live progress on a terminal, plain lines when piped. Users' text is never read as markup."""

import json
import re
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from decimal import Decimal
from typing import TypeVar

from rich import box
from rich.console import Console
from rich.progress import track
from rich.table import Table
from rich.text import Text

Item = TypeVar("Item")
_CONTROL = re.compile(r"[\x00-\x09\x0b-\x1f\x7f-\x9f]")


def _console(stderr: bool = False) -> Console:
    console = Console(stderr=stderr, markup=False, highlight=False, emoji=False)
    if not console.is_terminal:
        console.width = 400
    return console


def _safe(text: object) -> str:
    return _CONTROL.sub("\ufffd", str(text))


def say(text: str = "", *, style: str | None = None, stderr: bool = False) -> None:
    _console(stderr).print(_safe(text), style=style, soft_wrap=True)


def plain(number: Decimal | int) -> str:
    """A number in full, without trailing zeros."""
    return f"{Decimal(number).normalize():,f}"


def as_json(content: object) -> str:
    """Decimals become text, so that no reader takes them for floats."""
    return json.dumps(content, default=lambda value: f"{value:f}" if isinstance(value, Decimal) else str(value))


def cell(value: object) -> str:
    if isinstance(value, Decimal | int) and not isinstance(value, bool):
        return f"{value:,f}" if isinstance(value, Decimal) else f"{value:,}"
    if isinstance(value, bool):
        return "yes" if value else "no"
    return "" if value is None else _safe(value)


def figure(value: object) -> str:
    """A cell in which only amounts keep their trailing zeros."""
    return plain(value) if isinstance(value, Decimal) and value.as_tuple().exponent != -2 else cell(value)


def show_table(headers: Sequence[str], rows: Iterable[Sequence[object]], numbers: Sequence[bool] = ()) -> None:
    """`numbers` says which columns hold numbers, where those have been made text already."""
    listed = list(rows)
    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False)
    for position, header in enumerate(headers):
        is_number = (
            numbers[position] if numbers else any(isinstance(row[position], Decimal | int | float) for row in listed)
        )
        table.add_column(
            Text(_safe(header)), justify="right" if is_number else "left", overflow="fold", no_wrap=is_number
        )
    for row in listed:
        table.add_row(*(Text(cell(value)) for value in row))
    console = _console()
    with console.capture() as captured:
        console.print(table)
    print("\n".join(line.rstrip() for line in captured.get().splitlines()))


@dataclass
class Step:
    progress: Callable[[str], None]
    outcome: str = ""


class Steps:
    """Reports the stages of long work on standard error, which leaves standard output to the result."""

    def say(self, text: str) -> None:
        say(text, stderr=True)

    def each(self, title: str, items: Sequence[Item]) -> Iterator[Item]:
        """Goes through the items, with a bar on a terminal."""
        console = _console(stderr=True)
        if not console.is_terminal:
            self.say(f"{title} ...")
        yield from track(items, title, console=console, disable=not console.is_terminal)

    @contextmanager
    def step(self, title: str) -> Iterator[Step]:
        console, started = _console(stderr=True), time.monotonic()
        if not console.is_terminal:
            self.say(f"{title} ...")
        with console.status(Text(title)) as status:
            step = Step(lambda detail: status.update(Text(f"{title}: {detail}")))
            yield step
        self.say(f"{title}: {step.outcome or 'done'} ({time.monotonic() - started:.1f} s)")


class Silent(Steps):
    """For callers that have no terminal of ours."""

    def say(self, text: str) -> None:
        pass

    @contextmanager
    def step(self, title: str) -> Iterator[Step]:
        yield Step(self.say)
