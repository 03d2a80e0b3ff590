"""Every input table, by name."""

from nettarief.inputs.schema import Table
from nettarief.inputs.tables import billing, electricity, gas, transmission

TABLES: dict[str, Table] = {table.name: table for subject in (electricity, gas, transmission, billing) for table in subject.TABLES}
