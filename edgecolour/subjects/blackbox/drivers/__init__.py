"""The ways to reach the code under test, behind one interface."""
