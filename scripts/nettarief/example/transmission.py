"""The example's shippers. The revenue and forecasts are made up, so its prices are not GTS's."""

from pathlib import Path

from nettarief.example.files import YEAR, moments, write_readings, write_table

_POINTS = (
    ("Example border", "entry", "interconnection", 95_000_000),
    ("Example cavern", "entry", "storage", 110_000_000),
    ("Example terminal", "entry", "lng", 30_000_000),
    ("Example border", "exit", "interconnection", 80_000_000),
    ("Example cavern", "exit", "storage", 55_000_000),
    ("Example plant", "exit", "industry", 45_000_000),
    ("Example town", "exit", "regional", 120_000_000),
)
_BOOKINGS = (
    ("Example Trading", "Example border", "entry", "year", "01-01", 120_000, "firm"),
    ("Example Trading", "Example cavern", "entry", "quarter", "01-01", 90_000, "firm"),
    ("Example Trading", "Example terminal", "entry", "month", "06-01", 150_000, "interruptible"),
    ("Example Industry", "Example plant", "exit", "year", "01-01", 60_000, "firm"),
    ("Example Industry", "Example plant", "exit", "day", "01-12", 8_000, "firm"),
)
_SEASON = (100, 96, 74, 50, 31, 18, 13, 13, 23, 45, 70, 90)
"""Each month's demand, as a percentage of January's."""


def write(folder: Path) -> None:
    months = {f"{YEAR}-{month:02}": share for month, share in enumerate(_SEASON, 1)}
    plant = {"shipper": "Example Industry", "point_id": "Example plant", "direction": "exit"}
    town = {"shipper": "Example Retail", "point_id": "Example town", "user_type": "profile"}
    contract = {"contract_id": "Blending 1"}
    tables: dict[str, list[dict[str, object]]] = {
        "transmission_revenues": [{"year": YEAR, "allowed_revenue_eur": 1_100_000_000}],
        "transmission_points": [
            {"year": YEAR, "point_id": point, "direction": direction, "kind": kind, "forecast_kwh_h": forecast}
            for point, direction, kind, forecast in _POINTS
        ],
        "transmission_bookings": [
            {"booking_id": f"B{number}", "shipper": shipper, "point_id": point, "direction": direction}
            | {"product": product, "first_day": f"{YEAR}-{day}", "capacity_kwh_h": capacity, "firmness": firmness}
            for number, (shipper, point, direction, product, day, capacity, firmness) in enumerate(_BOOKINGS, 1)
        ],
        "transmission_needs": [
            {**plant, "month": month, "capacity_kwh_h": 600 * share} for month, share in months.items()
        ],
        "regional_exit_plans": [
            {"month": month, "user_type": "profile", "capacity_kwh_h": 1_000_000 * share}
            for month, share in months.items()
        ],
        "regional_exit_capacities": [
            {**town, "month": month, "capacity_kwh_h": 900 * share} for month, share in months.items()
        ],
        "processing_contracts": [
            {**contract, "shipper": "Example Trading", "first_month": f"{YEAR}-01", "months": 60}
            | {"investment_eur": 400_000, "depreciation_years": 20, "return_rate": "0.04"}
        ],
        "processing_costs": [{**contract, "cost_type": "operating", "amount_eur": 18_000, "description": "Upkeep"}],
    }
    for name, rows in tables.items():
        write_table(folder / f"{name}.csv", rows)
    january = moments(60, first_hour=6)[: 31 * 24]
    flows = ["66000" if start.day in (12, 20) and start.hour == 9 else "52000" for start in january]
    write_readings(
        folder / "transmission_flows.csv", ",".join([*plant, "start,kwh"]), january, {",".join(plant.values()): flows}
    )
