"""What a page is narrowed to, and how that applies to a table with given columns."""

from collections.abc import Collection
from dataclasses import dataclass
from datetime import date

from nettarief.core import sql
from nettarief.outputs.holder import Holder

BY_COLUMN = "operator", "commodity", "component", "category", "status", "code", "severity", "cause", "side"
PERIOD = "period"
_ACCOUNTS = "account_id", "ean", "group_id", "shipper"


@dataclass(frozen=True)
class Filters:
    operator: str | None = None
    commodity: str | None = None
    first: date | None = None
    last: date | None = None
    account: str | None = None
    component: str | None = None
    category: str | None = None
    status: str | None = None
    code: str | None = None
    severity: str | None = None
    cause: str | None = None
    side: str | None = None
    # A board's own queries use these, as variables.
    q: str | None = None
    day: date | None = None
    holder: Holder | None = None
    """One of an account's several customers, if the page may show no other."""
    is_private: bool = False
    """The page is for the account's customer, so it has no names or amounts of others."""

    def of_account(self, columns: Collection[str]) -> str:
        own = [f"{name} = {sql.literal(self.account)}" for name in _ACCOUNTS if self.account and name in columns]
        parts = [f"({' or '.join(own)})"] * bool(own)
        return " and ".join([*parts, self.holder.condition(columns)] if self.holder and own else parts) or "true"

    def condition(self, columns: Collection[str]) -> str:
        """A row without a month, an operator or a commodity is about all."""
        wanted = {name: value for name in BY_COLUMN if (value := getattr(self, name)) and name in columns}
        parts = [
            f"({name} = {sql.literal(value)}{f' or {name} is null' * (name in ('operator', 'commodity'))})"
            for name, value in wanted.items()
        ]
        for sign, end in {">=": self.first, "<=": self.last}.items():
            if end and "month" in columns:
                parts.append(f"(month is null or month {sign} '{end}')")
        return " and ".join(parts) or "true"

    def ignored_by(self, columns: Collection[str]) -> set[str]:
        ignored = {name for name in BY_COLUMN if getattr(self, name) and name not in columns}
        return ignored | ({PERIOD} if (self.first or self.last) and "month" not in columns else set())
