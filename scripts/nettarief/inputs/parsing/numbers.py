"""Numbers and capacities as people write them."""

import re
from decimal import ROUND_HALF_UP, Decimal

from nettarief.core.errors import CellError

_SPACES = re.compile(r"(?<=\d)[\s'’](?=\d{3}(?!\d))")
_CURRENCY = re.compile(r"€|\beuro?\b|^euro?(?=\d)", re.IGNORECASE)
_NUMBER = re.compile(r"(?P<sign>[-+]?)\s*(?P<digits>[\d.,]*\d[.,]?)(?P<exponent>e[-+]?\d{1,3})?\s*(?P<unit>.*)", re.I)
_FUSES = re.compile(r"([13])\s*(?:x|\*|×)\s*(\d{1,4})\s*(?:a|amp|amp[eè]re)?", re.IGNORECASE)
OTHER_MARK = {".": ",", ",": "."}


class UndecidedError(Exception):
    """A cell can be read in two ways, and what was seen of the file does not say which."""


def _split(text: str) -> re.Match[str] | None:
    bare = _SPACES.sub("", _CURRENCY.sub("", text.replace("−", "-"))).strip()
    bare = re.sub(r"[.,][-–=]+$", "", bare)  # 18,- is a whole amount
    if bare.startswith("(") and bare.endswith(")"):
        bare = "-" + bare[1:-1].strip()
    elif bare.endswith("-"):
        bare = "-" + bare[:-1].strip()
    return _NUMBER.fullmatch(bare)


def _read(digits: str, mark: str) -> str | None:
    """The digits in plain form if they are well formed with this decimal mark."""
    whole, _, fraction = digits.partition(mark)
    group = re.escape(OTHER_MARK[mark])
    if re.fullmatch(rf"\d*|[1-9]\d{{0,2}}({group}\d{{3}})+", whole) and re.fullmatch(r"\d*", fraction):
        return f"{whole.replace(OTHER_MARK[mark], '') or 0}.{fraction or 0}"
    return None


def is_number(text: str) -> bool:
    """Whether a cell is a number under either decimal mark, with at most a short unit."""
    match = _split(text)
    return bool(
        match
        and re.fullmatch(r"[a-z³]{0,5}3?", match["unit"], re.I)
        and any(_read(match["digits"], mark) for mark in ".,")
    )


def possible_marks(text: str) -> str:
    """The decimal marks with which a cell makes sense: one if it shows the convention, two if it is ambiguous."""
    match = _split(text)
    if not match or match["exponent"] or match["digits"].isdigit():
        return ""
    return "".join(mark for mark in ".," if _read(match["digits"], mark))


def parse_with_unit(text: str, mark: str | None) -> tuple[Decimal, str]:
    """A number, and what follows it in lower case. `mark` is the column's decimal mark, if known."""
    match = _split(text)
    if not match or not match["digits"].isascii():
        raise CellError("is not a number")
    digits, exponent = match["digits"], match["exponent"] or ""
    if exponent or digits.isdigit():
        mark = "," if "," in digits else "."
    if not any(_read(digits, either) for either in ".,"):
        raise CellError("is not a number")
    if mark is None:
        raise UndecidedError
    plain = _read(digits, mark)
    if plain is None:
        raise CellError(f"is not a number with the decimal mark '{mark}' that this column uses")
    return Decimal(match["sign"] + plain + exponent), match["unit"].lower().replace(" ", "").replace("³", "3")


def rounded(number: Decimal, scale: int) -> Decimal:
    if abs(number) >= 10 ** (18 - scale):
        raise CellError("is too large")
    return number.quantize(Decimal(1).scaleb(-scale), ROUND_HALF_UP)


def parse_capacity(text: str, mark: str | None) -> str:
    """A connection's capacity in one spelling: `3x25A` or `630 kVA`."""
    if fuses := _FUSES.fullmatch(text):
        if int(fuses[2]) > 0:
            return f"{fuses[1]}x{int(fuses[2])}A"
    elif re.search(r"\d\s*[km]va$", text, re.IGNORECASE):
        number, unit = parse_with_unit(text, mark)
        if unit == "kva" and possible_marks(text) == ".," and number < 1000:
            raise CellError("could be thousands or decimals; write 1250 kVA or 1.25 MVA")
        kva = rounded(number * {"kva": 1, "mva": 1000}.get(unit, 0), 3)
        if 0 < kva < 10**8:
            return f"{kva.normalize():f} kVA"
    raise CellError("is not a capacity; write it as 3x25A or 630 kVA")
