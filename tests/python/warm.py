"""Runs the command line in forks of a process that has done its imports, which take longer than most commands do."""

import atexit
import gc
import importlib
import json
import os
import subprocess
import sys
import tempfile
from functools import cache
from pathlib import Path

import warm_dbt

# The command line imports these only when a command needs them.
_AHEAD = "jobs.compare jobs.status single.bill single.inspect ledger.issue dossier.verify outputs.explain pages.report"
_AHEAD += " outputs.review planning.budget planning.whatif"


@cache
def _server():
    server = subprocess.Popen([sys.executable, __file__], stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)
    atexit.register(server.communicate)
    return server


def run(arguments, environment, cwd):
    """As `subprocess.run` with captured text. One command runs at a time."""
    server = _server()
    with tempfile.TemporaryDirectory() as folder:
        outputs = [Path(folder, "stdout"), Path(folder, "stderr")]
        job = {"arguments": arguments, "environment": environment, "cwd": cwd, "outputs": outputs}
        print(json.dumps(job, default=str), file=server.stdin, flush=True)
        status = int(server.stdout.readline())
        return subprocess.CompletedProcess(arguments, status, *(file.read_text() for file in outputs))


def _become(arguments, environment, cwd, outputs):
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    for descriptor, file in enumerate(outputs, start=1):
        os.dup2(os.open(file, os.O_WRONLY | os.O_CREAT), descriptor)
    warm_dbt.take_on(cwd, environment)
    sys.argv[1:] = arguments


def _serve():
    """Ends when its input does. A fork ends with its command: by its status, or by a traceback."""
    from nettarief import cli
    from nettarief.build import subjects
    from nettarief.warehouse import expectations, marts

    warm_dbt.install()
    for name in _AHEAD.split():
        importlib.import_module(f"nettarief.{name}")
    expectations.start()
    subjects.models(subjects.absent(set()))
    marts.published()
    marts.joins()
    gc.freeze()
    for line in sys.stdin:
        if not (child := os.fork()):
            _become(**json.loads(line))
            status = 0
            try:
                cli.main()
            except SystemExit as end:
                status = end.code or 0
            sys.stdout.flush()
            sys.stderr.flush()
            os._exit(status)  # Taking all those modules down would outlast the command.
        print(os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]), flush=True)


if __name__ == "__main__":
    _serve()
