"""Deterministic dynamic edge colouring, with a reference, an oracle and a fuzzer."""

__version__ = "0.1.0"
