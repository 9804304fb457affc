"""The lines and branches of the user's source, and which of them run, by coverage.py."""

import re
from contextlib import suppress

import coverage
from coverage.python import PythonFileReporter

from edgecolour.subjects.blackbox.host.source import Source

_WARNINGS = ["no-data-collected", "trace-changed", "no-ctracer", "already-imported"]


class Branches:
    """A line is named ``FILE:LINE``, and a branch ``FILE:LINE>LINE``.

    Attributes:
        names: Of every line and branch that a call could run.
        tracer: Its ``start`` and ``stop`` go around the calls to be measured.
    """

    def __init__(self, source: Source) -> None:
        patterns = [re.sub(r"[][*]", "?", file) for file, _ in source.lines]
        self.tracer = coverage.Coverage(None, branch=True, config_file=False, include=patterns)
        self.tracer.set_option("run:disable_warnings", _WARNINGS)
        self.tracer.set_option("run:core", "ctrace")
        self.names: set[str] = set()
        self._files: dict[str, PythonFileReporter] = {}
        for file, lines in source.lines:
            with suppress(coverage.CoverageException, OSError, SyntaxError):
                self._add(file, lines)

    def _add(self, file: str, lines: tuple[int, ...]) -> None:
        reporter = PythonFileReporter(file, self.tracer)
        statements = reporter.lines() & reporter.translate_lines(lines)
        exits, excluded = reporter.exit_counts(), reporter.excluded_lines()
        forks = {line for line in statements - reporter.no_branch_lines() if exits.get(line, 0) > 1}
        self.names.update(f"{file}:{line}" for line in statements)
        self.names.update(
            f"{file}:{start}>{end}"
            for start, end in reporter.arcs()
            if start in forks and end not in excluded
        )
        self._files[file] = reporter

    def ran(self) -> set[str]:
        """Return the names of those that have run under the tracer."""
        data, names = self.tracer.get_data(), set[str]()
        for file, reporter in self._files.items():
            arcs = data.arcs(file) or ()
            lines = reporter.translate_lines({line for arc in arcs for line in arc if line > 0})
            names.update(f"{file}:{line}" for line in lines)
            names.update(f"{file}:{start}>{end}" for start, end in reporter.translate_arcs(arcs))
        return names & self.names
