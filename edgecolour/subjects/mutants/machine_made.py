"""Faults that nobody chose: every change that mutmut's operators can make to the source."""

import ast
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from typing import TYPE_CHECKING

from edgecolour.model import InputError
from edgecolour.subjects.mutants.mutant import Edit, Mutant, source_folder

if TYPE_CHECKING:
    import libcst

SIDES = ("fast", "reference", "library")

#: A file, a line, and which of the changes to that line.
_NAME = re.compile(rf"(({'|'.join(SIDES)})/\w+\.py):\d+:\d+")

#: Rewording a string changes no result. The others put ``None`` for a value or drop an argument,
#: which nearly always crashes at once: they outnumber the rest, and would flatter any tester.
_LEFT_OUT = ("string.wrap", "string.lower", "string.upper", "assignment", "argument.removal")


@dataclass(frozen=True)
class Fault:
    """One change to one file.

    Attributes:
        name: Such as ``fast/graph.py:120:1``. It holds only while the file stays as it is.
        module: The file, parsed. The change puts ``new`` in place of its node ``old``.
    """

    name: str
    file: str
    line: int
    module: "libcst.Module"
    old: "libcst.CSTNode"
    new: "libcst.CSTNode"

    def source(self) -> str:
        """Return the text of the file with the fault in it."""
        return self.module.code_for_node(self.module.deep_replace(self.old, self.new))

    def mutant(self) -> Mutant:
        """Return the fault as a mutant."""
        edit = Edit(self.file, self.module.code, self.source())
        return Mutant(self.name, "colourer", self.description(), (edit,))

    def description(self) -> str:
        """Return the function and the change, in words that survive edits elsewhere."""
        before, after = self.module.code.splitlines(), self.source().splitlines()
        place = next(k for k, line in enumerate(before) if line != after[k])
        within = [each.name for each in self._around() if isinstance(each, ast.FunctionDef)]
        where = " ".join([self.file, *within[:1]])
        return f"{where}: {before[place].strip()}  →  {after[place].strip()}"

    def lines(self) -> range | None:
        """Return lines of which one runs whenever the fault does, or ``None`` if import runs it."""
        *outer, statement = self._around()
        if not any(isinstance(each, ast.FunctionDef) for each in outer):
            return None
        body = vars(statement).get("body")
        last = body[0].lineno - 1 if body else statement.end_lineno or self.line
        return range(statement.lineno, max(last, self.line) + 1)

    def _around(self) -> list[ast.stmt]:
        """Return the statements that hold the fault, outermost first."""
        return [
            node
            for node in ast.walk(ast.parse(self.module.code))
            if isinstance(node, ast.stmt)
            and min(each.lineno for each in (node, *vars(node).get("decorator_list", ())))
            <= self.line
            <= (node.end_lineno or 0)
        ]


def is_machine_made(name: str) -> bool:
    """Return whether a mutant's name has the form of a fault's."""
    return bool(_NAME.fullmatch(name))


def machine_made(name: str) -> Fault:
    """Return the fault of this name."""
    file = name.partition(":")[0]
    if file in source_files() and name in _faults_of(file):
        return _faults_of(file)[name]
    raise InputError(f"the source has no fault {name}; `edgecolour mutants --random N` draws some")


def every_fault() -> list[Fault]:
    """Return the faults of all files, in a fixed order."""
    return [fault for file in source_files() for fault in _faults_of(file).values()]


def source_files() -> list[str]:
    """Return the files to put faults in.

    The reference's ``proofs`` run in no campaign, and the harness brings its own recorder.
    """
    files = [
        f"{side}/{path.name}" for side in SIDES for path in sorted(source_folder(side).glob("*.py"))
    ]
    return [file for file in files if file != "reference/recorder.py"]


@cache
def _faults_of(file: str) -> dict[str, Fault]:
    try:
        import libcst
        from mutmut.mutation.mutators import mutation_operators
    except ImportError:
        raise InputError(
            'machine-made faults need mutmut: install with pip install ".[mutation]"'
        ) from None

    def walk(node: libcst.CSTNode) -> Iterator[libcst.CSTNode]:
        if not isinstance(node, libcst.Annotation):
            yield node
            for child in node.children:
                yield from walk(child)

    side, _, name = file.partition("/")
    module = libcst.parse_module((source_folder(side) / name).read_text(encoding="utf-8"))
    wrapper = libcst.MetadataWrapper(module, unsafe_skip_copy=True)
    positions = wrapper.resolve(libcst.metadata.PositionProvider)
    operators = [each for each in mutation_operators if each[1] not in _LEFT_OUT]
    faults, counts = {}, Counter[int]()
    for old in walk(module):
        for kind, _, operator in operators:
            for new in operator(old) if isinstance(old, kind) and old in positions else ():
                line = positions[old].start.line
                counts[line] += 1
                label = f"{file}:{line}:{counts[line]}"
                faults[label] = Fault(label, file, line, module, old, new)
    return faults
