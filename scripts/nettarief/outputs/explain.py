"""Shows how each line of an account's month came about. It only words what the warehouse holds."""

from datetime import date

from nettarief.core import sql
from nettarief.core.console import plain, say
from nettarief.core.errors import NettariefError
from nettarief.core.period import month_end
from nettarief.core.seeds import measured_components
from nettarief.outputs.language import ENGLISH, Language
from nettarief.warehouse.folder import Warehouse

_LINES_WITH_RULES = """
    select charges.*, rules.law, rules.article, rules.article_2026
    from marts.fct_charges as charges left join marts.dim_rules as rules using (rule_id)
"""


def calculation(line: sql.Row, tr: Language = ENGLISH) -> str:
    """Of a charge or of a ledger line, which leaves the quantity's unit to the rate's."""
    unit = "" if line.get("quantity_unit", "connection") == "connection" else f" {tr.unit(line['quantity_unit'])}"
    terms = [tr.number(line["quantity"]) + unit, f"{tr.number(line['rate'])} {tr.unit(line['unit'])}"]
    days, whole = line["time_numerator"], line["time_denominator"]
    if line["unit"].endswith("/year") and whole == 12 * month_end(line["month"]).day:
        terms += ["1/12", tr("{count} days", count=f"{days}/{whole // 12}")]
    elif whole > 1:
        terms.append(tr("{count} days", count=f"{days}/{whole}"))
    elif line["unit"].endswith("/day"):
        terms.append(tr("{count} days", count=days))
    if line["share_numerator"] != line["share_denominator"]:
        above, below = line["share_numerator"], line["share_denominator"]
        while above % 10 == 0 and below % 10 == 0 and below > 100:
            above, below = above // 10, below // 10
        terms.append(f"{above}/{below}")
    return " x ".join(terms)


def citation(rule: sql.Row) -> str:
    if rule["article"] == rule["article_2026"] == "none":
        return f"{rule['law']}, no article"
    if "cited_article" in rule:
        return f"{rule['law']}, article {rule['cited_article']}"
    # A warehouse that was published without that column gets both numberings.
    articles = [rule["article"], f"from 2026: {rule['article_2026']}"]
    return f"{rule['law']}, article {'; '.join(part for part in articles if not part.endswith('none')) or 'none'}"


def details(line: sql.Row) -> dict[str, str]:
    facts = {"Arithmetic": f"{calculation(line)} = EUR {line['amount_eur']:,}"}
    if line["peak_at_local"]:
        offset = (line["peak_at_local"] - line["peak_at_utc"]).seconds // 3600
        peak = f"{plain(line['peak_value'])} {line['quantity_unit']}"
        moment = f"{line['peak_at_local']:%a %Y-%m-%d %H:%M} (UTC+{offset})"
        facts["Peak"] = f"{peak} in the interval from {moment}, in {line['peak_file']}"
        if line["peak_factor"] is not None:
            facts["Factor"] = f"{peak} x factor {plain(line['peak_factor'])}"
    if line["note"]:
        facts["Note"] = line["note"]
    if line.get("doubt"):
        facts["Doubt"] = line["doubt"]
    facts["Rule"] = f"{line['rule_id']}: {citation(line)}"
    facts["Tariff"] = f"{line['tariff_source']} ({line['tariff_evidence']})"
    return facts


def quantity_source(line: sql.Row, register: list[sql.Row], figures_from: str | None) -> str:
    if line["component"] in measured_components() or line["rule_id"].startswith("electricity.overrun"):
        if line["segment"] == "transmission":
            return "Measured: the hourly flows"
        if "overrun" in line["rule_id"] or line["component"] == "day_overrun":
            return (
                f"Measured: the peak in {line['peak_file']}" if line["peak_file"] else "Measured: the peak of the note"
            )
        return f"Monthly figures: {figures_from}" if figures_from else "Measured: the interval readings"
    rows = (row for row in register if row["connection_id"] == line["connection_id"])
    if line["rule_id"].startswith(("electricity.", "general.", "gas.c", "gas.t")) and (row := next(rows, None)):
        return f"The register: {row['source_name']}, row {row['source_row']}"
    return "Given in the input" + f": {line['line_ref']}" * bool(line["line_ref"])


def title(line: sql.Row) -> str:
    name = " ".join(filter(None, (line["component"], line["line_ref"])))
    days = f"{line['first_day']} to {line['last_day']}"
    return f"{name}: {line['operator']} {line['category']}, {days}, {line['status']}, VAT {line['vat_rate']:.0%}"


def explain(warehouse: Warehouse, account: str, month: date) -> None:
    with warehouse.read() as connection:
        order = "order by commodity, component, first_day, line_ref"
        lines = sql.rows(connection, f"{_LINES_WITH_RULES} where account_id = ? and month = ? {order}", account, month)
        findings = sql.rows(
            connection,
            "select * from marts.fct_findings where account_id = ? and coalesce(month = ?, true) order by all",
            account,
            month,
        )
        register = sql.rows(
            connection, "select * from marts.dim_connections where ean = ? order by valid_from", account
        )
        usage = sql.with_columns("marts.fct_usage_monthly", {"figures_from": "text"})
        figures_from = sql.value(
            connection, f"select figures_from from {usage} where ean = ? and month = ?", account, month
        )
        refresh = sql.rows(connection, "select * from audit.refresh")[0]
    if not refresh["first_month"] <= month <= refresh["last_month"]:
        billed = f"{refresh['first_month']:%Y-%m} to {refresh['last_month']:%Y-%m}"
        raise NettariefError(
            f"{month:%Y-%m} is not in the warehouse, which bills {billed}. Refresh with --from and --to."
        )
    if not (lines or findings or register):
        raise NettariefError(f"{account} has no charges in {month:%Y-%m} and is not in the register. Check the id.")
    say(f"{account}, {month:%Y-%m}", style="bold")
    billed_rows = {line["connection_id"] for line in lines}
    for row in (row for row in register if row["connection_id"] in billed_rows or not lines):
        holder = f"{row['customer']}, " if row["customer"] else ""
        days = f"{row['valid_from']} to {row['valid_to'] or 'open'}"
        say(f"{holder}{row['size']}, {days} ({row['source_name']}, row {row['source_row']})")
        if row["category"]:
            say(f"Category {row['category']}: {row['category_reason']}")
    for line in lines:
        say(f"\n{title(line)}", style="bold")
        for label, text in (details(line) | {"Quantity": quantity_source(line, register, figures_from)}).items():
            say(f"  {label:<11}{text}")
    total = f"Total EUR {sum(line['amount_eur'] for line in lines):,} without VAT"
    say(f"\n{total if lines else 'No charges in this month.'}", style="bold")
    for finding in findings:
        say(f"{finding['severity']} {finding['code']}: {finding['message']}")
