"""Meter exports taken on their own, without an input folder: `inspect` and `bill`."""
