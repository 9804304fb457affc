"""Every conclusion fails on a corrupted instance, and every hypothesis can be missed."""

from collections import Counter
from dataclasses import replace
from fractions import Fraction

import pytest

from edgecolour.checks.definitions.graph import Graph
from edgecolour.ledger.statement import Effort, always
from edgecolour.ledger.statements import STATEMENTS
from edgecolour.reference.proofs.game import Game

pytestmark = pytest.mark.xdist_group("ledger")

EXPERIMENTS = {
    f"{source}-{number}": experiment
    for source, statement in STATEMENTS.items()
    for number, experiment in enumerate(statement.experiments, start=1)
}


def key(predicate):
    return f"{predicate.__module__.rpartition('.')[2]}.{predicate.__name__}"


def one_colour(found):
    return replace(found, colours=dict.fromkeys(found.colours, 1))


def improper(found):
    return replace(found, graph=Graph(dict.fromkeys(found.graph.colours, 1), found.graph.palette))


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


def flooded(call, size):
    return replace(call, marks={(vertex, (1, 2)): 1 for vertex in range(size)})


BREAK_CONCLUSION = {
    "statement.within_bound": lambda cost: replace(cost, counted=int(cost.bound) + 1),
    "theorems.fits_the_current_degree": one_more_colour,
    "theorems.fits_the_degree_bound": one_colour,
    "fans.is_consistent_and_maximal": fan_cut_short,
    "fans.ends_in_a_case": fan_cut_short,
    "chains.image_is_semi_consistent": lambda it: replace(it, process=astray(it.process)),
    "chains.chain_augments": lambda it: replace(
        it, chain=(*it.chain[:-1], it.chain[-1]._replace(path=it.chain[-1].fan[:1] * 2))
    ),
    "surplus.degrees_are_split": one_colour,
    "surplus.surplus_is_large": lambda it: replace(it, colour=it.colour % it.split.t + 1),
    "surplus.leads_are_large": swapped_colours,
    "surplus.far_side_grows": lambda it: replace(it, graph=it.graph._replace(far=frozenset())),
    "splitter.max_form_holds": one_colour,
    "splitter.sum_form_holds": one_colour,
    "splitter.estimates_are_close": lambda it: replace(
        it, stored=(it.true[0] + Fraction(it.constants.eta, 15), *it.true[1:])
    ),
    "splitter.gain_is_large": lambda flip: replace(flip, old=flip.new, new=flip.old),
    "splitter.potential_falls": lambda flip: replace(flip, after=flip.before, fall=0),
    "splitter.recourse_is_paid_for": lambda run: replace(run, work=Counter(recolourings=10**6)),
    "hierarchy.is_valid_hierarchy": edge_in_the_wrong_child,
    "hierarchy.every_split_has_room": lambda it: with_levels(
        it, splits=(*it.levels.splits[:-1], it.levels.splits[-1] * 2**40)
    ),
    "hierarchy.power_is_small": lambda it: replace(it, mu=2 * it.mu),
    "hierarchy.is_shallow": lambda it: with_levels(it, splits=(2,) * it.log),
    "hierarchy.leaves_are_as_stated": lambda it: with_levels(
        it, exact_bounds=tuple(2 * bound for bound in it.levels.exact_bounds)
    ),
    "marking.skeleton_degrees_are_small": lambda call: replace(
        call, arcs=call.arcs | {(tail, 0) for tail in range(1, 2 * call.graph.palette**2 + 2)}
    ),
    "marking.skeleton_is_as_defined": lambda call: replace(call, arcs=frozenset([*call.arcs][1:])),
    "marking.sets_are_current": lambda call: replace(call, left_over=call.outdated),
    "marking.outdated_sets_are_marked": lambda call: replace(
        call, marks={at: mark + 1 for at, mark in call.marks.items()}
    ),
    "marking.few_edges_are_marked": lambda call: flooded(call, 2 * call.n),
    "marking.first_round_is_small": lambda call: flooded(call, 2 * call.n),
    "marking.seeds_are_few": lambda call: replace(call, frontiers=(call.n,)),
    "costs.check_is_right": lambda it: replace(it, accepted=not it.accepted),
    "heavy.points_inherit": lambda it: replace(it, points=dict([*it.points.items()][:1])),
    "heavy.is_certified_heavy": one_process,
    "heavy.is_suppressed": lambda it: replace(it, suppressing=()),
    "heavy.is_spread": one_process,
    "heavy.prefixes_are_few": lambda it: replace(it, built=it.built - {min(it.seen)}),
    "fusing.certifies_heavy": lambda it: replace(it, strings=it.strings[:1]),
    "fusing.certifies_spread": lambda it: replace(it, strings=tuple(map(astray, it.strings))),
    "fusing.bob_can_afford_it": lambda it: replace(it, a=it.ell),
    "fusing.few_points_are_blocked": lambda it: replace(it, a=10**6),
    "game.alice_wins": all_banned,
    "game.alice_loses": lambda it: replace(it, game=it.game._replace(win=("any process",))),
    "game.extension_is_semi_consistent": lambda it: replace(it, process=astray(it.process)),
    "game.bans_are_few": lambda it: replace(it, banned=it.reached),
    "game.survivors_multiply": all_banned,
}

BREAK_HYPOTHESIS = {
    "theorems.eps_is_in_range": lambda it: replace(
        it, settings=replace(it.settings, eps=Fraction(1))
    ),
    "theorems.degree_is_bounded": lambda it: replace(
        it, settings=replace(it.settings, max_degree=1)
    ),
    "theorems.root_keeps_its_bound": lambda it: with_levels(it, exact_bounds=(1,)),
    "fans.edge_is_open": improper,
    "chains.chain_is_consistent": lambda it: replace(it, chain=it.chain * 2),
    "chains.process_augments": lambda it: replace(it, process=astray(it.process)),
    "surplus.eta_is_small": lambda split: replace(split, eta=2),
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
    "marking.colouring_is_legal": lambda it: replace(it, graph=Graph(it.graph.colours, 1)),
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


def sound_instance(experiment):
    return next(
        instance
        for instance in experiment.instances(Effort())
        if experiment.hypothesis(instance)
        and experiment.could_fail(instance)
        and experiment.conclusion(instance)
    )


@pytest.mark.parametrize("name", EXPERIMENTS)
def test_corruption_breaks_the_conclusion_and_the_hypothesis(name):
    experiment = EXPERIMENTS[name]
    instance = sound_instance(experiment)
    assert not experiment.conclusion(BREAK_CONCLUSION[key(experiment.conclusion)](instance))
    if experiment.hypothesis is not always:
        assert not experiment.hypothesis(BREAK_HYPOTHESIS[key(experiment.hypothesis)](instance))
