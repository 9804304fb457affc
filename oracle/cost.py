"""The ``cost`` check on each update: counts of work against what the settings allow."""

from collections import Counter, defaultdict
from collections.abc import Collection, Sequence
from fractions import Fraction
from math import floor

from edgecolour.model import (
    Address,
    Operation,
    Outcome,
    Planted,
    Settings,
    Tally,
    Update,
    Violation,
    Work,
    edge,
)
from edgecolour.model.structures import Marking
from edgecolour.oracle.constants import ChainRules, SplitRules
from edgecolour.oracle.cost_bounds import (
    Rates,
    colourer_rates,
    heap_entries_per_change,
    least_drop,
    lookups_per_update,
    potential,
    recourse_per_insertion,
    refreshes_per_call,
    scans_paid_for,
    scans_per_call,
)
from edgecolour.oracle.findings import name
from edgecolour.oracle.scheduler import Schedule

#: For each unit, the statement that bounds it and what its limit is made of.
_UNITS = {
    "reads": ("thm:colAlg", "fans, walks of ℓ edges and two-hop neighbourhoods"),
    "writes": ("thm:colAlg", "one un-colour and one colour for each edge of a chain"),
    "tree_nodes": ("lma:skeletonCorrect", "O(Δmax) operations on balanced trees for each write"),
    "skeleton_edges": ("lma:skeletonCorrect", "replacing O(Δmax) paths, and searching back"),
    "marks": ("lma:markedCount", "the edges of the skeleton that the scheme marks"),
    "sets": ("thm:colourStructures", "the sets at marked edges, or those that one search meets"),
    "points": ("lma:finalUpdTime", "ℓ extension points for each set"),
    "processes": ("lma:checkblock", "⌈a/2⌉⌈a/4⌉ processes for each extension point"),
    "recolourings": ("lma:tsplitterRecourse", "the recolourings that its operations report"),
    "refreshes": ("lma:primitiveUpdateTimes", "one Round-Robin for each operation or recolouring"),
    "pops": ("lma:insdel", "2t pairs for each operation or recolouring"),
    "scans": ("lma:primitiveUpdateTimes", "O(log Δmax) entries for each question about MSD"),
    "offers": ("sec:dynDelta", "one for each copy, and the edges at an end that it may scan"),
    "heap_entries": ("lma:primitiveUpdateTimes", "2t changes to a heap for each edge refreshed"),
    "lookups": ("thm:FullColour", "O(log n) nodes of a map for each edge that it handles"),
    "listed": ("sec:dynDelta", "one pass over the edges, and only if the index j moves"),
}


#: The units of which the tie-breaks say exactly how many the paper's procedures take.
_FIXED_UNITS = ("points", "processes", "refreshes", "pops")


class CostOracle:
    """Holds the work of each update, and the recourse of the whole run, to their bounds.

    It trusts the outcomes that it is given, so :class:`Oracle` must have passed them.

    Attributes:
        tally: One call of :meth:`judge` is one evaluation.
        recourse: The recolourings that all splitters have made.
        allowed_recourse: The most that they may have made by now.
        scanned: The edges at each vertex that left or returned, under ``admission vertex``.
        allowed_scanned: How many of those the updates have paid for.
    """

    def __init__(self, settings: Settings, planted: Sequence[Planted] = ()) -> None:
        self.tally = Tally()
        self.recourse = 0
        self.allowed_recourse = Fraction(0)
        self.scanned = 0
        self.allowed_scanned = 0
        self._settings = settings
        self._schedule = Schedule(settings)
        self._rules: dict[tuple[int, int], SplitRules | Rates] = {}
        self._split_rates: dict[tuple[int, int], tuple[int, int, int, Fraction | None]] = {}
        self._degrees = Counter(end for each in planted for end in each[:2])
        self._credits: dict[int, int] = {}
        self._update = Update(True, 0, 0)
        self._least: dict[str, int] = {}
        self._most: dict[str, int] = {}
        self._edges, self._visible = len(planted), self._schedule.visible(0)
        self._rates: Rates | None = None
        self._handed_down: Violation | None = None
        if planted and isinstance(rules := self._rules_at((0, ())), SplitRules):
            degrees = Counter((end, each.colour) for each in planted for end in each[:2])
            if (drop := least_drop(rules)) > 0:
                self.allowed_recourse = potential(degrees.values(), rules) / drop

    def observe(self, update: Update, outcome: Outcome, markings: Sequence[Marking] = ()) -> None:
        """Work out what an update may cost. With ``marking yes`` that needs its runs of marking."""
        self._update = update
        self._least, self._most, self._rates = {}, dict.fromkeys(Work._fields, 0), None
        for end in update[1:]:
            self._degrees[end] += 1 if update.insert else -1
        if self._schedule.scheduled:
            self._allow_scheduling()
        self._edges += 1 if update.insert else -1
        self._most["listed"] = self._edges * (outcome.copy != self._visible)
        self._visible = outcome.copy
        handled = self._most["offers"] + sum(len(each.writes) for each in outcome.operations)
        self._most["lookups"] = lookups_per_update(
            self._settings.n, len(outcome.operations), handled
        )
        spare: defaultdict[int, int] = defaultdict(int)
        for operation in outcome.operations:
            rules, level = self._rules_at(operation.address), len(operation.address[1])
            if isinstance(rules, Rates):
                self._allow_chain(operation, rules)
            else:
                spare[level + 1] += 1 + 2 * self._allow_split(operation, rules)
            spare[level] -= level > 0
        excess = [(level, -count) for level, count in spare.items() if count < 0]
        self._handed_down = self._too_many_operations(*excess[0]) if excess else None
        if self._settings.marking:
            self._allow_rebuilding(markings)

    def limits(self, work: Work) -> Work:
        """Return the most of each unit that the observed update may have spent.

        Sets bound points, which bound processes, and all three bound reads and tree nodes.
        So a count in ``work`` can lower a later limit, but never raise it past its own.
        """
        most = self._most.copy()
        if rates := self._rates:
            sets = min(work.sets, most["sets"])
            most["points"] = sets * rates.points_per_set
            points = min(work.points, most["points"])
            most["processes"] = points * rates.processes_per_point
            processes = min(work.processes, most["processes"])
            most["reads"] += (
                sets * rates.reads_per_set
                + points * rates.reads_per_point
                + processes * rates.reads_per_process
            )
            most["tree_nodes"] += sets * rates.nodes_per_set + processes * rates.nodes_per_process
        return Work._make(most.values())

    def judge(
        self, work: Work, units: Collection[str] = Work._fields, literal: Work | None = None
    ) -> list[Violation]:
        """Check one side's work on the observed update, in the units that it is held to.

        ``literal`` is what following the paper step by step took, if that is known.
        """
        violations = [self._handed_down] if self._handed_down else []
        total = self.recourse + max(0, work.recolourings - self._most["recolourings"])
        if total and total > self.allowed_recourse:
            violations.append(self._too_much_recourse(total))
        scanned = self.scanned + max(0, work.offers - self._most["offers"])
        if self._schedule.by_vertex and scanned > self.allowed_scanned:
            violations.append(self._too_much_scanning(scanned))
        for unit, count, most in zip(Work._fields, work, self.limits(work), strict=True):
            if count > most and unit in units:
                violations.append(self._too_much(unit, count, most))
        for unit in _FIXED_UNITS if literal else ():
            if getattr(work, unit) > getattr(literal, unit):
                violations.append(self._needless(unit, getattr(work, unit), getattr(literal, unit)))
                break
        for unit, least in self._least.items():
            if getattr(work, unit) < least and unit in units:
                violations.append(self._uncounted(unit, getattr(work, unit), least))
                break
        if violations:
            self.tally.violated += 1
        elif any(work):
            self.tally.checked += 1
        else:
            self.tally.vacuous += 1
        return violations

    def _degree(self, vertex: int) -> int:
        """Return a vertex's degree while the update's own edge is present."""
        insert, u, v = self._update
        return self._degrees[vertex] + (not insert and vertex in (u, v))

    def _rules_at(self, address: Address) -> SplitRules | Rates:
        key = address[0], len(address[1])
        if key not in self._rules:
            plan = self._schedule.plan(key[0])
            rules = (*plan.splits, plan.leaf)[key[1]]
            assert rules is not None
            self._rules[key] = (
                colourer_rates(rules, self._settings.n, self._settings.marking)
                if isinstance(rules, ChainRules)
                else rules
            )
        return self._rules[key]

    def _allow_scheduling(self) -> None:
        schedule, scanned = self._schedule, 0
        for end in self._update[1:]:
            degree = self._degree(end)
            if not schedule.by_vertex:
                # §7.2 does not say when a copy looks for edges to take in.
                scanned += degree * len(schedule.copies)
                continue
            scanned += degree * len(schedule.follow(end, self._degrees[end], self._update.insert))
            if degree not in self._credits:
                bounds = map(schedule.bounds, schedule.copies)
                self._credits[degree] = scans_paid_for(degree, bounds)
            self.allowed_scanned += self._credits[degree]
        self.scanned += scanned * schedule.by_vertex
        self._most["offers"] = len(schedule.copies) + scanned
        # The scheduler keeps the whole graph too.
        self._most["writes"], self._most["reads"] = 1, 4 * self._most["offers"]

    def _allow_chain(self, operation: Operation, rates: Rates) -> None:
        most, chain = self._most, operation.chain
        # Leaves differ only in their degree bound, and every rate rises with that.
        self._rates = max(self._rates or rates, rates)
        edges, steps = 1, 0
        if chain:
            steps = len(chain.steps)
            edges += sum(len(step.fan) + len(step.path) - 2 for step in chain.steps)
            if chain.fallback or steps > 1:
                most["sets"] += rates.sets_per_search
                self._expect("sets", min(1, rates.sets_per_search))
        calls = 2 * edges
        most["writes"] += calls - 1
        most["reads"] += steps * rates.reads_per_step + calls * rates.reads_per_call
        most["tree_nodes"] += calls * rates.nodes_per_call
        most["skeleton_edges"] += calls * rates.skeleton_edges_per_call
        most["marks"] += calls * rates.marks_per_call
        self._expect("writes", edges)
        self._expect("reads", edges)

    def _allow_rebuilding(self, markings: Sequence[Marking]) -> None:
        """Allow one set for each marked edge, level from its mark up, and neighbour of its tail."""
        marks = sets = 0
        for marking in markings:
            for lower, entrances in enumerate(marking.marks):
                levels = len(marking.marks) - lower
                marks += levels * len(entrances)
                sets += levels * sum(self._degree(tail) for tail, _ in entrances)
        self._most["marks"] = min(marks, self._most["marks"])
        if self._rates:
            self._most["sets"] = min(sets, self._most["marks"] * self._rates.sets_per_mark)
        for unit in ("marks", "skeleton_edges"):
            self._expect(unit, min(1, marks))

    def _allow_split(self, operation: Operation, rules: SplitRules) -> int:
        """Add the limits of one operation on a splitter, and return its recolourings."""
        most, recolourings = self._most, len(operation.writes) - operation.insert
        calls = 1 + recolourings
        level = operation.address[0], len(operation.address[1])
        if level not in self._split_rates:
            self._split_rates[level] = (
                refreshes_per_call(rules),
                scans_per_call(rules),
                heap_entries_per_change(rules),
                recourse_per_insertion(rules),
            )
        refreshes, scans, heap_entries, rate = self._split_rates[level]
        most["recolourings"] += recolourings
        most["refreshes"] += calls * refreshes
        most["scans"] += calls * scans
        if rules.form == "sum":
            most["pops"] += calls * 2 * rules.t
            most["heap_entries"] += calls * (1 + refreshes) * heap_entries
            self._expect("refreshes", len(operation.writes))
            self._expect("pops", recolourings)
        if recolourings:
            self._expect("recolourings", recolourings)
            self._expect("scans", recolourings)
            self.recourse += recolourings
            if rate is None:
                self.allowed_recourse += recolourings
        if operation.insert and rate:
            self.allowed_recourse += rate
        return recolourings

    def _expect(self, unit: str, count: int) -> None:
        # Copies that are alike may share their work, so only the dearest operation is certain.
        if count > self._least.get(unit, 0):
            self._least[unit] = count

    def _too_much(self, unit: str, count: int, most: int) -> Violation:
        statement, reason = _UNITS[unit]
        words = unit.replace("_", " ")
        return self._violation(
            unit,
            statement,
            f"took too many {words}: {count:,}, against a limit of {most:,}.",
            f"The settings allow {reason}. Here that makes {most:,}.",
            f"But the count is {count:,}.",
            count=count,
            limit=most,
        )

    def _needless(self, unit: str, count: int, literal: int) -> Violation:
        return self._violation(
            "needless",
            _UNITS[unit][0],
            f"took more {unit} than the paper's procedures do.",
            f"The tie-breaks fix which {unit} are needed, and the reference took {literal:,}.",
            f"But the count is {count:,}.",
            count=count,
            limit=literal,
        )

    def _uncounted(self, unit: str, count: int, least: int) -> Violation:
        words = unit.replace("_", " ")
        return self._violation(
            "uncounted",
            _UNITS[unit][0],
            f"did work that was not counted as {words}.",
            f"What it reports cannot be done with fewer {words} than {least:,}.",
            f"But the count is {count:,}, so it cannot be trusted.",
            count=count,
            least=least,
        )

    def _too_much_recourse(self, total: int) -> Violation:
        most = floor(self.allowed_recourse)
        return self._violation(
            "recourse",
            "lma:tsplitterRecourse",
            f"brought the recolourings to {total:,}, and the limit is {most:,}.",
            "Each recolouring lowers the potential Φ, which only the start state and the "
            f"insertions supply. So far they pay for {most:,}.",
            f"But the count is {total:,}.",
            count=total,
            limit=most,
        )

    def _too_much_scanning(self, total: int) -> Violation:
        most = self.allowed_scanned
        return self._violation(
            "total",
            "sec:dynDelta",
            f"brought the scheduler's scanned edges to {total:,}, and the limit is {most:,}.",
            "Between two scans of a vertex, its degree crosses the gap between two bounds. "
            f"The updates that have done so pay for {most:,} edges.",
            f"But the count is {total:,}.",
            count=total,
            limit=most,
        )

    def _too_many_operations(self, level: int, excess: int) -> Violation:
        return self._violation(
            "operations",
            "lma:hierarchyRecourse",
            f"made too many operations on level {level}.",
            "An operation on a splitter hands down itself, and two more for each recolouring.",
            f"But level {level} received {excess} more than that.",
            level=level,
            excess=excess,
        )

    def _violation(
        self, rule: str, statement: str, did: str, *argument: str, **witness: int
    ) -> Violation:
        insert, u, v = self._update
        message = f"{'Inserting' if insert else 'Deleting'} {name((u, v))} {did}"
        return Violation("cost", rule, message, statement, argument, (edge(u, v),), None, witness)
