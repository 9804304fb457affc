"""Faults that need large cases, and whether a campaign or a plain tester finds each."""
