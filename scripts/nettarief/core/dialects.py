"""How each engine reads Parquet, for the views that Python declares. macros/dialect.sql serves the models."""

import glob
import re
from pathlib import Path

from nettarief.core import sql


class DuckDbDialect:
    row_index = "file_row_number"

    def scan(self, folder: Path) -> str:
        """The Parquet files of a folder of `source_id=` partitions."""
        files = sql.literal(glob.escape(str(folder)) + "/*/*.parquet")
        if "=" not in str(folder):
            return f"read_parquet({files}, hive_partitioning = true, hive_types = {{'source_id': bigint}})"
        # DuckDB would take a `key=value` folder higher up for a column too.
        source_id = "regexp_extract(filename, '.*source_id=([0-9]+)', 1)::bigint as source_id"
        rows = f"read_parquet({files}, hive_partitioning = false, filename = true, file_row_number = true)"
        return f"(select *, {source_id} from {rows})"

    def file(self, path: Path) -> str:
        return self.files([path])

    def files(self, paths: list[Path]) -> str:
        return sql.parquet(*paths)

    def microseconds(self, column: str, unit: str) -> str:
        return f"epoch_us(cast({column} as timestamptz))"

    def moment_key(self, column: str, unit: str, microseconds: str) -> str:
        """What the macro of this name gives for the same moment. A stored timestamp is passed on untouched."""
        return f"to_timestamp({column})" if unit == "seconds" else f"cast({column if unit else 'null'} as timestamptz)"


class SparkDialect(DuckDbDialect):
    row_index = "_metadata.row_index"

    def scan(self, folder: Path) -> str:
        pattern = re.sub(r"[][{}*?\\]", r"\\\g<0>", folder.as_posix())
        return f"parquet.`file://{pattern.replace('`', '``')}`"

    def files(self, paths: list[Path]) -> str:
        return "(" + " union all ".join(f"select * from {self.scan(path)}" for path in paths) + ")"

    def microseconds(self, column: str, unit: str) -> str:
        return f"{column} div 1000" if unit == "ns" else f"unix_micros({column})"

    def moment_key(self, column: str, unit: str, microseconds: str) -> str:
        return microseconds


DUCKDB, SPARK = DuckDbDialect(), SparkDialect()
