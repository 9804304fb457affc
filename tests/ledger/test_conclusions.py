"""Every conclusion and bound fails on a corrupted instance, and every hypothesis can be missed."""

from collections import Counter
from copy import copy
from dataclasses import replace
from fractions import Fraction

import pytest

from edgecolour.ledger.statement import Effort, always
from edgecolour.ledger.statements import STATEMENTS
from edgecolour.ledger.trials import judge
from edgecolour.paper.definitions.graph import ColouredGraph
from edgecolour.reference.proofs.game import Game

pytestmark = pytest.mark.xdist_group("ledger")

EXPERIMENTS = {
    experiment: f"{source}-{claim.name}-{number}"
    for source, statement in STATEMENTS.items()
    for claim in statement.claims
    for number, experiment in enumerate(claim.experiments, start=1)
}


def key(predicate):
    return f"{predicate.__module__.rpartition('.')[2]}.{predicate.__name__}"


def one_colour(found):
    return replace(found, colours=dict.fromkeys(found.colours, 1))


def one_star(split):
    return replace(split, colours={(0, leaf): 1 for leaf in range(1, split.max_degree + 1)})


def improper(found):
    return replace(
        found, graph=ColouredGraph(dict.fromkeys(found.graph.colours, 1), found.graph.palette)
    )


def one_more_colour(state):
    return replace(state, colours={**state.colours, min(state.colours): 10**6})


def fan_cut_short(fan):
    return replace(fan, leaves=fan.leaves[:1], representatives=(max(fan.graph.free(1)),))


def astray(process):
    """Move the last step's centre, so that it is not where the step before it stops."""
    return (*process[:-1], process[-1]._replace(centre=process[-1].path[0]))


def one_process(found):
    return replace(found, certificate=found.certificate[:1])


def edge_in_the_wrong_child(state):
    root = dict(state.parts[()])
    root[min(root)] = root[min(root)] % state.levels.splits[0] + 1
    return replace(state, parts={**state.parts, (): root})


def with_levels(shape, **changes):
    return replace(shape, levels=shape.levels._replace(**changes))


def swapped_colours(found):
    sets = found.sets
    return replace(found, sets=sets._replace(x_colour=sets.y_colour, y_colour=sets.x_colour))


def all_banned(ran):
    rounds = [each._replace(banned=frozenset(each.traces)) for each in ran.game.rounds]
    return replace(ran, game=Game(rounds, ran.game.win))


def flooded(run):
    return replace(run, marks={(vertex, (1, 2)): 1 for vertex in range(10**4)})


def stale(found):
    return replace(found, stored=(found.true[0] + found.constants.eta, *found.true[1:]))


def busy(account):
    account = copy(account)
    account.calls += 10**6
    return account


def past_the_limit(count):
    first = count.bounds[0]
    return replace(count, bounds=(first._replace(value=first.limit + 1),))


def last_step_cut(match):
    last = match.process[-1]
    return replace(match, process=(last._replace(beyond=0 if last.beyond is None else None),))


def chain_astray(it):
    return replace(it, chain=(*it.chain[:-1], it.chain[-1]._replace(path=it.chain[-1].fan[:1] * 2)))


BREAK_CONCLUSION = {
    "theorems.only_two_colours": lambda it: replace(it, joint=3),
    "theorems.is_proper": one_colour,
    "fans.is_consistent_and_maximal": fan_cut_short,
    "fans.ends_in_a_case": fan_cut_short,
    "chains.image_is_semi_consistent": lambda it: replace(it, process=astray(it.process)),
    "chains.both_augment_or_neither": last_step_cut,
    "chains.chain_is_consistent": chain_astray,
    "chains.chain_augments": chain_astray,
    "surplus.first_set_has_a_vertex": lambda it: replace(
        it, sets=it.sets._replace(x_sets=(frozenset(),))
    ),
    "surplus.every_edge_crosses": lambda it: replace(it, graph=it.graph._replace(edges=())),
    "splitter.fall_is_at_the_ends": lambda flip: replace(flip, fall=flip.fall + 1),
    "hierarchy.is_valid_hierarchy": edge_in_the_wrong_child,
    "marking.skeleton_is_as_defined": lambda call: replace(call, arcs=frozenset([*call.arcs][1:])),
    "marking.sets_are_current": lambda call: replace(call, left_over=call.outdated),
    "marking.outdated_sets_are_marked": lambda call: replace(
        call, marks={at: mark + 1 for at, mark in call.marks.items()}
    ),
    "marking.marks_are_within_reach": lambda run: replace(run, marks=dict.fromkeys(run.marks, 1)),
    "marking.seeds_are_as_defined": lambda run: replace(run, frontiers=[run.frontiers[0] | {-1}]),
    "costs.check_is_right": lambda it: replace(it, accepted=not it.accepted),
    "heavy.points_inherit": lambda it: replace(
        it, points={first: ((first,),) for first in it.points}
    ),
    "heavy.is_certified_heavy": one_process,
    "heavy.is_suppressed": lambda it: replace(it, suppressing=()),
    "heavy.is_spread": one_process,
    "heavy.prefixes_are_all_there": lambda it: replace(it, built=it.built - {min(it.seen)}),
    "fusing.certifies_heavy": lambda it: replace(it, strings=it.strings[:1]),
    "fusing.certifies_spread": lambda it: replace(it, strings=tuple(map(astray, it.strings))),
    "fusing.follows_the_count": lambda it: replace(it, strings=()),
    "game.alice_wins": all_banned,
    "game.alice_loses": lambda it: replace(it, game=it.game._replace(win=("any process",))),
    "game.extension_is_semi_consistent": lambda it: replace(it, process=astray(it.process)),
    "game.bans_are_as_defined": lambda it: replace(it, banned=it.banned - {min(it.banned)}),
}

BREAK_BOUNDS = {
    "theorems._balanced_stars": lambda it: replace(it, leaves=Counter({(1, 2): it.leaves.total()})),
    "statement._own_bounds": past_the_limit,
    "theorems._current_palette": one_more_colour,
    "theorems._fixed_palette": one_more_colour,
    "theorems._chain_length": lambda it: replace(it, written=it.first_path),
    "theorems._moves": lambda it: replace(it, moves=it.without_slack),
    "surplus.degrees_are_split": one_star,
    "surplus._within_the_argument": one_star,
    "surplus._large_surplus": lambda it: replace(it, colour=it.colour % it.split.t + 1),
    "surplus._leads": swapped_colours,
    "surplus._growth": lambda it: replace(it, graph=it.graph._replace(far=frozenset())),
    "splitter._max_form": one_colour,
    "splitter._sum_form": one_colour,
    "splitter._errors": stale,
    "splitter._drift": stale,
    "splitter._gains": lambda flip: replace(flip, old=flip.new, new=flip.old),
    "splitter._falls": lambda flip: replace(flip, after=flip.before),
    "splitter._recourse": lambda run: replace(run, account=busy(run.account)),
    "splitter._time": lambda run: replace(run, work=Counter(queue_pops=10**6)),
    "hierarchy.part_sizes": lambda it: replace(it, parts={(1,): it.parts[()]}),
    "hierarchy._room": lambda it: with_levels(
        it, splits=(*it.levels.splits[:-1], it.levels.splits[-1] * 2**40)
    ),
    "hierarchy._power": lambda it: replace(it, mu=2 * it.mu),
    "hierarchy._depth": lambda it: with_levels(it, splits=(2,) * it.log),
    "hierarchy._leaf_bound": lambda it: with_levels(
        it, exact_bounds=tuple(2 * bound for bound in it.levels.exact_bounds)
    ),
    "hierarchy._recourse": lambda run: replace(
        run, accounts={index: busy(each) for index, each in run.accounts.items()}
    ),
    "hierarchy._time": lambda run: replace(run, work=run.work + Counter(queue_pops=10**6)),
    "marking._degrees": lambda call: replace(call, arcs=call.arcs | {(-n, 0) for n in range(9)}),
    "marking._upkeep": lambda call: replace(call, upkeep=Counter(skeleton_edges=len(call.arcs))),
    "marking._rebuilding": lambda call: replace(call, rebuilt=2 * call.rebuilt),
    "marking._marked": flooded,
    "marking._seeds": lambda run: replace(run, frontiers=[set(run.graph.around)]),
    "marking._search": lambda run: replace(run, work=Counter(skeleton_edges=2 * run.arcs)),
    "heavy._points": lambda it: replace(it, points=dict([*it.points.items()][:1])),
    "heavy._grades": lambda it: replace(it, suppressing=((), set(it.graph.around))),
    "heavy._prefixes": lambda it: replace(it, steps=1, built=set(range(999))),
    "fusing._size": lambda it: replace(it, strings=it.strings * 9),
    "fusing._bobs_budget": lambda it: replace(it, a=it.ell),
    "fusing._blocked_points": lambda it: replace(it, a=10**6),
    "game._rounds": lambda it: replace(it, limits=replace(it.limits, steps=1)),
    "game._ban_counts": lambda it: replace(it, banned=set(range(10**5))),
    "game._survivors": all_banned,
}

BREAK_HYPOTHESIS = {
    "theorems.eps_is_in_range": lambda it: replace(
        it, settings=replace(it.settings, eps=Fraction(1))
    ),
    "theorems.degree_is_bounded": lambda it: replace(
        it, settings=replace(it.settings, max_degree=1)
    ),
    "theorems.took_several_steps": lambda it: replace(it, steps=1),
    "theorems.did_not_fall_back": lambda it: replace(it, steps=0),
    "theorems.was_split": lambda it: replace(it, levels=0),
    "statement.work_was_counted": lambda it: replace(it, bounds=(it.bounds[0]._replace(value=0),)),
    "theorems.root_keeps_its_bound": lambda it: with_levels(it, exact_bounds=(1,)),
    "fans.edge_is_open": improper,
    "chains.chain_is_consistent": lambda it: replace(it, chain=it.chain * 2),
    "chains.process_augments": lambda it: replace(it, process=astray(it.process)),
    "surplus.satisfies_invariant": one_colour,
    "surplus.invariant_holds": lambda it: replace(it, split=one_colour(it.split)),
    "surplus.lead_remains": lambda it: replace(it, number=50),
    "splitter.degrees_are_bounded": lambda split: replace(split, max_degree=1),
    "splitter.constants_are_printed": lambda it: replace(
        it, constants=it.constants._replace(round_robin=1)
    ),
    "hierarchy.splitters_kept_their_bounds": lambda state: replace(state, parts={}),
    "hierarchy.degree_is_in_range": lambda it: replace(it, max_degree=10**7),
    "hierarchy.slack_is_small": lambda it: replace(it, mu=2 * it.mu),
    "marking.colouring_is_legal": lambda it: replace(it, graph=ColouredGraph(it.graph.colours, 1)),
    "costs.rest_is_semi_consistent": lambda it: replace(it, process=astray(it.process)),
    "heavy.is_heavy_on_a_long_path": one_process,
    "heavy.enough_points_are_heavy": lambda it: replace(it, points={}),
    "heavy.is_light_on_a_long_path": lambda it: replace(it, limits=replace(it.limits, breadth=1)),
    "heavy.is_certified_heavy": one_process,
    "heavy.graph_is_legal": improper,
    "fusing.path_is_long": lambda it: replace(it, limits=replace(it.limits, step_length=10**6)),
    "fusing.start_is_heavy": lambda it: replace(it, limits=replace(it.limits, breadth=99)),
    "fusing.set_is_not_empty": lambda it: replace(it, strings=()),
    "fusing.sizes_are_printed": lambda it: replace(it, a=it.ell),
    "game.bob_keeps_the_rules": all_banned,
    "game.start_is_light": lambda it: replace(it, limits=replace(it.limits, breadth=1)),
    "game.trace_is_semi_consistent": lambda it: replace(
        it, process=(*astray(it.process[:-1]), it.process[-1])
    ),
    "game.board_is_legal": improper,
}


@pytest.mark.parametrize("experiment", EXPERIMENTS, ids=EXPERIMENTS.get)
def test_corruption_breaks_the_conclusion_the_bounds_and_the_hypothesis(experiment):
    instance = next(each.instance for each in judge(experiment, Effort()) if each.result == "held")
    hypothesis, conclusion, bounds = experiment.hypothesis, experiment.conclusion, experiment.bounds
    assert conclusion or bounds
    if conclusion:
        assert not conclusion(BREAK_CONCLUSION[key(conclusion)](instance))
    if bounds:
        assert not all(each.holds for each in bounds(BREAK_BOUNDS[key(bounds)](instance)))
    if hypothesis is not always:
        assert not hypothesis(BREAK_HYPOTHESIS[key(hypothesis)](instance))
