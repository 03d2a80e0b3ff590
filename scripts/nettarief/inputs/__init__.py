"""From a folder of users' files to typed Parquet that dbt reads as its sources."""
