"""Changes to a load: a battery, a schedule, and readings moved to another year. It knows no tariff."""
