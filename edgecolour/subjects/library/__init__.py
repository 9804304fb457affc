"""The public library under test: beside the reference, or alone under the oracle."""
