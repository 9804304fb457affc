"""Generators that aim at surpluses and cascades of recolourings."""
