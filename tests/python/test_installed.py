"""The product as it is installed, outside the checkout: the manual's commands, from a wheel and from a git URL."""

import json
import os
import re
import subprocess
import sys

import pytest

from browser import browser_page
from support import ROOT

pytestmark = pytest.mark.installed
ORDER = ["analysis", "scenarios", "works", "ledger", "dossier", "scheduling"]
# CI runs make itself; test_dbt and test_spark run the commands that need the checkout or Java.
ELSEWHERE = ("make ", ". .venv", "dbt build", "--engine spark", "pip install")


def shell(command, place):
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    environment["PATH"] = f"{place}/venv/bin:{environment['PATH']}"
    done = subprocess.run(command, shell=True, cwd=place, env=environment, capture_output=True, text=True)
    assert done.returncode == 0, f"{command}\n{done.stdout}{done.stderr}"
    return done.stdout


def installed_files(place):
    files = (path for path in (place / "venv").rglob("*") if path.is_file() and "__pycache__" not in path.parts)
    return {path: path.stat().st_mtime_ns for path in files}


def blocks(page, language):
    return "".join(re.findall(rf"```{language}\n(.*?)```", page.read_text(encoding="utf-8"), re.DOTALL)).splitlines()


def size(folder):
    return sum(path.stat().st_size for path in folder.rglob("*") if path.is_file() and "logs" not in path.parts)


@pytest.fixture(scope="module")
def venv(tmp_path_factory):
    """It starts empty. The dependencies take minutes to install, so they stay for the next test."""
    folder = tmp_path_factory.mktemp("installed")
    shell(f"'{sys.executable}' -m venv venv", folder)
    return folder / "venv"


@pytest.fixture
def place(venv, tmp_path):
    """A folder with a venv that lacks the product."""
    (tmp_path / "venv").symlink_to(venv)
    shell("pip uninstall --quiet --yes nettarief", tmp_path)
    return tmp_path


def install(source, place):
    shell(f"pip install --quiet --constraint '{ROOT}/constraints.txt' {source}", place)


def test_every_command_of_the_manual_runs_from_a_wheel(place):
    shell(f"pip wheel --quiet --no-deps '{ROOT}'", place)
    install("nettarief-*.whl", place)
    before = installed_files(place)
    shell("nettarief init demo/input", place)
    first = [ROOT / "README.md", *(ROOT / f"docs/{name}.md" for name in ORDER)]
    for page in [*first, *sorted(set((ROOT / "docs").glob("*.md")) - set(first))]:
        for command in blocks(page, "sh"):
            if not any(part in command for part in ELSEWHERE):
                shell(command, place)
    assert installed_files(place) == before
    with browser_page() as browser:
        browser.goto((place / "lineage/index.html").as_uri())
        browser.get_by_text("fct_charges").first.wait_for(state="attached")
    shell("nettarief report report --warehouse my-warehouse", place)
    assert "group-proposal" in (place / "report/scenarios.html").read_text(encoding="utf-8")


def test_the_cron_line_is_silent_and_disk_use_levels_off_from_a_git_url(place):
    install(f"'git+{ROOT.as_uri()}'", place)
    (home := place / "home").mkdir()
    before, sizes = installed_files(place), []
    shell("nettarief init home/my-input; echo 'keep = 2' > home/my-input/nettarief.toml", place)
    (line,) = blocks(ROOT / "docs/scheduling.md", "cron")
    for number in range(4):
        with (home / "my-input/electricity_readings/bakery.csv").open("a") as file:
            file.write("\n" * number)
        assert shell(f"HOME='{home}'; {line.split(maxsplit=5)[5]}", place) == ""
        sizes.append(size(home / "my-warehouse"))
    assert json.loads((home / "summary.json").read_text())["files_read"] == ["electricity_readings/bakery.csv"]
    assert sizes[3] < 1.25 * sizes[1]
    assert installed_files(place) == before
