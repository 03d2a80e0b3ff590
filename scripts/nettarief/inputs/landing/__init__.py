"""From an input folder to Parquet in the warehouse's work folder, declared as dbt's sources."""
