"""Checks a build before it is published."""
