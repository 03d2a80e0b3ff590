"""Seeded properties of the number, date and capacity parsers."""

from contextlib import suppress
from datetime import date
from decimal import Decimal

import pyarrow as pa
from hypothesis import example, given, settings
from hypothesis import strategies as st

from nettarief.core.errors import CellError
from nettarief.inputs.parsing import dates, numbers
from nettarief.inputs.parsing.kinds import Capacity, Convention, Day, Moment, Month, Number, Whole

thorough = settings(max_examples=300)
marks = st.sampled_from(".,")
days = st.dates(date(1970, 1, 1), date(2068, 12, 31))
MONTHS = ["januari", "feb", "maart", "apr", "mei", "juni", "jul", "augustus", "sept", "okt", "november", "dec"]


def written(number, mark, group=""):
    return f"{number:,f}".translate({ord(","): group, ord("."): mark})


@thorough
@given(
    st.decimals(-(10**9), 10**9, places=3),
    marks,
    st.sampled_from(["", " ", "other"]),
    st.sampled_from(["{}", "€ {}", "{} EUR"]),
)
def test_a_written_number_reads_back(number, mark, group, form):
    text = form.format(written(number, mark, numbers.OTHER_MARK[mark] if group == "other" else group))
    assert Number(3, least=None).parse(text, Convention(mark)) == number
    assert mark in numbers.possible_marks(text)


@thorough
@given(st.lists(st.text("0123456789.,", min_size=1, max_size=12), min_size=1, max_size=3), marks)
@example(["1.5", "2.005", "1000.001"], ".")
@example(["1,5", "1001"], ",")
def test_the_fast_path_agrees_with_the_careful_one(texts, mark):
    for kind in (Number(2, most=1000), Number(10, most=1)):
        for text, fast in zip(texts, kind.parse_plain(pa.array(texts), Convention(mark)).to_pylist(), strict=True):
            assert fast is None or fast == kind.parse(text, Convention(mark))


@thorough
@given(days, st.sampled_from("-/."))
def test_a_written_date_reads_back_and_is_never_swapped(day, mark):
    serial = (day - date(1899, 12, 30)).days
    forms = [f"{day.day}{mark}{day.month}{mark}{day.year}", f"{day:%d{mark}%m{mark}%y}", f"{day:%Y{mark}%m{mark}%d}"]
    for text in (*forms, f"{day.day} {MONTHS[day.month - 1]} {day.year}", str(serial)):
        assert dates.parse_date(text, dates.DAY_FIRST) == day, text
    american = f"{day:%m/%d/%Y}"
    assert dates.parse_date(american, dates.MONTH_FIRST) == day
    with suppress(numbers.UndecidedError):
        assert dates.parse_date(american, None) == day
    assert (dates.parse_moment(f"{day} 24:00", None).date() - day).days == 1


@thorough
@given(st.sampled_from([1, 3]), st.integers(1, 2000), st.sampled_from(["{}x{}A", "{} X {} a", "{}*{}", "{}×{} ampère"]))
def test_fuses_have_one_spelling(phases, amperes, form):
    assert numbers.parse_capacity(form.format(phases, amperes), None) == f"{phases}x{amperes}A"


@thorough
@given(st.integers(1, 10**6), marks)
def test_kva_and_mva_agree(kva, mark):
    for text in (
        f"{written(Decimal(kva) / 1000, mark)} MVA",
        f"{written(Decimal(kva), mark, numbers.OTHER_MARK[mark])}kva",
    ):
        assert numbers.parse_capacity(text, mark) == f"{kva} kVA"


@thorough
@given(st.text("0123456789 .,:-+/eExXtTzZ€()kMVA²٣", min_size=1, max_size=24), marks)
def test_any_cell_gives_a_value_or_a_message(text, mark):
    for kind in (Number(3), Whole(), Capacity(), Day(), Month(), Moment()):
        try:
            pa.array([kind.parse(text, Convention(mark, dates.DAY_FIRST))], kind.arrow)
        except CellError as error:
            assert str(error).startswith(("is ", "has ", "could "))
