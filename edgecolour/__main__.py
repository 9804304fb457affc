"""Entry point for ``python -m edgecolour``."""

from edgecolour.cli import main

if __name__ == "__main__":
    raise SystemExit(main())
