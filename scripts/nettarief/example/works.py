"""The example's connection works and requests, all at the made-up operator Example."""

from pathlib import Path

from nettarief.example.files import SUPPLIERS, YEAR, example_ean, made_up_rates, write_table

_RATES = (
    ("new_connection", "works", 1400, "EUR"),
    ("new_connection_length", "works", 38.5, "EUR/m"),
    ("removal", "works", 820, "EUR"),
)
_ESTIMATE = (
    ("material_link", "Cable", 850, "m", 62.5),
    ("material_protection", "Switchgear", 1, "set", 21000),
    ("labour_link", "Digging and laying", 160, "hours", 88),
    ("special_costs", "Drilling under the canal", 1, "job", 7400),
)


def _party(number: int, commodity: str, customer: str) -> dict[str, object]:
    return {"ean": example_ean(number), "operator": "Example", "commodity": commodity, "customer": customer}


def write(folder: Path) -> None:
    write_table(folder / "tariffs" / "works.csv", made_up_rates("gas", _RATES))
    farm, house = _party(901, "gas", "Example farm"), _party(902, "gas", "Example house")
    park = {"work_id": "W-3", **_party(903, "electricity", "Example solar park"), "kind": "new", "capacity": 12000}
    write_table(
        folder / "connection_works.csv",
        [
            {"work_id": "W-1", **farm, "kind": "new", "work_date": f"{YEAR}-03-12", "capacity": 10}
            | {"length_m": 58, "through_facade": True, "straight_line_m": 45, "ordered_on": f"{YEAR}-01-20"},
            {"work_id": "W-2", **house, "kind": "removal", "work_date": f"{YEAR}-06-02", "capacity": 6},
            {**park, "work_date": f"{YEAR}-11-27", "quote_only": True}
            | {"ordered_on": f"{YEAR}-04-01", "started_on": f"{YEAR}-09-07"},
        ],
    )
    columns = ("heading", "description", "quantity", "unit", "unit_cost_eur")
    write_table(
        folder / "work_costs.csv", ({"work_id": "W-3"} | dict(zip(columns, row, strict=True)) for row in _ESTIMATE)
    )
    claim = {"claim_id": "R-1", **_party(904, "gas", "Example nursery"), "capacity": 25, "connected_on": "2021-05-01"}
    paid = {"shared_on": f"{YEAR}-03-12", "to_m": 40, "rate_eur_per_m": 31, "paid_eur": 2325}
    write_table(folder / "restitution_claims.csv", [claim | paid])

    shop = example_ean(905)
    row = {"ean": shop, "operator": "Example", "valid_from": "2020-01-01", "customer": "Example florist"}
    write_table(folder / "gas_connections" / "florist.csv", [row | {"supplier": SUPPLIERS[0], "meter_type": "G10"}])
    asked = {"ean": shop, "commodity": "gas", "kind": "category"}
    write_table(
        folder / "change_requests.csv",
        [
            {"request_id": "V-1", **asked, "received_on": f"{YEAR}-04-22", "meter_type": "G16"}
            | {"completed_on": f"{YEAR}-05-19"},
            {"request_id": "V-2", **asked, "received_on": f"{YEAR}-10-05", "meter_type": "G10"},
        ],
    )
    write_table(
        folder / "advances.csv",
        ({"ean": shop, "month": f"{YEAR}-{month:02}", "amount_eur": 45} for month in range(1, 13)),
    )
