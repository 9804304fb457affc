"""Minimal saved cases. Data only."""
