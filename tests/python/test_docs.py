import re

import write_reference
from support import ROOT

PAGES = [ROOT / "README.md", ROOT / "CONTRIBUTING.md", *sorted((ROOT / "docs").glob("*.md"))]


def test_the_reference_pages_are_current():
    for name, text in write_reference.pages().items():
        assert (ROOT / name).read_text(encoding="utf-8") == text, f"Run `make docs` to rewrite {name}"


def test_links_lead_somewhere_and_the_readme_lists_every_page():
    for page in PAGES:
        for target in re.findall(r"\]\(([^)#:]+)[)#]", page.read_text(encoding="utf-8")):
            assert (page.parent / target).exists(), f"{page.name} links to {target}"
    assert all(f"({page.relative_to(ROOT)})" in PAGES[0].read_text(encoding="utf-8") for page in PAGES[1:])


def test_the_manual_lists_every_macro_that_another_adapter_must_supply():
    dispatched = {
        name for path in (ROOT / "macros").rglob("*.sql") for name in re.findall(r"dispatch\('(\w+)'", path.read_text())
    }
    section = (ROOT / "docs/package.md").read_text(encoding="utf-8").partition("## Other warehouses")[2]
    assert dispatched and dispatched <= set(re.findall(r"`(\w+)`", section))
