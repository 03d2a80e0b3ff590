"""Reads input files, runs the dbt project, audits and publishes. It never works out a charge."""
