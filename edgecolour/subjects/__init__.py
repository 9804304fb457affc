"""Everything that can be under test. Each implements ``harness.subject.Subject``."""
