"""Generators that aim at fans, paths and multi-step chains."""
