"""Registers as clients keep them."""

import pytest

from nettarief.core.errors import InputError

HEADER = "Adres;EAN-code;Product;Netbeheerder;Aansluitwaarde;SJV (kWh/m3);Opmerking\n"
ROWS = "Dam 1;A;Elektra;Liander;3x35A;4579;x\nDam 2;B;Gas;Liander;G4;1200;\nTotaal;;;;;5779;\n"
COLUMNS = "ean, address, valid_from::text, source_row, is_faulty"


def tables(read):
    return [(source.table, source.tally.reasons) for source in read.last.sources]


@pytest.mark.parametrize("name", ["Lijst Woonstichting.csv", "aansluitingen.csv", "electricity_connections.csv"])
@pytest.mark.parametrize("has_product", [True, False])
def test_a_mixed_list_without_dates_and_with_a_total(read, name, has_product):
    text = HEADER + ROWS
    if not has_product:
        text = "\n".join(";".join(line.split(";")[:2] + line.split(";")[3:]) for line in text.split("\n"))
    rows, remarks = read({name: text}, COLUMNS)
    if name.startswith("electricity") and not has_product:  # Then a G4 is a slip, and holds its account.
        assert [row[-1] for row in rows] == [False, True] and "not a capacity" in remarks[0][1]
        return
    assert sorted(rows) == [("A", "Dam 1", "2009-01-01", 2, False), ("B", "Dam 2", "2009-01-01", 3, False)]
    reasons = "1 of the other commodity, 1 with a total"
    assert sorted(tables(read)) == [("electricity_connections", reasons), ("gas_connections", reasons)]
    assert len(remarks) == 2 and "'Opmerking' was not read" in remarks[0] and "no column valid_from" in remarks[1]


def test_a_customer_called_total_is_a_connection(read):
    rows, remarks = read({"list.csv": "Klant;EAN;Netbeheerder;Aansluitwaarde\nTotal;A;Liander;3x25A\n"}, "ean")
    assert rows == [("A",)] and len(remarks) == 1


def test_dates_under_an_unknown_header_may_be_the_start(read):
    with pytest.raises(InputError, match="lacks the required column valid_from"):
        read({"list.csv": "EAN;Netbeheerder;Aansluitwaarde;In bedrijf sinds\nA;Liander;3x25A;15-06-2026\n"})


def test_other_files_are_still_only_reported(read):
    readings = "EAN;Netbeheerder;Aansluitwaarde;Tijdstip;Verbruik\nA;Liander;3x25A;2026-01-01 00:00;1\n"
    rows, remarks = read({"notes.txt": "Call Liander", "export.csv": readings, "a.xlsx.csv": b"\0\1", "b.parquet": "x"})
    assert rows == [] and len(remarks) == 4 and all("was not read" in remark for remark in remarks)
