"""dbt's documentation site, as one file."""

import shutil
from pathlib import Path
from tempfile import TemporaryDirectory

from nettarief.build.dbt import Dbt


def write_site(out: Path) -> Path:
    """The site describes the project, so it needs no warehouse."""
    out.mkdir(parents=True, exist_ok=True)
    settings = {"NETTARIEF_BUILD": "build.duckdb"}
    with TemporaryDirectory() as work:
        for command in (["parse"], ["docs", "generate", "--static", "--no-compile", "--empty-catalog"]):
            with Dbt(Path(work), settings) as dbt:
                dbt.run(command)
        return Path(shutil.copyfile(Path(work, "target", "static_index.html"), out / "index.html"))
