"""Which months of its year a dossier covers."""

from dataclasses import dataclass
from datetime import date

from nettarief.core import sql
from nettarief.core.errors import NettariefError

# A month before the billed period is missed if the register has a connection in it that the ledger should invoice.
_MISSED = """
    with months as (select make_date($year, unnest(range(1, 13)), 1) as month)
    select month from months
    where month not between $first and $last and (
        month in (select month from marts.fct_invoice_lines)
        or (month < $first and coalesce(month >= $live_from::date, true) and exists (
            from marts.dim_connections where valid_from <= last_day(month) and coalesce(valid_to >= month, true)
        ))
    ) order by month
"""


@dataclass(frozen=True)
class Coverage:
    year: int
    first: date
    last: date
    missed: list[date]
    live_from: date | None

    @property
    def limit(self) -> str | None:
        """What a reader must know, if the dossier is not of the whole year."""
        covered = f"It covers only {self.first:%Y-%m} to {self.last:%Y-%m}"
        if self.missed:
            months = ", ".join(f"{month:%Y-%m}" for month in self.missed)
            return f"This dossier is incomplete. {covered}, and lacks the charges of {months}."
        if self.last.month < 12:
            return f"This is an interim dossier. {covered}; no later month is billed or invoiced yet."
        return None


def coverage(
    connection: sql.Connection, refresh: sql.Row, year: int, live_from: date | None, is_partial: bool
) -> Coverage:
    first, last = refresh["first_month"], refresh["last_month"]
    if not first.year <= year <= last.year:
        raise NettariefError(f"The warehouse bills no month of {year}. Refresh with --from and --to in that year.")
    given = {"year": year, "first": first, "last": last, "live_from": live_from}
    missed = [month for (month,) in connection.execute(_MISSED, given).fetchall()]
    if missed and not is_partial:
        raise NettariefError(
            f"The billed period is {first:%Y-%m} to {last:%Y-%m}, so a dossier of {year} would lack "
            f"{', '.join(f'{month:%Y-%m}' for month in missed)}. Refresh with --from {min(first, missed[0]):%Y-%m} "
            f"--to {max(last, missed[-1]):%Y-%m} first, or add --partial for a dossier that says what it lacks."
        )
    return Coverage(year, max(first, date(year, 1, 1)), min(last, date(year, 12, 1)), missed, live_from)
