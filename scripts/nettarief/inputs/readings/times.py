"""Dates and times of day that stand in two columns."""

from dataclasses import replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from nettarief.inputs.formats.grid import Batch


def _ends_its_day(days: np.ndarray, is_midnight: np.ndarray, is_late: np.ndarray) -> np.ndarray:
    """Whether a 00:00 stands next to the last hour of the same date, and so means 24:00."""
    found = np.zeros(len(days), bool)
    for step in (1, -1):
        neighbour = np.maximum.accumulate(np.where(is_midnight[::step], 0, np.arange(len(days))))
        found |= (is_late[::step][neighbour] & (days[::step][neighbour] == days[::step]))[::step]
    return found & is_midnight


def with_dates(batch: Batch, date_at: int, time_at: int, is_end: bool) -> Batch:
    """Put each row's date before its time of day. Of a span such as 00:00 - 00:15 the start counts."""
    dates, times = (pc.utf8_trim_whitespace(batch.columns[at].dictionary_decode()) for at in (date_at, time_at))
    dates = pc.replace_substring_regex(dates, r"[ T]00:00(:00)?$", "")
    if is_end:
        is_midnight, is_late = (
            pc.match_substring_regex(times, pattern).to_numpy(zero_copy_only=False)
            for pattern in (r"^0?0[:.]00([:.]00)?$", r"^23[:.]")
        )
        days = dates.dictionary_encode().indices.to_numpy()
        times = pc.if_else(pa.array(_ends_its_day(days, is_midnight, is_late)), "24:00", times)
    else:
        times = pc.replace_substring_regex(times, r"^(\d\d?:\d\d)(:\d\d)? ?- ?\d\d?:\d\d(:\d\d)?$", r"\1")
    is_clock = pc.match_substring_regex(times, r"^\d\d?[:.]\d\d(:|$| ?[aApP][mM])")
    joined = pc.if_else(is_clock, pc.binary_join_element_wise(dates, times, " "), times)
    return replace(batch, columns=[*batch.columns[:time_at], joined.dictionary_encode(), *batch.columns[time_at + 1 :]])
