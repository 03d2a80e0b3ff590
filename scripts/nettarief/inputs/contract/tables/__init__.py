"""Every input table, by name."""

from nettarief.inputs.contract.schema import Table
from nettarief.inputs.contract.tables import accounting, billing, electricity, gas, tariff_setting, transmission, works

TABLES: dict[str, Table] = {
    table.name: table
    for subject in (electricity, gas, transmission, tariff_setting, works, accounting, billing)
    for table in subject.TABLES
}
READING_TABLES = [table for table in TABLES.values() if table.measure]
