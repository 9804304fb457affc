"""The ``broken`` fixture, which checks the rules of a verdict and every word of it."""

import json
import os
import re
from pathlib import Path

import pytest

EXPLANATIONS = Path(__file__).with_name("explanations")


def render(violation):
    lines = [
        f"{violation.check}/{violation.rule} [{violation.statement}] {violation.message}",
        *violation.argument,
        f"edges {violation.edges} in {violation.address}",
        json.dumps(violation.witness),
    ]
    return "\n    ".join(lines) + "\n"


@pytest.fixture
def broken(request):
    """Assert which rules are broken, and that the text is as stored under ``explanations/``.

    With ``REWRITE_EXPLANATIONS=1`` the text is stored instead. Read the difference.
    """
    path = EXPLANATIONS / (request.path.stem.removeprefix("test_") + ".txt")
    calls = []

    def check(violations, *rules):
        assert [f"{each.check}/{each.rule}" for each in violations] == list(rules)
        assert all(len(each.argument) >= 2 for each in violations)
        calls.append(rules)
        key = f"{request.node.name.removeprefix('test_')} {len(calls)}"
        text = "".join(map(render, violations))
        pieces = re.split(
            r"^# (.*)\n", path.read_text("utf-8") if path.exists() else "", flags=re.M
        )
        stored = dict(zip(pieces[1::2], pieces[2::2], strict=True))
        if os.environ.get("REWRITE_EXPLANATIONS"):
            stored[key] = text
            path.write_text("".join(f"# {name}\n{stored[name]}" for name in stored), "utf-8")
        assert text == stored.get(key)

    return check
