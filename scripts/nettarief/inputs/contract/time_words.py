"""What the words of a header say about the times under it."""

import re
from functools import lru_cache

from nettarief.inputs.contract.units import spelled_out

TIME_WORDS = {
    "start": "van vanaf from start starting begin beginning aanvang",
    "end": "tot to until till end ending eind einde stop",
    "date": "datum date dag day gasdag gasday",
    "time": "tijd tijdstip tijdstempel time timestamp ts dt moment periode period interval uur hour kwartier",
}
EITHER_END = "time"
_KINDS = {word: kind for kind, words in TIME_WORDS.items() for word in words.split()}
_WORD = re.compile("|".join(sorted(_KINDS, key=len, reverse=True)))


@lru_cache(4096)
def time_role(text: str) -> str | None:
    """`start`, `end`, `date`, `end_date`, or EITHER_END for a time that does not say which it is."""
    kinds = set()
    for token in re.findall("[a-z]+", spelled_out(text)):
        words = _WORD.findall(token)
        if "".join(words) == token:
            kinds |= {_KINDS[word] for word in words}
    is_end = "end" in kinds and "start" not in kinds
    if "date" in kinds and "time" not in kinds:
        return "end_date" if is_end else "date"
    if is_end:
        return "end"
    if "start" in kinds:
        return "start"
    return EITHER_END if kinds else None
