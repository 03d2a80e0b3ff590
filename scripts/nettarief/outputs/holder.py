"""One customer of an account that has had several. What is sent to or for it shows nothing of the others."""

from collections.abc import Collection
from dataclasses import dataclass
from datetime import date

from nettarief.core import sql
from nettarief.core.errors import NettariefError
from nettarief.core.period import month_end

# A spell is a customer's unbroken time with the account.
_SPELLS = """
    with lines as (
        select distinct customer, {customer_id} as holder, first_day, last_day from {charges} where account_id = ?
    ),
    ordered as (select *, holder is distinct from lag(holder) over (order by first_day, last_day) as is_new from lines),
    numbered as (select *, count(*) filter (is_new) over (order by first_day, last_day) as spell from ordered)
    select arg_max_null(customer, last_day) as customer, min(first_day) as first_day, max(last_day) as last_day
    from numbered group by spell order by spell
"""


@dataclass(frozen=True)
class Holder:
    customer: str | None
    first_day: date
    last_day: date

    def has_month(self, month: date) -> bool:
        return self.first_day <= month and month_end(month) <= self.last_day

    def condition(self, columns: Collection[str]) -> str:
        """A row about a month that was shared is left out, unless it is an error, which bears on the charges."""
        first, last = f"date '{self.first_day}'", f"date '{self.last_day}'"
        if "valid_from" in columns:
            return f"valid_from <= {last} and coalesce(valid_to >= {first}, true)"
        if "first_day" in columns:
            return f"first_day >= {first} and last_day <= {last}"
        if "day" in columns:
            return f"day between {first} and {last}"
        own = f"month >= {first} and last_day(month) <= {last}" if "month" in columns else "true"
        is_touched = f"coalesce(last_day(month) >= {first} and month <= {last}, true)"
        return f"({own} or (severity = 'error' and {is_touched}))" if "severity" in columns else own


def holder_of(connection: sql.Connection, account: str, customer: str | None) -> Holder | None:
    """The last customer, or the one that is named. Nothing if the account has had only one."""
    charges = sql.with_columns("marts.fct_charges", {"customer_id": "text"})
    query = _SPELLS.format(customer_id="coalesce(customer_id, lower(customer))", charges=charges)
    spells = [Holder(**row) for row in sql.rows(connection, query, account)]
    named = [one for one in spells if not customer or (one.customer or "").lower() == customer.strip().lower()]
    if spells and not named:
        known = ", ".join(dict.fromkeys(str(one.customer) for one in spells))
        raise NettariefError(f"{account} has no customer {customer}. It has {known}; correct --customer.")
    return named[-1] if len(spells) > 1 else None
