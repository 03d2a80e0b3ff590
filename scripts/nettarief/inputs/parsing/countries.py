"""Countries by their code or name."""

from functools import cache

import pyarrow as pa
from babel import Locale

from nettarief.core.errors import CellError
from nettarief.inputs.parsing.kinds import Convention, Text

_ALSO = {"holland": "NL", "nld": "NL", "uk": "GB", "england": "GB", "engeland": "GB", "usa": "US"}
_NO_COUNTRIES = ("EU", "EZ", "QO", "UN", "XA", "XB", "ZZ")


@cache
def spellings() -> dict[str, str]:
    """Each code, and each name in English, Dutch, German and French, in lower case."""
    return _ALSO | {
        spelling.lower(): code
        for language in ("fr", "de", "nl", "en")
        for code, name in Locale(language).territories.items()
        if code.isalpha() and code not in _NO_COUNTRIES
        for spelling in (code, name)
    }


def country_code(text: str) -> str | None:
    return spellings().get(text.lower().removeprefix("the "))


class Country(Text):
    """It is kept as it was written. A slip of the pen is refused, as it would pass for a foreign country."""

    wording = "a country's code or name"

    def parse(self, text: str, convention: Convention) -> str:
        if not country_code(text):
            raise CellError("is not a known country; write its code of two letters, such as NL or DE")
        return text

    def parse_plain(self, texts: pa.Array, convention: Convention) -> pa.Array:
        return pa.nulls(len(texts), self.arrow)
