"""Where a refresh's time went, from dbt's log."""

import re
from pathlib import Path

# A model belongs to the first stage that fits its name.
STAGES = {
    "Reducing readings": r"int_readings__\w+_file_",
    "Usage and contracts": r"int_(readings|register|electricity|gas|advice)__",
    "Rates and pricing": r"int_billing__",
    "Other models and tests": r"",
}


def seconds_by_stage(warehouse: Path) -> dict[str, float]:
    """Of the last build. dbt runs two models at a time, so the stages overlap."""
    log = (warehouse / "work/logs/dbt.log").read_text(encoding="utf-8").rpartition("Running with dbt")[2]
    found = dict.fromkeys(STAGES, 0.0)
    for name, seconds in re.findall(r"(?:OK created \w+ \w+ model \w+\.|\d PASS )(\w+) .*in ([\d.]+)s", log):
        stage = next(stage for stage, pattern in STAGES.items() if re.match(pattern, name))
        found[stage] += float(seconds)
    return found
