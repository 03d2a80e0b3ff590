"""Runs the dbt project on an engine."""
