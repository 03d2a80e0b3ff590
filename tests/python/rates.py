"""Round rates of the made-up operator Test, so that expected amounts are easy to work out."""


def add_electricity_rates(cases, operator="Test"):
    def rate(*arguments, **rest):
        cases.rate(*arguments, operator=operator, **rest)

    rate("connection_fee", "small", 36.5, "EUR/year")
    rate("transport_fixed", "small", 18.25, "EUR/year")
    rate("capacity", "small", 73, "EUR/kW/year")
    rate("metering", "small", 0.1, "EUR/day")
    rate("connection_fee", "large", 120, "EUR/year", capacity_above=0, capacity_up_to=160)
    rate("connection_fee", "large", 1200, "EUR/year", capacity_above=160, capacity_up_to=10000)
    rate("connection_fee_length", "large", 6, "EUR/m/year")
    rate("transport_fixed", "large", 2400, "EUR/year")
    for category, fixed in {"LS": 12, "MS/LS": 240, "MS": 480}.items():
        rate("transport_fixed", category, fixed, "EUR/year")
    for category, per_kw in {"LS": 12, "MS/LS": 36, "MS": 24, "large": 48}.items():
        rate("contracted_capacity", category, per_kw, "EUR/kW/year")
    rate("peak_month", "large", 3, "EUR/kW/month")
    rate("energy", "large", 0.02, "EUR/kWh")
    rate("energy_normal", "LS", 0.08, "EUR/kWh")
    rate("energy_low", "LS", 0.04, "EUR/kWh")


def add_gas_rates(cases, operator="Test"):
    def rate(*arguments, **rest):
        cases.rate(*arguments, operator=operator, commodity="gas", **rest)

    for segment, fee, fixed in (("small", 36.5, 18.25), ("profile", 600, 24), ("telemetry", 1200, 960)):
        rate("connection_fee", segment, fee, "EUR/year", capacity_above=0, capacity_up_to=1600)
        rate("transport_fixed", segment, fixed, "EUR/year")
    rate("capacity", "small", 73, "EUR/m3h/year")
    rate("capacity", "profile", 36, "EUR/m3h/year")
    rate("metering", "small", 0.1, "EUR/day")
    rate("contracted_capacity", "telemetry", 24, "EUR/m3h/year")
