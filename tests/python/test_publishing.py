"""A published warehouse stays whole, whatever happens to the next refresh."""

import json
import shutil
import subprocess
import sys
import time

import duckdb
import pytest

from support import Portfolio, Published, run

cases = Portfolio("2026-01", "2026-02")
cases.electricity("house", "3x25A", operator="Stedin")


def refresh_command(published, last="2026-03"):
    folder = published.folder
    return ["refresh", folder.parent / "input", "--warehouse", folder, "--from", "2026-01", "--to", last]


def months(published):
    return published.query("select count(distinct month) from marts.fct_charges")[0][0]


def test_the_file_stands_alone_and_describes_every_column(published, tmp_path):
    shutil.copy(published.folder / "nettarief.duckdb", tmp_path / "other name.duckdb")
    with duckdb.connect() as connection:
        connection.execute(f"attach '{tmp_path / 'other name.duckdb'}' as copied (read_only)")
        connection.execute("set enable_external_access = false")
        for name, rows in published.marts(with_history=True).items():
            assert connection.execute(f"select count(*) from copied.marts.{name}").fetchone() == (len(rows),)
    assert published.query("select * from duckdb_columns() where schema_name = 'marts' and comment is null") == []


@pytest.mark.parametrize(
    ("name", "content", "complaint"),
    [
        ("tariffs.csv", b"operator,rate\nStedin,1\n", "lacks the required columns commodity"),
        ("tariffs.parquet", b"not parquet", "not a whole Parquet file"),
        ("tariffs.xlsx", b"not a workbook", "not a workbook"),
        ("tariffs.csv.gz", b"\x1f\x8b cut short", "not a whole gzip file"),
        ("tariffs.csv", b"", "is empty"),
    ],
)
def test_an_unreadable_file_publishes_nothing(published, name, content, complaint):
    before = (published.folder / "nettarief.duckdb").read_bytes()
    file = published.folder.parent / "input" / name
    file.write_bytes(content)
    try:
        message = run(*refresh_command(published), expect=[1]).stderr
    finally:
        file.unlink()
    assert f"{name}: " in message
    assert complaint in message
    assert (published.folder / "nettarief.duckdb").read_bytes() == before


@pytest.mark.parametrize("flags", [["--from", "March"], ["--from", "2026-05", "--to", "2026-04"], ["--nonsense"]])
def test_a_wrong_call_exits_with_2(flags, tmp_path):
    assert "Error" in run("refresh", tmp_path, *flags, expect=[2], cwd=tmp_path).stderr


@pytest.mark.slow
def test_a_rival_is_refused_a_kill_does_no_harm_and_a_reader_blocks_nothing(published):
    command = [sys.executable, "-m", "nettarief", *map(str, refresh_command(published))]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as running:
        next(line for line in running.stderr if line.startswith("Building"))
        assert "already running" in run(*refresh_command(published), expect=[1]).stderr
        running.kill()
    assert months(published) == 2
    with duckdb.connect(str(published.folder / "nettarief.duckdb"), read_only=True) as reader:
        run(*refresh_command(published))
        assert reader.execute("select count(distinct month) from marts.fct_charges").fetchone() == (2,)
    assert months(published) == 3


@pytest.mark.slow
def test_a_refresh_builds_only_if_something_changed(tmp_path):
    folder, warehouse = cases.write(tmp_path / "input"), tmp_path / "warehouse"
    file, log = warehouse / "nettarief.duckdb", warehouse / "work/logs/engine.log"

    def builds(*flags):
        log.unlink(missing_ok=True)
        done = json.loads(run("refresh", folder, "--warehouse", warehouse, *cases.period, "--json", *flags).stdout)
        assert (done["outcome"], done["unchanged"]) == ("published", not log.exists())
        return log.exists()

    assert builds()
    (folder / "electricity_connections.csv").touch()
    time.sleep(1)  # The status has whole seconds.
    assert not builds()
    status = json.loads(run("status", "--warehouse", warehouse, "--json").stdout)
    assert status["checked_at_utc"] > status["refreshed_at_utc"]
    with duckdb.connect(str(file)) as connection:
        connection.execute("delete from marts.dim_connections")
    assert builds()
    run("issue", "--warehouse", warehouse, "--date", "2026-03-05")
    assert builds()
    next((warehouse / "ledger").rglob("vat.parquet")).unlink()
    assert "ledger" in run("refresh", folder, "--warehouse", warehouse, *cases.period, expect=[1]).stderr


def test_too_little_memory_names_the_remedy(published, tmp_path):
    flags = "--warehouse", tmp_path, "--memory-limit", "2MB"
    assert "Raise --memory-limit" in run("refresh", published.folder.parent / "input", *flags, expect=[1]).stderr


def test_a_newer_format_is_left_alone(published, tmp_path):
    shutil.copy(published.folder / "nettarief.duckdb", tmp_path)
    with duckdb.connect(str(tmp_path / "nettarief.duckdb")) as connection:
        connection.execute("update audit.refresh set format_version = 999")
    message = run("refresh", published.folder.parent / "input", "--warehouse", tmp_path, expect=[1]).stderr
    assert "Upgrade nettarief" in message
    assert Published(tmp_path).query("select format_version from audit.refresh") == [(999,)]


def test_init_overwrites_nothing(tmp_path):
    (tmp_path / "mine.csv").write_text("mine")
    assert "not an empty folder" in run("init", tmp_path, expect=[1]).stderr
    assert [path.name for path in tmp_path.iterdir()] == ["mine.csv"]
