"""A campaign's folder. Version 1 is a stored format: every later release resumes it.

``campaign.json`` is replaced in one step, and only after every file that it names is on
disk. So whatever stops a campaign, the folder holds an earlier, whole state of it.
"""

import fcntl
import json
import os
from collections import Counter, deque
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import asdict
from pathlib import Path
from typing import Any

from edgecolour.formats import write_atomically
from edgecolour.harness.campaign.growth import GrowthState, Lane
from edgecolour.harness.campaign.one_case import Plan, Recipe
from edgecolour.harness.campaign.planner import Memory
from edgecolour.harness.campaign.record import Milestone, Record, Yield
from edgecolour.harness.totals import Totals
from edgecolour.model import InputError

VERSION = 1
_FORMAT = "edgecolour campaign"
_RECORD = "campaign.json"
_OWN_NAMES = ("kept", "lost", "findings", "index.html")
_TEXTS_OF_FINDING = ("check", "rule", "side", "layer", "message", "case", "report")
_COUNTS_OF_FINDING = ("updates", "planted", "seen")


class Folder:
    """An open campaign folder. ``target`` is the words by which it knows its subject again."""

    def __init__(self, path: Path, recipe: Recipe, target: Sequence[str]) -> None:
        self.path = path
        self._recipe = {
            "seed": recipe.seed,
            "layers": list(recipe.layers),
            "settings": {name: str(value) for name, value in sorted(recipe.chosen.items())},
            "generators": list(recipe.generators),
            "corpus": recipe.corpus,
            "target": list(target),
        }
        self._written: dict[str, str] = {}

    def load(self) -> Record:
        """Return the saved record, or start one."""
        file = self.path / _RECORD
        if not file.exists():
            for name in _OWN_NAMES:
                if (self.path / name).exists():
                    raise InputError(f"{self.path} has {name} but no {_RECORD}: choose another")
            self.save(record := Record())
            return record
        try:
            data = json.loads(file.read_bytes())
            self._check(data)
            _require_sound(record := self._decode(data))
            return record
        except InputError:
            raise
        except (ValueError, LookupError, TypeError, AttributeError, RecursionError) as error:
            cause = f"{type(error).__name__}: {error}"
            raise InputError(f"{file} is not a campaign record, or is damaged ({cause})") from None

    def save(self, record: Record) -> None:
        """Make a record durable."""
        memory = record.memory
        for name, text in memory.kept.items():
            if self._written.get(name) != text:
                (self.path / "kept").mkdir(exist_ok=True)
                write_atomically(self.path / "kept" / name, text)
                self._written[name] = text
        data = {
            "format": _FORMAT,
            "version": VERSION,
            "recipe": self._recipe,
            "seconds": record.seconds,
            "allowance": record.allowance,
            "findings": record.findings,
            "known": record.known,
            "lost": record.lost,
            "code": record.code,
            "fixed": record.fixed,
            "earlier": record.earlier,
            "totals": record.totals.to_json(),
            "sources": {name: asdict(each) for name, each in record.sources.items()},
            "history": record.history,
            "planner": {
                "taken": memory.taken,
                "ahead": list(memory.ahead),
                "features": memory.features,
                "pay": memory.pay,
                "kept": list(memory.kept),
                "varied": memory.varied,
                "growth": asdict(memory.growth),
            },
        }
        write_atomically(self.path / _RECORD, json.dumps(data) + "\n")

    def _check(self, data: dict[str, Any]) -> None:
        if data["format"] != _FORMAT:
            raise ValueError(f"its format is {data['format']!r}")
        if data["version"] != VERSION:
            raise InputError(
                f"{self.path} is a version {data['version']} campaign, "
                f"and this release reads version {VERSION}; upgrade edgecolour"
            )
        for name, value in self._recipe.items():
            if data["recipe"][name] != value:
                raise InputError(
                    f"{self.path} holds a campaign with {name} {json.dumps(data['recipe'][name])}, "
                    f"not {json.dumps(value)}: repeat its options, or choose another --out"
                )

    def _decode(self, data: dict[str, Any]) -> Record:
        planner = data["planner"]
        files = [self.path / "kept" / Path(name).name for name in planner["kept"]]
        # Kept cases only steer the search, so one that the user deleted is no loss.
        kept = {file.name: file.read_text(encoding="utf-8") for file in files if file.exists()}
        self._written.update(kept)
        return Record(
            totals=Totals.from_json(data["totals"]),
            memory=Memory(
                int(planner["taken"]),
                deque(Plan(*plan) for plan in planner["ahead"]),
                Counter(planner["features"]),
                dict(planner["pay"]),
                kept,
                int(planner.get("varied", 0)),
                _decode_growth(planner["growth"]) if "growth" in planner else GrowthState(),
            ),
            sources={name: Yield(**counts) for name, counts in data["sources"].items()},
            history=[Milestone(*point) for point in data["history"]],
            findings=list(data["findings"]),
            known=dict(data["known"]),
            lost=list(data["lost"]),
            seconds=float(data["seconds"]),
            allowance=data["allowance"] and (data["allowance"][0], data["allowance"][1]),
            code=data.get("code") and dict(data["code"]),
            fixed=list(data.get("fixed", ())),
            earlier=list(data.get("earlier", ())),
        )


def _decode_growth(data: dict[str, Any]) -> GrowthState:
    lanes = {name: Lane(**lane) for name, lane in data["lanes"].items()}
    return GrowthState(int(data["planned"]), float(data["earned"]), lanes)


def _require_sound(record: Record) -> None:
    """Refuse a record that contradicts itself. It could pass for clean, or fail much later."""
    places = range(len(record.findings))
    violated = any(tally.violated for tally in record.totals.checks.values())
    if not set(record.known.values()).issubset(places) or (violated and not places):
        raise ValueError("it counts failures whose findings are missing")
    for entry in (*record.findings, *record.fixed):
        for keys, kind in ((_TEXTS_OF_FINDING, str), (_COUNTS_OF_FINDING, int)):
            for key in keys:
                if not isinstance(entry[key], kind):
                    raise TypeError(f"a finding's {key} is {entry[key]!r}")


@contextmanager
def open_folder(path: Path, recipe: Recipe, target: Sequence[str]) -> Iterator[Folder]:
    """Create a folder if need be, and keep other campaigns out of it."""
    if path.exists() and not path.is_dir():
        raise InputError(f"--out needs a folder, and {path} is a file")
    path.mkdir(parents=True, exist_ok=True)
    descriptor = os.open(path, os.O_RDONLY)
    try:
        try:
            fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            raise InputError(f"another campaign is running in {path}") from None
        yield Folder(path, recipe, target)
    finally:
        os.close(descriptor)
