"""Opens a page in headless Chromium."""

import os
import shutil
import subprocess
from tempfile import TemporaryDirectory

_QUIET = ["gpu", "quic", "background-networking", "component-update", "sync"]


def rendered(page, *flags):
    """The document as the browser holds it once it has loaded."""
    program = shutil.which("chromium") or shutil.which("chromium-browser") or shutil.which("google-chrome")
    assert program, "This test needs Chromium on the PATH (Debian: apt-get install chromium)"
    with TemporaryDirectory(ignore_cleanup_errors=True) as profile:
        options = [
            "--headless",
            "--no-first-run",
            f"--user-data-dir={profile}",
            *(f"--disable-{name}" for name in _QUIET),
        ]
        options += ["--no-sandbox"] * (os.geteuid() == 0)
        command = [program, *options, *flags, "--dump-dom", page.as_uri()]
        return subprocess.run(command, capture_output=True, text=True, check=True, timeout=120).stdout
