"""Serves a warehouse, and reads its pages as a visitor does."""

import csv
import io
import re
import subprocess
import sys
from contextlib import contextmanager
from html import unescape
from http.client import HTTPConnection
from urllib.parse import urlsplit

import lxml.html


class Site:
    def __init__(self, folder, address):
        self.folder, self.address = folder, address

    def get(self, path, status=200, **headers):
        connection = HTTPConnection(urlsplit(self.address).netloc)
        connection.request("GET", path, headers=headers)
        with connection.getresponse() as response:
            text, self.headers = response.read().decode("utf-8-sig"), response.headers
        assert response.status == status, text
        return text

    def page(self, path):
        return lxml.html.fromstring(self.get(path))

    def table(self, path):
        """The first download on a page."""
        link = unescape(re.search(r'href="(\?[^"]*csv=[^"]*)"', self.get(path))[1])
        return list(csv.DictReader(io.StringIO(self.get(urlsplit(path).path + link))))


def text_of(element):
    return " ".join(" ".join(element.xpath(".//text()[not(ancestor::script or ancestor::style)]")).split())


@contextmanager
def serving(folder):
    command = [sys.executable, "-m", "nettarief", "serve", "--warehouse", folder, "--port", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            yield Site(folder, re.search(r"http://127\.0\.0\.1:\d+", server.stdout.readline())[0])
        finally:
            server.terminate()
