"""Rows as the bytes of a file."""

import csv
import io

import xlsxwriter
from pypdf import PdfReader


def as_text(rows, delimiter=",", end="\n"):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter, lineterminator=end).writerows(rows)
    return text.getvalue()


def as_workbook(sheet, rows, **more_sheets):
    data = io.BytesIO()
    with xlsxwriter.Workbook(data, {"default_date_format": "d-m-yyyy"}) as book:
        for name, own in {sheet: rows, **more_sheets}.items():
            page = book.add_worksheet(name)
            for number, row in enumerate(own):
                page.write_row(number, 0, row)
    return data.getvalue()


def text_of(pdf):
    return " ".join(" ".join(page.extract_text() for page in PdfReader(pdf).pages).split())
