"""How long `nettarief serve` takes over a page."""

import re
import subprocess
import time
from http.client import HTTPConnection
from pathlib import Path
from statistics import median
from urllib.parse import quote

import duckdb
import psutil

from benchmarks.baselines import BIN
from benchmarks.measure import Cost

_LAST_HOUSEHOLD = """
    select ean, customer from marts.dim_connections where segment = 'small' and customer is not null
    order by connection_id desc limit 1
"""


def _timed(host: str, path: str, server: psutil.Process) -> tuple[float, float]:
    cpu, started, connection = sum(server.cpu_times()[:2]), time.monotonic(), HTTPConnection(host)
    connection.request("GET", path)
    with connection.getresponse() as response:
        response.read()
    if response.status != 200:
        raise SystemExit(f"{path} gave status {response.status}")
    return time.monotonic() - started, sum(server.cpu_times()[:2]) - cpu


def page_costs(warehouse: Path) -> dict[str, Cost]:
    """The median of seven requests for each page. They are about the register's last household."""
    with duckdb.connect(str(warehouse / "nettarief.duckdb"), read_only=True) as published:
        ((ean, customer),) = published.execute(_LAST_HOUSEHOLD).fetchall()
    paths = {
        "the portfolio page": "/",
        "an account page": f"/account/{ean}",
        "a search by EAN": f"/search?q={ean}",
        "a search by name": f"/search?q={quote(customer)}",
    }
    command = [str(BIN / "nettarief"), "serve", "--warehouse", str(warehouse), "--port", "0"]
    with psutil.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            (host,) = re.findall(r"127\.0\.0\.1:\d+", server.stdout.readline())
            costs = {}
            for name, path in paths.items():
                walls, cpus = zip(*(_timed(host, path, server) for _ in range(7)), strict=True)
                costs[name] = Cost(median(walls), median(cpus), server.memory_info().rss / 1e9)
            return costs
        finally:
            server.terminate()
