"""Writes the reference pages of the manual from the definitions that the product runs on. Run it with `make docs`."""

from collections.abc import Iterable, Sequence
from dataclasses import asdict
from itertools import groupby

from nettarief.core.project import PROJECT
from nettarief.core.seeds import seed
from nettarief.inputs.contract.tables import TABLES
from nettarief.inputs.contract.time_words import TIME_WORDS
from nettarief.inputs.contract.units import UNITS
from nettarief.inputs.contract.words import VOCABULARY, Meaning
from nettarief.inputs.readings.columns import ROLES, VALUES
from nettarief.outputs import tariffs
from nettarief.warehouse import marts
from write_contract import contract_macros

NOTICE = "<!-- Written by `make docs` from {}. Edit that, not this page. -->"


def table(headers: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [headers, ["---"] * len(headers), *rows]
    return "\n".join("| " + " | ".join(cell.replace("|", "\\|") for cell in line) + " |" for line in lines)


def input_tables() -> list[str]:
    parts = [
        "# Input tables",
        NOTICE.format("scripts/nettarief/inputs/contract/tables"),
        "Every table is optional. **Bold** columns are required. [Input](input.md) says how files are found and read.",
    ]
    for one in TABLES.values():
        also = f" Its files may also be named: {one.also.replace(';', ',')}." if one.also else ""
        rows = [
            [f"**{column.name}**" if column.required else column.name, column.kind.wording, column.about, column.also]
            for column in one.columns
        ]
        parts += [f"## {one.name}", one.about + also, table(["Column", "Holds", "Meaning", "Other headers"], rows)]
    return parts


def export_words() -> list[str]:
    roles = [[f"`{column.name}`", column.about, column.also] for column in ROLES.columns]

    def said(meaning: Meaning) -> str:
        parts = [value if isinstance(value, str) else name[3:] for name, value in asdict(meaning).items() if value]
        return ", ".join(parts).replace("_", "-") or "nothing; they may stand between the others"

    return [
        "# Headers and labels of meter exports",
        NOTICE.format("scripts/nettarief/inputs/contract/words.py and inputs/readings/columns.py"),
        "[Meter exports](exports.md) says how these are used. Letter case, spaces and punctuation do not matter.",
        "## Columns that describe a row",
        table(["Name under `columns`", "Meaning", "Known headers"], roles),
        "## Columns of values",
        table(["Name under `columns`", "Means"], ([f"`{name}`", said(meaning)] for name, meaning in VALUES.items())),
        "`kwh` is offtake, unless a label of its row says otherwise. A column set to `ignore` is not read or reported.",
        "## Words",
        "These words and units count anywhere in a header or label, also among words that are not known.",
        table(["Means", "Words"], ([said(meaning), words.replace(" ", ", ")] for meaning, words in VOCABULARY.items())),
        f"The units are {', '.join(unit.name for unit in UNITS.values())}.",
        table(["Says of a time", "Words"], ([kind, words.replace(" ", ", ")] for kind, words in TIME_WORDS.items())),
    ]


def _joins() -> Iterable[list[str]]:
    for (dimension, key), joins in groupby(marts.joins(), key=lambda join: (join.dimension, join.key)):
        facts = (
            f"`{fact}` ({', '.join(join.columns.replace(',', ' and ') for join in own)})"
            for fact, own in groupby(joins, key=lambda join: join.fact)
        )
        yield [f"`{dimension}`", key.replace(",", " and "), ", ".join(facts)]


def mart_pages() -> list[str]:
    parts = [
        "# Marts",
        NOTICE.format("models/marts and scripts/nettarief/warehouse/history_marts.yml"),
        "The marts are in schema `marts` of `nettarief.duckdb`. Money is DECIMAL, and without VAT unless its name says "
        "otherwise. A `month` is the date of its first day. Other schemas in the file serve the marts and may change.",
        "## Joins",
        table(["Dimension", "Key", "Referred to by"], _joins()),
    ]
    for name, mart in marts.published().items():
        rows = [[column["name"], column["data_type"], column["description"]] for column in mart["columns"]]
        parts += [f"## {name}", mart["description"], table(["Column", "Type", "Meaning"], rows)]
    return parts


def rules() -> list[str]:
    parts = [
        "# Rules and interpretations",
        NOTICE.format("seeds/rules/rules.csv and rules_left_out.csv"),
        "An interpretation is a choice made where the text is open. Both tariff codes were replaced on 2026-02-21; "
        "their new articles are matched by content, and amendments after July 2026 are unchecked. `dim_rules` "
        "also names each rule's models and tests. A line cites the numbering in force on its last day, and a rule "
        "that only one of the two texts has cites that one.",
    ]
    for subject, members in groupby(seed("rules"), key=lambda rule: rule["rule_id"].split(".")[0]):
        rows = [
            [
                f"`{one['rule_id']}`",
                f"{one['law']}: {one['article']}",
                one["article_2026"],
                one["summary"],
                one["interpretation"],
            ]
            for one in members
        ]
        headers = ["Rule", "Articles", "From 2026", "Says", "Interpretation"]
        parts += [f"## {subject.capitalize()}", table(headers, rows)]
    left_out = (
        [f"{one['law']}: {one['article']}", one["article_2026"], one["summary"], one["reason"]]
        for one in seed("rules_left_out")
    )
    return [*parts, "## Not implemented", table(["Articles", "From 2026", "Says", "Why not"], left_out)]


def findings() -> list[str]:
    checks = [
        [f"`{one['check_id']}`", one["description"], f"{one['min_value']} to {one['max_value']}", on_failure]
        for one in seed("expectations")
        for on_failure in [
            {"stop": "Nothing is published", "warn": "A warning", "record": "Recorded"}[one["on_failure"]]
        ]
    ]
    return [
        "# Findings and checks",
        NOTICE.format("seeds/rules/finding_codes.csv and expectations.csv"),
        "## Findings",
        "They are in `marts.fct_findings`. With any of severity `error`, a refresh publishes and exits with status 3, "
        "unless you have [acknowledged](quality.md#acknowledge-a-finding) them all.",
        table(
            ["Code", "Severity", "Meaning"],
            ([f"`{one['code']}`", one["severity"], one["meaning"]] for one in seed("finding_codes")),
        ),
        "## Plausibility checks",
        "Great Expectations runs these on every refresh. The verdicts are in `marts.fct_checks`. You can add "
        "[your own](quality.md#your-own-expectations).",
        table(["Check", "Measures", "Plausible", "If not"], checks),
    ]


def coverage() -> list[str]:
    return [
        "# Shipped rates",
        NOTICE.format("seeds/operators/operator_tariffs.csv"),
        "What is not in this table does not ship; [Rates](rates.md) says how to add it. The last column counts the "
        "rates by their evidence. An *operator sheet* was read itself. A *transcription* is a third party's copy of a "
        "sheet that was not seen, and two agree with each other. An *inferred* rate follows from other figures. Check "
        "all but the first kind against the operator's sheet before you invoice.",
        table(["Operator", "Commodity", "Segment", "Year", "Ships", "Evidence"], tariffs.coverage()),
    ]


def pages() -> dict[str, str]:
    writers = {"input-tables.md": input_tables, "marts.md": mart_pages, "rules.md": rules, "findings.md": findings}
    writers |= {"export-words.md": export_words, "coverage.md": coverage}
    written = {f"docs/{name}": "\n\n".join(write()) + "\n" for name, write in writers.items()}
    return written | {"macros/package/input_contract.sql": contract_macros()}


if __name__ == "__main__":
    for name, text in pages().items():
        (PROJECT / name).write_text(text, encoding="utf-8")
