"""Serves the dashboards to this machine alone. Nothing is written, and nothing is kept between requests."""

import re
import socket
from collections.abc import Iterator
from datetime import date
from itertools import chain
from pathlib import Path
from typing import Any
from urllib.parse import parse_qsl, urlencode, urlsplit

import uvicorn
from starlette.applications import Starlette
from starlette.exceptions import HTTPException
from starlette.middleware import Middleware
from starlette.middleware.trustedhost import TrustedHostMiddleware
from starlette.requests import Request
from starlette.responses import FileResponse, HTMLResponse, PlainTextResponse, Response, StreamingResponse
from starlette.routing import Route

from nettarief.core.console import say
from nettarief.core.errors import NettariefError
from nettarief.core.period import parse_month
from nettarief.outputs.language import Language
from nettarief.pages import charts, download, render
from nettarief.pages.filters import BY_COLUMN, Filters
from nettarief.pages.panels import boards
from nettarief.pages.render import Filled, Served
from nettarief.pages.report import ACCOUNT
from nettarief.pages.scope import Scope, open_scope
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


def _language(request: Request) -> Language:
    return Language("nl" if request.query_params.get("language", request.app.state.language) == "nl" else "en")


class Visit:
    """One request for a board. It takes only the filters that the board names."""

    def __init__(self, request: Request, name: str, account: str | None = None) -> None:
        self.warehouse: Warehouse = request.app.state.warehouse
        self.given = {
            key: value.replace("\0", "").strip() for key, value in request.query_params.items() if value.strip()
        }
        self.name, self.tr = name, _language(request)
        read: dict[str, Any] = {"first": parse_month, "last": parse_month, "day": date.fromisoformat}
        taken = {}
        for key in (key for key in boards()[name].get("filters", _CARRIED[:-1]) if key in self.given):
            try:
                taken[key] = read.get(key, str)(self.given[key])
            except ValueError:
                raise HTTPException(400, self.tr("The filter {name} is no month or day.", name=key)) from None
        if "first" in taken and taken["first"] > taken.get("last", taken["first"]):
            taken["first"], taken["last"] = taken["last"], taken["first"]
        self.filters = Filters(account=account, **taken)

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
        """The file's name comes first."""
        board, filters = boards()[self.name], self.filters
        with open_scope(self.warehouse, filters) as scope:
            for heading, key, spec, connection in render.queries(self.warehouse, scope, board):
                if key == self.given["csv"]:
                    months = [f"{end:%Y-%m}" for end in (filters.first, filters.last) if end]
                    parts = [self.tr(spec.get("title") or board["title"]), heading, filters.account, filters.operator]
                    commodity = filters.commodity and self.tr.word(filters.commodity)
                    yield download.file_name(*parts, commodity, *self._narrowed().values(), *dict.fromkeys(months))
                    is_dutch = self.given.get("format") == "dutch-csv"
                    yield from download.chunks(connection, spec["sql"], scope.unit, self.tr, is_dutch)

    def _download(self) -> Response:
        chunks = self._rows()
        if (name := next(chunks, None)) is None:
            raise HTTPException(404, self.tr("This page has no such table."))
        saved, header = {"Content-Disposition": f'attachment; filename="{name}"'}, "\ufeff" + next(chunks)
        return StreamingResponse(chain([header], chunks), media_type="text/csv", headers=_HEADERS | saved)

    def _narrowed(self) -> dict[str, str]:
        """The filters that a link brought, and that the form has no field for."""
        own = {name: getattr(self.filters, name) for name in BY_COLUMN if name not in _CARRIED}
        return {
            name: self.tr.category(value)
            if name == "category"
            else self.tr.word(f"too_{value}" if name == "side" else value)
            for name, value in own.items()
            if value
        }

    def _page(self, scope: Scope, board: Filled, served: Served, status: int = 200) -> Response:
        tr, listed = self.tr, [name for name, one in boards().items() if not one.get("is_a_list") and name != ACCOUNT]
        linked = [Filled(name, tr(boards()[name]["title"]), "", "", link=self.url(f"/{name}")) for name in listed]
        linked[0].link = self.url("/")
        operators, commodities = scope.connection.execute(_CHOICES).fetchall()[0]
        # The form has a month as its first day, and a name that is not in its list all the same.
        given = self.given | {end: str(month) for end in ("first", "last") if (month := getattr(self.filters, end))}
        operators = [*dict.fromkeys([*(operators or []), *filter(None, [self.filters.operator])])]
        form = {"given": given, "operators": operators, "commodities": commodities or []}
        form |= {"months": scope.value(_MONTHS), "is_account": bool(self.filters.account)}
        form["narrowed"] = self._narrowed()
        text = render.html(scope, tr, [board], linked, served=served, form=form, script_link=f"/{render.SCRIPT}")
        return HTMLResponse(text, status, _HEADERS)

    def _is_known(self, scope: Scope) -> bool:
        return any(scope.value(f"select count(*) from whole.{mart}") for mart in _KNOWN)

    def answer(self) -> Response:
        page = self.given.get("page", "1")
        if not re.fullmatch(r"[1-9]\d{0,8}", page, re.ASCII):
            raise HTTPException(400, self.tr("A page is a number from 1."))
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


def _forms(_: Request) -> Response:
    return FileResponse(Path(__file__).parent / "static/forms.js")


def _refused(request: Request, error: Exception) -> Response:
    assert isinstance(error, HTTPException)
    tr = _language(request)
    usual = {"Not Found": tr("There is no such page."), "Method Not Allowed": tr("These pages can only be read.")}
    return PlainTextResponse(
        usual.get(error.detail, error.detail), error.status_code, _HEADERS | dict(error.headers or {})
    )


def _unavailable(request: Request, error: Exception) -> Response:
    tr = _language(request)
    told = tr("The warehouse cannot be opened. Close any program that writes to it, or refresh it.")
    return PlainTextResponse(told if tr.is_dutch else str(error), 503, _HEADERS)


def application(warehouse: Warehouse, language: str) -> Starlette:
    routes = [Route("/", _board), Route(f"/{render.SCRIPT}", _script), Route("/account/{account:path}", _account)]
    # Another site can point its name at 127.0.0.1, and would then read these pages from the user's browser.
    hosts = Middleware(TrustedHostMiddleware, allowed_hosts=[HOST, "localhost"])
    app = Starlette(
        routes=[*routes, Route("/forms.js", _forms), Route("/{name}", _board)],
        middleware=[hosts],
        exception_handlers={NettariefError: _unavailable, HTTPException: _refused},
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
