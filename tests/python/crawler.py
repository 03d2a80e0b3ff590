"""Follows a page's figures to their lists, and tries its filters."""

import re
from decimal import Decimal
from urllib.parse import urlsplit

from served import text_of

LISTS = {"/accounts": "EUR", "/differences": "Difference, EUR", "/contracts": "Saving a year, EUR", "/findings": None}
"""Each with the column that adds up to its total. Findings are counted."""


def _number(text):
    return Decimal(text.replace(",", ""))


def _figure(link):
    """That of a tile, or the last of a row."""
    cells = [link] if link.getparent().tag == "dd" else link.xpath("ancestor::tr/td[contains(@class, ' n')]")
    return _number(text_of(cells[-1]))


def check_links(site, paths):
    """Every linked figure equals its list's total, and that the list's rows. Returns how many there were."""
    count = 0
    for path in paths:
        for link in site.page(path).xpath("//main//td//a | //dd/a"):
            if (target := urlsplit(link.get("href")).path) not in LISTS:
                continue
            total, column = site.page(link.get("href")).get_element_by_id("total", None), LISTS[target]
            rows = [] if total is None else site.table(link.get("href"))
            listed = sum(_number(row[column] or "0") for row in rows) if column else len(rows)
            assert _figure(link) == listed == (0 if total is None else _number(text_of(total))), (
                path,
                link.get("href"),
            )
            count += 1
    return count


def check_nothing_stays(site, paths, narrowed, name):
    """Under a filter that nothing fits, a panel has no figure left, or says that it does not obey."""
    for path in paths:
        for panel in site.page(f"{path}?{narrowed}").xpath("//*[@data-panel]"):
            if name in panel.get("data-ignores").split():
                assert "Not filtered by" in text_of(panel), path
            else:
                assert not re.search(r"[1-9]", text_of(panel)), (path, narrowed, text_of(panel)[:200])
