"""A study in the terminal, as JSON, and as a page. Whether a variant fits comes before what it costs."""

from decimal import Decimal
from pathlib import Path
from typing import Any

from nettarief.core import sql
from nettarief.core.console import as_json, say, show_table
from nettarief.outputs import load_curve
from nettarief.outputs.language import ENGLISH, Language
from nettarief.pages import panels, render
from nettarief.pages.filters import Filters
from nettarief.pages.report import write_page
from nettarief.pages.scope import Scope, open_scope
from nettarief.planning.whatif import Study
from nettarief.single.shown import about, for_a_page, say_findings

_FIT = """
    select number as "Variant", fits as "Fits", peak as "Peak, {unit}", headroom as "Least headroom, {unit}",
        hours_above as "Hours above", ceil(above) as "Above, {energy}",
        nullif(ceil(outside_block), 0) as "Outside the block, {energy}"
    from totals order by number
"""
_COST = """
    select number as "Variant", amount_eur as "Today's contract, EUR", change_eur as "Change, EUR",
        advised_capacity as "Best contract, {unit}", advised_category as "Category",
        nullif(advised_600_hours, false) as "600 hours", advised_amount_eur as "Best contract, EUR",
        if(is_incomplete, 'incomplete', if(is_provisional, 'provisional', 'final')) as "Status"
    from totals order by number
"""
_MONTHS = """
    select month as "Month", base.peak as "Peak now, {unit}", own.peak as "Peak, {unit}",
        own.headroom as "Headroom, {unit}", own.hours_above as "Hours above", ceil(own.above) as "Above, {energy}",
        base.amount_eur as "Now, EUR", own.amount_eur as "EUR"
    from months as own join months as base using (month) where own.number = ? and base.number = 0 order by month
"""
_EFFECTS = """
    select component as "Component", effect as "Effect", sum(change_eur) as "Change, EUR"
    from effects where number = ? and number in (select number from totals where change_eur is not null)
    group by all having sum(change_eur) != 0 order by abs(sum(change_eur)) desc, 1, 2
"""
_CURVE = """
    with shown as (from loads where number in (0, $1) and {}),
    points as (
        select {} as moment, if(number = 0, 'Unchanged', 'Variant') as series, max(power) as amount
        from shown group by all
    )
    select moment as "Moment", series as "Series", amount as "{{unit}}" from (
        from points
        union all
        select unnest([min(moment), max(moment)]), 'Limit', (select min(allowed) from months) from points
    ) order by series desc, moment
"""
_YEAR = _CURVE.format("true", "day + interval 12 hours")
_DAY = _CURVE.format("day = (select arg_max(day, (power, -second)) from loads where number in (0, $1))", "local_time")


def _units(study: Study) -> tuple[str, str]:
    table = study.bill.contract.readings
    return load_curve.power_unit(table), "m3" if table.measure == "m3" else "kWh"


def _as_json(study: Study) -> dict[str, Any]:
    power, energy = (unit.lower().replace("/", "") for unit in _units(study))
    fit = (
        f"peak as peak_{power}, headroom as headroom_{power}, hours_above, above as above_{energy}, "
        f"outside_block as outside_block_{energy}, offtake as offtake_{energy}, amount_eur"
    )
    found = []
    for number, variant in enumerate(study.variants):

        def rows(query: str, number: int = number) -> list[sql.Row]:
            return sql.rows(study.connection, query, number)

        (total,) = rows(f"""
            select fits, fits_connection, {fit}, change_eur, is_provisional, is_incomplete, advised_capacity,
                advised_category, advised_600_hours, advised_amount_eur, caveats, no_advice_reason
            from totals where number = ?
        """)
        found.append(
            {"name": variant.name(ENGLISH), **total}
            | {"months": rows(f"select month, {fit} from months where number = ? order by month")}
            | {"effects": rows(f"select #1 as component, #2 as effect, #3 as change_eur from ({_EFFECTS})")}
            | {"findings": [{name.lower(): text for name, text in one.items()} for one in study.findings[number]]}
        )
    return {"variants": found, "assumptions": _assumptions(study, ENGLISH) + study.doubts}


def _assumptions(study: Study, tr: Language) -> list[str]:
    lines = [tr("These are network charges only, without energy prices or the cost of equipment.")]
    if battery := next((variant.battery for variant in study.variants if variant.battery), None):
        lines.append(
            tr(
                "A battery is the best case: it foresees each month's load. Its round trip is {percent}%, and its "
                "losses are billed.",
                percent=tr.number(round(Decimal(100 * battery.round_trip), 2)),
            )
        )
    if sql.value(study.connection, "select contracted_capacity is null from limits"):
        lines.append(tr("Without a contract, the limit is the connection's capacity, over all phases together."))
    else:
        lines.append(tr("Under today's contract, a peak above it is billed as the codes say."))
    return lines


def _named(study: Study, names: list[str], tr: Language) -> str:
    others = [name for variant in study.variants if (name := variant.name(tr)) not in names]
    if len(others) >= len(names):
        return "; ".join(names)
    return tr("All but {names}", names="; ".join(others)) if others else tr("All")


def _remarks(study: Study, tr: Language) -> list[sql.Row]:
    """Each once, with the variants that it concerns."""
    found: dict[str, list[str]] = {}
    for row in sql.rows(study.connection, "from totals order by number"):
        own = [tr("The load does not keep to the block, so its charge is no saving.")] * bool(row["outside_block"])
        own += [tr("The peak is above the block's contract, so its charge is no saving.")] * row["exceeds_block"]
        if row["hours_above"] and study.variants[row["number"]].battery:
            own.append(
                tr("The battery lowers only the peak. It may charge above the contract, which adds hours above.")
            )
        own += [tr("The peak is above the capacity of the connection.")] * (not row["fits_connection"])
        own += [tr("Best contract: {caveat}", caveat=one) for one in tr.sentences(row["caveats"])]
        own += [tr("No advice: {reason}", reason=one) for one in tr.sentences(row["no_advice_reason"])]
        for text in dict.fromkeys(own):
            found.setdefault(text, []).append(study.variants[row["number"]].name(tr))
    return [{"Details": text, "Variant": _named(study, names, tr)} for text, names in found.items()]


def _panel(study: Study, tr: Language, title: str, query: str, *parameters: int, show: str = "table") -> panels.Panel:
    power, energy = _units(study)
    rows = sql.rows(study.connection, query, *parameters)
    for row in (row for row in rows if "Variant" in row):
        row["Variant"] = study.variants[row["Variant"]].name(tr)
    panel = panels.of_rows({"show": show}, rows, tr, power)
    panel.title, panel.headers = title, [header.replace("{energy}", energy) for header in panel.headers]
    return panel


def _overview(study: Study, tr: Language) -> list[panels.Panel]:
    return [_panel(study, tr, tr("Does it fit?"), _FIT), _panel(study, tr, tr("What it costs"), _COST)]


def _findings(study: Study) -> list[dict[str, str]]:
    return [
        one | {"Details": f"{variant.name(ENGLISH)}: " * bool(number) + one["Details"]}
        for number, (variant, own) in enumerate(zip(study.variants, study.findings, strict=True))
        for one in own
    ]


def _print(study: Study, scope: Scope) -> None:
    say("\n" + "\n".join(about(study.bill, scope, ENGLISH) + _assumptions(study, ENGLISH)))
    for panel in _overview(study, ENGLISH):
        say(f"\n{panel.title}", style="bold")
        show_table(panel.headers, ([cell.text for cell in row] for row in panel.rows), panel.is_number)
    say(f"\nHeadroom by month, {_units(study)[0]}", style="bold")
    months = study.connection.execute("select distinct strftime(month, '%Y-%m') from months order by 1").fetchall()
    rooms = "select list(headroom::decimal(18, 1) order by month) from months group by number order by number"
    named = zip(study.variants, study.connection.execute(rooms).fetchall(), strict=True)
    show_table(["Variant", *(month for (month,) in months)], ([one.name(ENGLISH), *own] for one, (own,) in named))
    say()
    for remark in _remarks(study, ENGLISH):
        say(f"{remark['Details']} ({remark['Variant']})")
    say_findings(_findings(study), study.doubts)


def _page(study: Study, scope: Scope, tr: Language) -> str:
    told = " ".join(about(study.bill, scope, tr) + _assumptions(study, tr))
    board = render.Filled("whatif", tr("What if"), told, "", {"": _overview(study, tr)})
    details = _remarks(study, tr) + [{"Details": text, "Variant": ""} for text in study.doubts]
    board.sections[""] += [panels.of_rows({"title": "Caveats"}, details, tr)] * bool(details)
    for number, variant in list(enumerate(study.variants))[1:]:
        own = [
            _panel(study, tr, tr("Highest of the day"), _YEAR, number, show="curve"),
            _panel(study, tr, tr("The day of the highest peak"), _DAY, number, show="curve"),
            _panel(study, tr, tr("By month"), _MONTHS, number),
            _panel(study, tr, tr("Why the charges differ"), _EFFECTS, number),
        ]
        board.sections[variant.name(tr)] = [panel for panel in own if panel.rows]
    named = zip(study.variants, study.findings, strict=True)
    if found := [{"Variant": variant.name(tr), **one} for variant, own in named for one in for_a_page(own, tr)]:
        board.sections[tr("Findings")] = [panels.of_rows({}, found, tr)]
    return render.html(scope, tr, [board], [], is_alone=True)


def show(study: Study, is_json: bool, page: Path | None, language: str) -> None:
    with open_scope(study.bill.warehouse, Filters(account=study.bill.days.ean)) as scope:
        if page:
            write_page(page, _page(study, scope, Language(language)))
        if is_json:
            print(as_json(_as_json(study)))
        else:
            _print(study, scope)
    if page:
        say(f"\nOpen the page in a browser: {page.resolve()}", stderr=is_json)
