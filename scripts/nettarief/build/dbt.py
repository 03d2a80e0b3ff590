"""Starts dbt on the project, in a child process, and follows its progress."""

import json
import os
import subprocess
import sys
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Self

from nettarief.build import cache
from nettarief.build.child import MARK
from nettarief.core.errors import BuildError
from nettarief.core.project import PROJECT
from nettarief.warehouse import marts

Progress = Callable[[str], None]
Audit = Callable[[str, str], None]
"""Takes SQL that reads the files of marts.AUDIT_INPUT."""

# A build fills much fresh memory, which Linux hands out faster in huge pages.
_HUGE_PAGES = {"GLIBC_TUNABLES": "glibc.malloc.hugetlb=1"}


def build_arguments(absent: list[str] | None = None) -> list[str]:
    """Unit tests, and the tests of the star's joins, which read every charge, are left to the test suite.

    With `absent`, the build has a skeleton: the seeds, the views, and every table empty. Only the tables of the other
    subjects are built.
    """
    everything = ["build", "--no-write-json", "--exclude-resource-type", "unit_test"]
    excluded = ["--exclude", "tag:star", *(f"tag:{name}" for name in absent or [])]
    if absent is None:
        return [*everything, *excluded]
    published = [view.partition(".")[2] for view in marts.VIEWS]  # Publishing needs their compiled SQL.
    tests = ["test_type:singular", "test_name:relationships"]
    # Being cautious, dbt still runs a test that reads an idle model among others.
    selection = ["--indirect-selection", "cautious", "--select", "config.materialized:table"]
    selection += ["config.materialized:incremental", *published, *tests]
    return [*everything, *selection, *excluded]


class Dbt:
    """One run of dbt. Its process starts on entering, and loads dbt while the caller prepares the job."""

    def __init__(self, work: Path, settings: dict[str, str]) -> None:
        """Everything that dbt writes goes to `work`. `settings` are environment variables for it."""
        self.work, self.settings, self.logs = work, settings, work / "logs"

    def __enter__(self) -> Self:
        # Another project's DBT_ settings must not steer this one.
        inherited = {name: value for name, value in os.environ.items() if not name.startswith("DBT_")}
        self.logs.mkdir(parents=True, exist_ok=True)
        with (self.logs / "engine.log").open("w") as log:
            self._child = subprocess.Popen(
                [sys.executable, "-P", "-m", "nettarief.build.child"],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=log,
                text=True,
                cwd=self.work,
                env=_HUGE_PAGES | inherited | {"DO_NOT_TRACK": "1"} | self.settings,
            )
        return self

    def __exit__(self, *_: object) -> None:
        with suppress(BrokenPipeError), self._child:
            self._child.kill()

    def run(
        self,
        arguments: list[str],
        progress: Progress = lambda _: None,
        while_exporting: Callable[[], None] = lambda: None,
        **job: object,
    ) -> None:
        places = ["--project-dir", PROJECT, "--profiles-dir", PROJECT, "--target-path", self.work / "target"]
        logging = ["--log-path", self.logs, "--log-level", "none", "--log-level-file", "info"]
        job["arguments"] = [*arguments, *map(str, places + logging), "--no-send-anonymous-usage-stats"]
        with cache.shared_parse(self.work, next((engine for engine in ("duckdb", "spark") if engine in job), "docs")):
            failures = self._follow(job, progress, while_exporting)
        if failures is None:
            raise BuildError(
                f"The build ended early with status {self._child.wait()}, perhaps for lack of memory or disk space. "
                f"See {self.logs / 'engine.log'}."
            )
        if failures:
            shown = "\n".join(failure[:1500] for failure in failures[:5])
            remedy = "Raise --memory-limit. " * any("Out of Memory" in failure for failure in failures)
            raise BuildError(
                f"The build or its tests failed:\n{shown}\n{remedy}The full log is {self.logs / 'dbt.log'}."
            )

    def _follow(
        self, job: dict[str, object], progress: Progress, while_exporting: Callable[[], None]
    ) -> list[str] | None:
        """Gives the failures, or nothing if the process died."""
        assert self._child.stdin and self._child.stdout
        with suppress(BrokenPipeError):
            print(json.dumps(job), file=self._child.stdin, flush=True)
        for line in self._child.stdout:
            message = json.loads(line.removeprefix(MARK)) if line.startswith(MARK) else {}
            if "step" in message:
                progress(f"{message['index']}/{message['total']} {message['step']}")
            elif "exporting" in message:
                while_exporting()
            elif "failures" in message:
                return message["failures"]
        return None
