"""Seeded graphs, colourings and streams for the statements to be tried on."""
