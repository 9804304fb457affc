"""Every statement of the paper, executable. ``docs/ledger.md`` explains the verdicts.

Nothing is imported here: campaigns load ``monitor`` alone, and must not pay for z3.
"""
