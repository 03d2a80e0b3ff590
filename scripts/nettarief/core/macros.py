"""The project's macros without dbt, so that SQL which runs outside a build shares its arithmetic with the models."""

from collections.abc import Callable
from functools import cache
from types import SimpleNamespace
from typing import Any

import jinja2

from nettarief.core.project import PROJECT


class _Return(Exception):
    pass


def _return(value: object) -> None:
    raise _Return(value)


def _catching(macro: Callable[..., Any]) -> Callable[..., Any]:
    def call(*arguments: object, **named: object) -> Any:
        try:
            return macro(*arguments, **named)
        except _Return as returned:
            return returned.args[0]

    return call


@cache
def macros() -> SimpleNamespace:
    """Those at the top of the folder `macros`, in DuckDB's dialect. Each is compiled when it is first called."""
    environment = jinja2.Environment(extensions=["jinja2.ext.do"])
    parsed = [environment.parse(path.read_text(encoding="utf-8")) for path in (PROJECT / "macros").glob("*.sql")]
    definitions = {macro.name: macro for tree in parsed for macro in tree.find_all(jinja2.nodes.Macro)}

    @cache
    def compiled(name: str) -> Callable[..., Any]:
        tree = jinja2.nodes.Template([definitions[name]])
        tree.set_environment(environment)
        template = environment.from_string(tree)
        return _catching(getattr(template.module, name))

    def lazily(name: str) -> Callable[..., Any]:
        return lambda *arguments, **named: compiled(name)(*arguments, **named)

    found = {name: lazily(name) for name in definitions}
    adapter = SimpleNamespace(dispatch=lambda name: found[f"default__{name}"])
    environment.globals |= found | {"return": _return, "adapter": adapter}
    return SimpleNamespace(**found)
