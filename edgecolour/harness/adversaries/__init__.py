"""Streams that attack the cost of an update. The benchmarks and the ledger measure them."""
