"""Generators that suit any layer."""
