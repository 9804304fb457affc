"""Every statement of the paper, executable. ``docs/ledger.md`` explains the verdicts."""
