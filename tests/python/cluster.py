"""A Spark master and two workers on 127.0.0.1."""

import json
import os
import socket
import subprocess
import time
import urllib.request
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

HOST = "127.0.0.1"


def _free_port():
    with socket.socket() as probe:
        probe.bind((HOST, 0))
        return probe.getsockname()[1]


class Cluster:
    def __init__(self):
        self.port, self.web_port = _free_port(), _free_port()
        self.url = f"spark://{HOST}:{self.port}"

    def status(self):
        direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        with direct.open(f"http://{HOST}:{self.web_port}/json/", timeout=5) as answer:
            return json.load(answer)


@contextmanager
def running_cluster(folder):
    import pyspark

    home, cluster = Path(pyspark.__file__).parent, Cluster()
    settings = {
        "SPARK_HOME": str(home),
        "SPARK_LOCAL_IP": HOST,
        "SPARK_LOCAL_DIRS": str(folder),
        "SPARK_MASTER_OPTS": "-Dspark.master.rest.enabled=false",
    }
    with ExitStack() as stack:

        def start(name, kind, *arguments):
            log = stack.enter_context((folder / f"{name}.log").open("w"))
            command = [home / "bin/spark-class", f"org.apache.spark.deploy.{kind}", "--host", HOST, *arguments]
            process = subprocess.Popen(list(map(str, command)), env=os.environ | settings, stdout=log, stderr=log)
            stack.enter_context(process)
            stack.callback(process.terminate)

        start("master", "master.Master", "--port", cluster.port, "--webui-port", cluster.web_port)
        for name in ("one", "two"):
            size = ["--cores", 1, "--memory", "2g", "--work-dir", folder / name, "--webui-port", _free_port()]
            start(name, "worker.Worker", *size, cluster.url)
        for _ in range(120):
            with suppress(OSError, ValueError):
                if cluster.status()["aliveworkers"] == 2:
                    break
            time.sleep(1)
        else:
            raise TimeoutError(f"The cluster did not start; its logs are in {folder}")
        yield cluster
