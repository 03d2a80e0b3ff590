"""Renders the project's macros without dbt, so that property tests can run thousands of values through them."""

from types import SimpleNamespace

import jinja2

from support import ROOT


class _Return(Exception):
    pass


def _return(value):
    raise _Return(value)


def _catching(macro):
    def call(*arguments, **named):
        try:
            return macro(*arguments, **named)
        except _Return as returned:
            return returned.args[0]

    return call


def load_macros(engine="default"):
    found = {"return": _return}
    found["adapter"] = SimpleNamespace(dispatch=lambda name: found[f"{engine}__{name}"])
    environment = jinja2.Environment(extensions=["jinja2.ext.do"])
    parsed = [environment.parse(path.read_text()) for path in (ROOT / "macros").rglob("*.sql")]
    definitions = [macro for tree in parsed for macro in tree.find_all(jinja2.nodes.Macro)]
    environment.globals |= found | {
        one.name: lambda *a, _name=one.name, **k: found[_name](*a, **k) for one in definitions
    }
    for macro in definitions:
        template = environment.from_string(jinja2.nodes.Template([macro]).set_environment(environment))
        found[macro.name] = _catching(getattr(template.module, macro.name))
    return SimpleNamespace(**found)
