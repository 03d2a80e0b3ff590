"""Network charges under the Dutch tariff codes. `bill` and `refresh` are the commands of those names.

The package reads input files, runs the dbt project, audits and publishes. It never works out a charge itself.
"""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from nettarief.api import Billed, Refreshed, bill, refresh
    from nettarief.core.errors import InputError, NettariefError, UsageError

__all__ = ["Billed", "InputError", "NettariefError", "Refreshed", "UsageError", "bill", "refresh"]


def __getattr__(name: str) -> object:
    """The imports take a second, which `nettarief --help` need not wait for."""
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from nettarief import api
    from nettarief.core import errors

    return getattr(errors if name.endswith("Error") else api, name)
