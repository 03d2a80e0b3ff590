"""Opens pages in the system's headless Chromium."""

import shutil
from contextlib import contextmanager

from playwright.sync_api import sync_playwright


@contextmanager
def browser_page(width=1280):
    """`page.problems` gathers console errors, dialogs, and requests that would leave the machine."""
    program = shutil.which("chromium") or shutil.which("chromium-browser") or shutil.which("google-chrome")
    assert program, "This test needs Chromium on the PATH (Debian: apt-get install chromium)"
    with sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=program).new_page(viewport={"width": width, "height": 900})
        page.problems = problems = []
        own = ("http://127.0.0.1:", "file:", "data:")
        page.on("console", lambda message: message.type == "error" and problems.append(message.text))
        page.on("pageerror", lambda error: problems.append(str(error)))
        page.on("dialog", lambda dialog: problems.append(dialog.message) or dialog.dismiss())
        page.on("request", lambda request: request.url.startswith(own) or problems.append(request.url))
        yield page


def wait_for_charts(page):
    page.wait_for_load_state()
    for chart in page.locator(".chart").all():
        chart.locator("svg.marks").wait_for()
    for twin in page.locator(".paper").all():
        twin.locator("svg.marks").wait_for(state="attached")
