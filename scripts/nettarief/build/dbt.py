"""Starts dbt on the project, in a child process, and follows its progress."""

import json
import os
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path

from nettarief import marts
from nettarief.build import cache
from nettarief.build.child import MARK
from nettarief.errors import NettariefError
from nettarief.project import PROJECT

Progress = Callable[[str], None]
Audit = Callable[[str, str], None]
"""Takes SQL that reads the files of marts.AUDIT_INPUT."""

# A build fills much fresh memory, which Linux hands out faster in huge pages.
_HUGE_PAGES = {"GLIBC_TUNABLES": "glibc.malloc.hugetlb=1"}


def build_arguments(*, has_skeleton: bool = False) -> list[str]:
    """Unit tests are left to the test suite. Seeds and views depend on no input, and may be there already."""
    published = [view.partition(".")[2] for view in marts.CHARGE_VIEWS]  # Publishing needs their compiled SQL.
    rest = ["config.materialized:table", "config.materialized:incremental", *published, "test_type:singular"]
    return ["build", "--no-write-json", "--exclude-resource-type", "unit_test", *(["--select", *rest] * has_skeleton)]


def run_dbt(
    arguments: list[str],
    work: Path,
    settings: dict[str, str],
    progress: Progress,
    while_exporting: Callable[[], None] = lambda: None,
    **job: object,
) -> None:
    """Everything that dbt writes goes to `work`. `settings` are the environment variables that profiles.yml reads."""
    places = ["--project-dir", PROJECT, "--profiles-dir", PROJECT, "--target-path", work / "target"]
    logging = ["--log-path", work / "logs", "--log-level", "none", "--log-level-file", "info"]
    job["arguments"] = [*arguments, *map(str, places + logging), "--no-send-anonymous-usage-stats"]
    # Another project's DBT_ settings must not steer this one.
    inherited = {name: value for name, value in os.environ.items() if not name.startswith("DBT_")}
    (work / "logs").mkdir(parents=True, exist_ok=True)
    engine_log = work / "logs" / "engine.log"
    failures = None
    with (
        cache.shared_parse(work, next((engine for engine in ("duckdb", "spark") if engine in job), "docs")),
        engine_log.open("w") as log,
        subprocess.Popen(
            [sys.executable, "-P", "-m", "nettarief.build.child"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=log,
            text=True,
            cwd=work,
            env=_HUGE_PAGES | inherited | {"DO_NOT_TRACK": "1"} | settings,
        ) as child,
    ):
        assert child.stdin and child.stdout
        try:
            print(json.dumps(job), file=child.stdin, flush=True)
            for line in child.stdout:
                message = json.loads(line.removeprefix(MARK)) if line.startswith(MARK) else {}
                if "step" in message:
                    progress(f"{message['index']}/{message['total']} {message['step']}")
                elif "exporting" in message:
                    while_exporting()
                elif "failures" in message:
                    failures = message["failures"]
                    break
        except BaseException:
            child.kill()
            raise
    if failures is None:
        raise NettariefError(
            f"The build ended early with status {child.returncode}, perhaps for lack of memory or disk space. "
            f"See {engine_log}."
        )
    if failures:
        shown = "\n".join(failure[:1500] for failure in failures[:5])
        remedy = "Raise --memory-limit. " * any("Out of Memory" in failure for failure in failures)
        raise NettariefError(
            f"The build or its tests failed:\n{shown}\n{remedy}The full log is {work / 'logs' / 'dbt.log'}."
        )
