"""Tells the two passes of the repeated autumn hour apart by their order in the file."""

from collections import Counter, defaultdict
from itertools import pairwise

import pyarrow as pa
import pyarrow.compute as pc


def _passes(seconds: list[int], is_end: bool) -> list[int]:
    """For one series' repeated times, oldest row first: 0 for summer time, 1 for winter time."""
    if any(later < earlier for earlier, later in pairwise(seconds)):
        passes = [0]
        for earlier, later in pairwise(seconds):
            passes.append(passes[-1] ^ (later < earlier))
        return passes
    # The clock never steps back in hourly data, nor in a file sorted on local time: count the repeats.
    seen: Counter[int] = Counter()
    passes = []
    for second in seconds:
        is_lone_three_oclock = is_end and second % 86_400 == 3600 and seconds.count(second) == 1
        passes.append(1 if is_lone_three_oclock else seen[second] % 2)
        seen[second] += 1
    return passes


def settle(rows: pa.Table, column: str, series: list[str], newest_first: bool, is_end: bool) -> tuple[pa.Table, int]:
    """Give rows whose `column` holds a marked time their instant. Also counts the series with one pass only."""
    rows = rows.sort_by([("source_row", "descending" if newest_first else "ascending")])
    seconds = pc.negate(rows[column]).to_pylist()
    places = defaultdict(list)
    for place, key in enumerate(zip(seconds, *(rows[name].to_pylist() for name in series), strict=True)):
        places[key[0] // 86_400, *key[1:]].append(place)
    with_one_pass = 0
    for members in places.values():
        passes = _passes([seconds[place] for place in members], is_end)
        with_one_pass += not any(passes)
        for place, later in zip(members, passes, strict=True):
            seconds[place] += 3600 * later
    return rows.set_column(rows.column_names.index(column), column, pa.array(seconds, pa.int64())), with_one_pass
