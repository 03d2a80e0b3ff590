"""The export to a PostgreSQL server that these tests start."""

import os
import shutil
import socket
import subprocess
import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory

import duckdb
import psycopg
import pytest

from nettarief.warehouse import marts
from support import Published, run

PASSWORD = "made-up-for-the-test"
INITDB = next(iter(sorted(Path("/usr/lib/postgresql").glob("*/bin/initdb"))), None) or shutil.which("initdb")
pytestmark = pytest.mark.skipif(
    not INITDB, reason="The export to PostgreSQL needs a server: apt-get install postgresql"
)


@pytest.fixture(scope="module")
def url():
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    user = "postgres" if os.geteuid() == 0 else None  # The server refuses to run as root.
    with TemporaryDirectory() as folder:
        Path(folder, "password").write_text(PASSWORD)
        if user:
            shutil.chown(folder, user)

        def tool(name, *arguments):
            command = [Path(INITDB).with_name(name), "-D", "data", *arguments]
            subprocess.run(command, cwd=folder, user=user, check=True, stdout=subprocess.DEVNULL)

        tool("initdb", "-U", "owner", "-A", "scram-sha-256", "--pwfile=password", "-E", "UTF8", "--no-sync")
        tool("pg_ctl", "-l", "log", "-o", f"-h 127.0.0.1 -p {port} -k '' -F", "start")
        yield f"postgresql://owner@127.0.0.1:{port}/postgres"
        tool("pg_ctl", "-m", "immediate", "stop")


@pytest.fixture
def server(url):
    with psycopg.connect(url, password=PASSWORD, autocommit=True) as connection:
        connection.execute("drop schema if exists nettarief cascade")
        yield connection


def export(published, url, *flags, password=PASSWORD, **options):
    return run("export", url, "--warehouse", published.folder, *flags, env={"PGPASSWORD": password}, **options)


@pytest.fixture
def later(example, tmp_path):
    """A later release, in which a mart has gained a column."""
    with duckdb.connect(str(shutil.copy(example.folder / "nettarief.duckdb", tmp_path))) as connection:
        connection.execute(r"""
            alter table marts.fct_findings add column stake_eur decimal(18, 2) default 0.10;
            update marts.fct_findings set message = if(code = 'contract_raised', '', E'"a",\n\\.');
        """)
    return Published(tmp_path)


def test_exports_equal_the_marts_under_a_users_view(example, later, url, server):
    export(example, url)
    server.execute("""
        create view public.mine as select code, message from nettarief.fct_findings;
        create table nettarief.notes as select 1 as kept;
        grant select on nettarief.fct_findings to public
    """)
    export(later, url)
    for name, rows in later.marts(with_history=True).items():
        assert sorted(server.execute(f"select * from nettarief.{name}").fetchall(), key=str) == sorted(rows, key=str)
    kept = """
        select (select count(*) from mine), (select kept from nettarief.notes),
            has_table_privilege('public', 'nettarief.fct_findings', 'select'),
            col_description('nettarief.fct_findings'::regclass, 1) > ''
    """
    assert server.execute(kept).fetchone() == (len(later.mart("fct_findings")), 1, True, True)


def test_the_star_has_its_keys_and_indexes_and_the_export_is_quiet(example, url, server):
    assert export(example, url).stderr == ""
    indexes = {row[0] for row in server.execute("select indexdef from pg_indexes where schemaname = 'nettarief'")}
    for join in marts.joins():
        for kind, table, columns in (("UNIQUE INDEX", join.dimension, join.key), ("INDEX", join.fact, join.columns)):
            ending = f"nettarief.{table} USING btree ({columns.replace(',', ', ')})"
            assert any(one.startswith(f"CREATE {kind}") and one.replace('"', "").endswith(ending) for one in indexes), (
                join
            )


def test_a_reader_sees_the_old_release_and_a_kill_leaves_it(example, later, url, server):
    export(example, url)
    with psycopg.connect(url, password=PASSWORD) as blocker:
        # The export gets as far as its last table, and has changed the others by then.
        last = server.execute("select max(mart) from nettarief.exported_marts").fetchone()[0]
        blocker.execute(f"select from nettarief.{last} for update")
        command = [sys.executable, "-m", "nettarief", "export", url, "--warehouse", later.folder]
        with subprocess.Popen(command, env=os.environ | {"PGPASSWORD": PASSWORD}) as process:
            try:
                while not server.execute("select count(*) from pg_locks where not granted").fetchone()[0]:
                    assert process.poll() is None
                    time.sleep(0.05)
                charges = server.execute("select count(*) from nettarief.fct_charges").fetchone()
            finally:
                process.kill()  # Also after a failure: the export would wait for the blocker for ever.
    assert charges == (len(example.mart("fct_charges")),)
    findings = server.execute("select * from nettarief.fct_findings").fetchall()
    assert sorted(findings, key=str) == sorted(example.mart("fct_findings"), key=str)


def test_a_table_of_another_is_left_alone(example, url, server):
    server.execute("create schema nettarief; create table nettarief.fct_charges as select 1 as mine")
    assert "no export made it" in export(example, url, expect=(1,)).stderr
    assert server.execute("select tablename from pg_tables where schemaname = 'nettarief'").fetchall() == [
        ("fct_charges",)
    ]


def test_a_password_is_never_shown(example, url):
    wrong = export(example, url, password="wrong-one", expect=(1,))
    inline = export(example, url.replace("owner@", "owner:wrong-one@"), expect=(1,))
    assert "PGPASSWORD" in wrong.stderr and "PGPASSWORD" in inline.stderr
    assert "wrong-one" not in wrong.stdout + wrong.stderr + inline.stdout + inline.stderr
