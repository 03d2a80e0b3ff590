"""Sets up the project of tests/host, with an input folder as its tables and this checkout as its package."""

import os
import shutil
import subprocess
import sys

import duckdb

from nettarief.inputs.contract.tables import TABLES
from nettarief.inputs.parsing.kinds import Moment, Number
from support import BIN, ROOT, Published, run

# MetricFlow asks the package index for a newer version of itself on every call.
_MF = (
    "import update_checker; update_checker.UpdateChecker.check = lambda *_: None; "
    "from dbt_metricflow.cli.main import cli; cli()"
)


def _as_a_host_has_it(column, table):
    if isinstance(column.kind, Moment):
        return f"{column.name}_key" if table.measure else f"to_timestamp({column.name})"
    return f"{column.name}_milli / 1000" if table.measure and isinstance(column.kind, Number) else f'"{column.name}"'


class Host:
    def __init__(self, place, folder=None, project="host"):
        """With an input folder, `expected` is what the command line makes of it."""
        self.folder, self.url = place / "host", (place / "package").as_uri()
        shutil.copytree(
            ROOT / "tests/host", self.folder, ignore=None if folder else shutil.ignore_patterns("models", "seeds")
        )
        shutil.copytree(ROOT / "tests" / project, self.folder, dirs_exist_ok=True)
        if folder:
            run(
                "refresh",
                folder,
                "--from",
                "2026-01",
                "--to",
                "2026-12",
                "--warehouse",
                place / "warehouse",
                expect=(0, 3),
            )
            self.expected = Published(place / "warehouse")
            self._copy_tables()
        for part in ("macros", "macros_refresh", "models", "seeds", "analyses", "tests/dbt"):
            shutil.copytree(ROOT / part, place / "package" / part)
        shutil.copy(ROOT / "dbt_project.yml", place / "package")
        commit = "git init -qb main && git add . && git -c user.name=test -c user.email=test@localhost commit -qm test"
        subprocess.run(commit, shell=True, cwd=place / "package", check=True)
        self.dbt("deps")

    def _copy_tables(self):
        """Only the tables and columns that the input has."""
        with duckdb.connect(str(self.expected.folder / "work/build.duckdb")) as loaded:
            loaded.execute(f"attach '{self.folder}/host.duckdb' as host; create schema host.metering")
            given = "select table_name, string_agg(column_names, ' ') from raw.input_files group by all"
            for name, columns in loaded.execute(given).fetchall():
                table = TABLES[name]
                cells = [
                    f'{_as_a_host_has_it(one, table)} as "{one.name}"'
                    for one in table.columns
                    if one.name in columns.split()
                ]
                loaded.execute(f"create table host.metering.{name} as select {', '.join(cells)} from raw.{name}")

    def call(self, *command, expect=(0,)):
        environment = os.environ | {"NETTARIEF_GIT_URL": self.url, "DO_NOT_TRACK": "1", "SPARK_LOCAL_IP": "127.0.0.1"}
        done = subprocess.run(command, cwd=self.folder, env=environment, capture_output=True, text=True)
        assert done.returncode in expect, done.stdout[-6000:] + done.stderr[-2000:]
        return done.stdout

    def dbt(self, *arguments, expect=(0,)):
        return self.call(BIN / "dbt", *arguments, expect=expect)

    def metrics(self, metric, *groups):
        self.call(
            sys.executable, "-c", _MF, "query", "--metrics", metric, "--group-by", ",".join(groups), "--csv", "mf.csv"
        )
        return duckdb.execute(f"from read_csv('{self.folder}/mf.csv', all_varchar = true)").fetchall()

    def query(self, query):
        with duckdb.connect(str(self.folder / "host.duckdb")) as connection:
            connection.execute("set search_path = 'main,main_nettarief_marts'" * ("fct_" in query))
            return connection.execute(query).fetchall()
