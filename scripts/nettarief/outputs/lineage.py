"""dbt's documentation site, as one file."""

import shutil
from pathlib import Path
from tempfile import TemporaryDirectory

from nettarief.build.dbt import run_dbt


def write_site(out: Path) -> Path:
    """The site describes the project, so it needs no warehouse."""
    out.mkdir(parents=True, exist_ok=True)
    settings = {"NETTARIEF_BUILD": "build.duckdb"}
    with TemporaryDirectory() as work:
        for command in (["parse"], ["docs", "generate", "--static", "--no-compile", "--empty-catalog"]):
            run_dbt(command, Path(work), settings, lambda _: None)
        return Path(shutil.copyfile(Path(work, "target", "static_index.html"), out / "index.html"))
