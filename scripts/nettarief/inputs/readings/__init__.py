"""Meter readings as portals, suppliers and loggers export them. `reader.py` shows the way through."""
