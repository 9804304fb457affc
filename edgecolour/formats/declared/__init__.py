"""Formats that a file declares by its signature or its name, such as GML and DIMACS."""
