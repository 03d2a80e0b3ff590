"""Serves the dashboards to this machine alone. Nothing is written, and nothing is kept between requests."""

import csv
import io
import re
import socket
from collections.abc import Iterator
from dataclasses import fields
from datetime import date
from decimal import Decimal
from itertools import chain
from urllib.parse import parse_qsl, urlencode, urlsplit

import uvicorn
from starlette.applications import Starlette
from starlette.exceptions import HTTPException
from starlette.middleware import Middleware
from starlette.middleware.trustedhost import TrustedHostMiddleware
from starlette.requests import Request
from starlette.responses import HTMLResponse, PlainTextResponse, Response, StreamingResponse
from starlette.routing import Route

from nettarief.core.console import say
from nettarief.core.errors import NettariefError
from nettarief.core.period import parse_month
from nettarief.outputs.explain import calculation
from nettarief.outputs.export import FORMULA
from nettarief.outputs.language import Language
from nettarief.pages import charts, render
from nettarief.pages.panels import boards
from nettarief.pages.render import Filled, Served
from nettarief.pages.report import ACCOUNT
from nettarief.pages.scope import Filters, Scope, open_scope
from nettarief.warehouse.folder import Warehouse

HOST = "127.0.0.1"
_CARRIED = ("operator", "commodity", "first", "last", "language")
"""What a link to another page takes along."""
_HEADERS = {"X-Content-Type-Options": "nosniff", "X-Frame-Options": "DENY", "Cache-Control": "no-store"}
_KNOWN = ("fct_charges", "dim_connections", "fct_findings", "fct_invoice_lines", "fct_invoice_checks")
_MONTHS = "select generate_series(first_month, last_month, interval 1 month)::date[] from published.audit.refresh"
_CHOICES = """
    select list(distinct operator order by operator), list(distinct commodity order by commodity)
    from published.marts.fct_revenue_monthly
"""


def _filters(given: dict[str, str], account: str | None) -> Filters:
    read = {"first": parse_month, "last": parse_month, "day": date.fromisoformat}
    names = {field.name for field in fields(Filters)} & given.keys() - {"account"}
    if account:  # An account has one operator and commodity, whatever the list that led to it was narrowed to.
        names -= {"operator", "commodity"}
    try:
        return Filters(account=account, **{name: read.get(name, str)(given[name]) for name in names})  # type: ignore[arg-type]
    except ValueError as error:
        raise HTTPException(400, f"A filter cannot be read: {error}") from None


def _csv_cell(value: object) -> object:
    """As in `export`, text that a spreadsheet would run gets a quote in front."""
    if isinstance(value, dict):
        return calculation(value)
    if isinstance(value, str) and re.match(FORMULA, value):
        return f"'{value}"
    return f"{value:f}" if isinstance(value, Decimal) else value


class Visit:
    """One request for a board."""

    def __init__(self, request: Request, name: str, account: str | None = None) -> None:
        self.warehouse: Warehouse = request.app.state.warehouse
        self.given = {
            key: value.replace("\0", "").strip() for key, value in request.query_params.items() if value.strip()
        }
        self.name, self.filters = name, _filters(self.given, account)
        self.tr = Language("nl" if self.given.get("language", request.app.state.language) == "nl" else "en")

    def url(self, target: str = "", **changes: object) -> str:
        """Of another page, or with no target of this one."""
        parts = urlsplit(target)
        kept = {
            key: value
            for key, value in self.given.items()
            if key in _CARRIED or not (parts.path or key in ("panel", "page"))
        }
        query = urlencode(
            {key: value for key, value in (kept | dict(parse_qsl(parts.query)) | changes).items() if value}
        )
        return f"{parts.path}{'?' * bool(query or not parts.path)}{query}{'#' * bool(parts.fragment)}{parts.fragment}"

    def _rows(self) -> Iterator[str]:
        with open_scope(self.warehouse, self.filters) as scope:
            for _, key, spec, connection in render.queries(self.warehouse, scope, boards()[self.name]):
                if key == self.given["csv"]:
                    cursor = connection.execute(spec["sql"])
                    shown = {at: column[0] for at, column in enumerate(cursor.description) if column[0][0] != "_"}
                    rows: list = [{at: self.tr(name).replace("{unit}", scope.unit) for at, name in shown.items()}]
                    while rows:
                        csv.writer(text := io.StringIO()).writerows(
                            [_csv_cell(row[at]) for at in shown] for row in rows
                        )
                        yield text.getvalue()
                        rows = cursor.fetchmany(10_000)

    def _download(self) -> Response:
        chunks = self._rows()
        if (header := next(chunks, None)) is None:
            raise HTTPException(404, "This page has no such table.")
        saved = {"Content-Disposition": f'attachment; filename="{self.name}.csv"'}
        return StreamingResponse(chain(["\ufeff" + header], chunks), media_type="text/csv", headers=_HEADERS | saved)

    def _page(self, scope: Scope, board: Filled, served: Served, status: int = 200) -> Response:
        tr, listed = self.tr, [name for name, one in boards().items() if not one.get("is_a_list") and name != ACCOUNT]
        linked = [Filled(name, tr(boards()[name]["title"]), "", "", link=self.url(f"/{name}")) for name in listed]
        linked[0].link = self.url("/")
        operators, commodities = scope.connection.execute(_CHOICES).fetchall()[0]
        form = {"given": self.given, "operators": operators or [], "commodities": commodities or []}
        form |= {"months": scope.value(_MONTHS), "is_account": bool(self.filters.account)}
        text = render.html(scope, tr, [board], linked, served=served, form=form, script_link=f"/{render.SCRIPT}")
        return HTMLResponse(text, status, _HEADERS)

    def _is_known(self, scope: Scope) -> bool:
        return any(scope.value(f"select count(*) from marts.{mart}") for mart in _KNOWN)

    def answer(self) -> Response:
        page = self.given.get("page", "1")
        if not re.fullmatch(r"[1-9]\d{0,8}", page, re.ASCII):
            raise HTTPException(400, "A page is a number from 1.")
        served = Served(self.url, self.given.get("panel", ""), int(page))
        with open_scope(self.warehouse, self.filters) as scope:
            if self.filters.account and not self._is_known(scope):
                unknown = Filled(
                    "", self.tr("Unknown account"), "", self.tr("There is no such account. Try the search.")
                )
                return self._page(scope, unknown, served, 404)
            if "csv" not in self.given:
                return self._page(scope, render.fill(self.warehouse, scope, self.name, self.tr, served), served)
        return self._download()


def _board(request: Request) -> Response:
    name = request.path_params.get("name", next(iter(boards())))
    if name not in boards() or name == ACCOUNT:
        raise HTTPException(404)
    return Visit(request, name).answer()


def _account(request: Request) -> Response:
    return Visit(request, ACCOUNT, request.path_params["account"].replace("\0", "").strip() or "?").answer()


def _script(_: Request) -> Response:
    return Response(charts.script(), media_type="text/javascript", headers={"Cache-Control": "max-age=3600"})


def _unavailable(_: Request, error: Exception) -> Response:
    return PlainTextResponse(str(error), 503, _HEADERS)


def application(warehouse: Warehouse, language: str) -> Starlette:
    routes = [Route("/", _board), Route(f"/{render.SCRIPT}", _script), Route("/account/{account:path}", _account)]
    # Another site can point its name at 127.0.0.1, and would then read these pages from the user's browser.
    hosts = Middleware(TrustedHostMiddleware, allowed_hosts=[HOST, "localhost"])
    app = Starlette(
        routes=[*routes, Route("/{name}", _board)],
        middleware=[hosts],
        exception_handlers={NettariefError: _unavailable},
    )
    app.state.warehouse, app.state.language = warehouse, language
    return app


def serve(warehouse: Warehouse, port: int, language: str) -> None:
    warehouse.read().close()
    try:
        listener = socket.create_server((HOST, port))
    except OSError as error:
        raise NettariefError(f"Port {port} cannot be used: {error.strerror}. Choose another with --port.") from None
    say(f"Open http://{HOST}:{listener.getsockname()[1]}/ in a browser. Ctrl-C stops the server.")
    uvicorn.Server(uvicorn.Config(application(warehouse, language), log_level="warning")).run([listener])
