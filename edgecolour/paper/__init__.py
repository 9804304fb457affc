"""The paper's statements and definitions, and checks of them on a running reference."""
