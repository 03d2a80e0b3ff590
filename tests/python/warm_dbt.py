"""Starts dbt's process as a fork of one that has loaded dbt, which is much of a small refresh's time."""

import contextlib
import gc
import importlib
import json
import os
import signal
import socket
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from types import SimpleNamespace

from nettarief.build import child
from nettarief.core.project import PROJECT

# A fork never releases dbt's semaphores, which Python would report when the server ends.
_KILLED_FORKS = "ignore::UserWarning:multiprocessing.resource_tracker"


class Fork:
    """As much of `subprocess.Popen` as nettarief.build.dbt uses. One runs at a time."""

    def __init__(self, server, stderr, cwd, env):
        (its_input, stdin), (stdout, its_output), (replies, its_replies) = os.pipe(), os.pipe(), os.pipe()
        socket.send_fds(server, [b"!"], [its_input, its_output, stderr.fileno(), its_replies])
        for descriptor in (its_input, its_output, its_replies):
            os.close(descriptor)
        self.stdin, self.stdout, self._replies = os.fdopen(stdin, "w"), os.fdopen(stdout), os.fdopen(replies)
        self.pid, self.returncode = int(self._replies.readline()), None
        print(json.dumps({"cwd": str(Path(cwd).resolve()), "environment": env}), file=self.stdin, flush=True)

    def kill(self):
        if self.returncode is None:
            with contextlib.suppress(ProcessLookupError):
                os.kill(self.pid, signal.SIGKILL)

    def wait(self):
        if self.returncode is None:
            self.returncode = int(self._replies.readline())
        return self.returncode

    def __enter__(self):
        return self

    def __exit__(self, *_):
        with self.stdin, self.stdout, self._replies:
            self.wait()


def install():
    """From now on this process and its forks get dbt from a server, which ends when they all have."""
    from nettarief.build import dbt

    ours, theirs = socket.socketpair()
    with theirs:
        subprocess.Popen([sys.executable, "-P", "-W", _KILLED_FORKS, __file__], stdin=theirs, stdout=subprocess.DEVNULL)

    def start(_, stderr, cwd, env, **__):
        return Fork(ours, stderr, cwd, env)

    dbt.subprocess = SimpleNamespace(Popen=start, PIPE=subprocess.PIPE)


def take_on(cwd, environment):
    """Gives a fork what a new process would have been started with."""
    os.chdir(cwd)
    os.environ.clear()
    os.environ.update(environment)
    time.tzset()


def _warm_up():
    """dbt makes its schemas and compiles its macros when it first needs them. Parsing opens no database."""
    from dbt.cli.main import dbtRunner
    from dbt_common.clients.jinja import template_cache

    importlib.import_module("nettarief.build.duckdb_session")
    with tempfile.TemporaryDirectory() as folder:
        files = {"dbt_project.yml": "{name: warm, profile: nettarief}", "models/one.sql": "select 1"}
        files |= {f"macros/{path.name}": path.read_text() for path in (PROJECT / "macros").glob("*.sql")}
        for name, text in files.items():
            Path(folder, name).parent.mkdir(exist_ok=True)
            Path(folder, name).write_text(text)
        for _ in ("in full", "from the first parse"):
            places = ["--project-dir", folder, "--profiles-dir", str(PROJECT), "--log-level-file", "none"]
            parsed = dbtRunner().invoke(["parse", *places, "--no-send-anonymous-usage-stats"])
    for macro in parsed.result.macros.values():
        template_cache.get_node_template(macro)


def _become(descriptors):
    for standard, descriptor in enumerate(descriptors):
        os.dup2(descriptor, standard)
    take_on(**json.loads(sys.stdin.buffer.readline()))
    child.main()


def _serve():
    _warm_up()
    gc.freeze()
    requests = socket.socket(fileno=os.dup(0))
    while descriptors := socket.recv_fds(requests, 1, 4)[1]:
        *standard, replies = descriptors
        if not (pid := os.fork()):
            _become(standard)
        for descriptor in standard:
            os.close(descriptor)
        with contextlib.suppress(BrokenPipeError), os.fdopen(replies, "w", buffering=1) as reply:
            print(pid, file=reply)
            print(os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1]), file=reply)


if __name__ == "__main__":
    _serve()
