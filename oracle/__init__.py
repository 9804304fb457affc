"""Checks written from the definitions, on plain snapshots and events."""
