"""Every text that a document or page can show is in the one catalogue."""

import re
from datetime import date, datetime
from decimal import Decimal

from babel.messages.extract import extract_from_file
from babel.messages.pofile import read_po

from nettarief.core.seeds import seed
from nettarief.inputs.contract.tables import TABLES
from nettarief.outputs import messages
from nettarief.outputs.language import ARTICLE_WORDS, CATALOGUE, WORDED_CATEGORIES, Language, label
from nettarief.pages.panels import boards
from nettarief.pages.scope import views
from support import ROOT

PACKAGE = ROOT / "scripts/nettarief"
# What the models and the ledger give as codes, besides those in seeds.
CODES = """
    electricity gas final provisional estimated error warning entry exit standard storage lng standard_fee cap order
    start delivery category rate quantity double missing not_due rounding vat not_checked not_regulated
    unknown_name other estimate inferred added removed incomplete not_established too_high too_low side code severity
    status cause component commodity operator period readings register tariff parameter software dependent independent
"""
AS_THEY_ARE = [
    *("year", "month", "week", "day", "connection", "unit", "overrun", "register", "tariff", "late reading"),
    *("parameter", "period", "software"),
    *("One transcription", "Two transcriptions", "Operator sheet", "Given in the input", "Worked out from the input"),
    *(
        "Entry, standard",
        "Entry, storage",
        "Entry, LNG",
        "Exit, standard",
        "Exit, storage",
        "There is nothing to show.",
    ),
    *("File", "Step", "Gaps, conflicts and spikes", "How the files were read"),
]


def of_the_boards():
    for board in boards().values():
        for part in (board, *board["panels"]):
            yield from (part[key] for key in ("title", "about", "empty", "say", "note") if key in part)
            query = part.get("sql", "")
            yield from re.findall(r'as "([^"]+)"', query) if part.get("show") != "sentences" else ()
            yield from (text for text in re.findall(r"'([^']*)'", query) if re.fullmatch(r"[A-Z{][^/]*", text))


def of_the_code():
    for path in PACKAGE.rglob("*.py"):
        for _, text, *_ in extract_from_file("python", path, keywords={"tr": None, "self": None}):
            yield text
        yield from re.findall(r"\{(?:self\.)?tr\('([^']+)'\)", path.read_text())  # In f-strings.
    for path in PACKAGE.rglob("*.html"):
        yield from (text for _, text in re.findall(r"""\btr\((["'])(.+?)\1[,)]""", path.read_text()))


def of_the_advice():
    for path in (ROOT / "models/marts/advice").glob("*.sql"):
        yield from re.findall(r"'([A-Z][^']+\.)'", path.read_text())
    queries = (PACKAGE / "planning/whatif_shown.py").read_text()
    yield from (text.replace("{{unit}}", "{unit}") for text in re.findall(r'as "([^"]+)"', queries))
    yield from ("Limit", "Caveats", "Remarks")


def wanted():
    codes = [*CODES.split(), *WORDED_CATEGORIES, *TABLES["connection_works"].by_name["kind"].kind.words]
    codes += [row["code"] for row in seed("finding_codes")]
    told = [row["meaning"] for row in seed("finding_codes")] + [row["description"] for row in seed("expectations")]
    told += [*messages.PATTERNS, *messages.WORDS, *ARTICLE_WORDS, "Provisional, incomplete", "Estimated, incomplete"]
    for view in views().values():
        told += [text.replace("{{", "{").replace("}}", "}") for text in re.findall(r"'([A-Z][^']*)'", view["sql"])]
    told = [text for text in told if not text.startswith("EUR/")]
    return {*told, *of_the_boards(), *of_the_code(), *of_the_advice(), *map(label, codes), *AS_THEY_ARE}


def test_the_catalogue_has_every_text_and_no_other():
    with CATALOGUE.open("rb") as file:
        catalogue = {message.id: message.string for message in read_po(file) if message.id}
    components = {row["component"] for row in seed("components")}
    assert wanted() <= catalogue.keys() <= wanted() | set(map(label, components))
    dutch = Language("nl")
    assert all(map(dutch.word, components)) and not dutch.untranslated
    for english, dutch in catalogue.items():
        assert dutch, english
        assert set(re.findall(r"{[^}]+}", dutch)) == set(re.findall(r"{[^}]+}", english)) - {"{_}"}, english


def test_no_article_keeps_an_english_word():
    cited = {rule[column] for rule in seed("rules") for column in ("article", "article_2026")}
    english = set(re.findall(r"\b[a-z]{2,}", " ".join(cited))) - {"in", "code", "elektriciteit"}  # These are Dutch too.
    assert english.isdisjoint(re.findall(r"\w+", " ".join(map(Language("nl").article, cited))))


def test_dutch_numbers_and_dates():
    tr = Language("nl")
    assert tr.cell(Decimal("-1234567.50")) == "-1.234.567,50"
    assert tr.number(Decimal("1000.00880000")) == "1.000,0088"
    assert tr.days(date(2026, 3, 1), date(2026, 3, 31)) == "01-03-2026 t/m 31-03-2026"
    assert (tr.month(date(2026, 3, 1)), tr.cell(datetime(2026, 1, 2, 17, 45))) == ("mrt 2026", "vr 02-01-2026 17:45")
    assert tr.unit("EUR/kW/year") == "EUR/kW/jaar"
