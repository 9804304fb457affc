"""Faulty static colourers, and how many calls three testers take to catch each."""
