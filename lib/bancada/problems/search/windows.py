"""Solve the model window by window (Rodrigues, 2010, 4.2.3.3). One window over all the steps is the whole model."""

import contextlib
from typing import Annotated

import numpy as np
from pydantic import Field

from bancada.core.budget import Budget
from bancada.core.limits import require_within
from bancada.core.method import Answer
from bancada.problems.search.grid import within
from bancada.problems.search.instance import MOST_NEIGHBOURS, Scenario
from bancada.problems.search.model import Plan, Trail, Window
from bancada.problems.search.plans import as_solution, rules_of
from bancada.problems.search.programme import OutOfTime
from bancada.problems.search.scripted import draw_scripts
from bancada.solvers.backends import Solver, load

SampleSize = Annotated[int, Field(ge=1, le=100_000)]
# A window may take this many times an even share of what is left, since most end well within theirs.
_GENEROSITY = 2


def slide(scenario: Scenario, budget: Budget, targets: int, window: int, step: int, solver: Solver) -> Answer:
    """Solve the steps [t, t + window], fix the first `step` of them, and go on from there."""
    load(solver)
    require_within(
        targets * max(scenario.cells, scenario.horizon), MOST_NEIGHBOURS, "cells of the targets' fields"
    )
    rules, zone, horizon = rules_of(scenario), scenario.searcher.zone, scenario.horizon
    radio = within(scenario.sensors.radio, zone, zone)
    trails = [Trail(script) for script in draw_scripts(scenario, targets, budget.rng())]
    firsts = range(0, max(0, horizon - window) + step, step)
    firsts = firsts[: len(firsts) - (firsts[-1] > horizon)]
    plan, missed = Plan([int(np.argmax(rules.may_start))]), targets
    metrics = {"windows": len(firsts), "windows_proved": 0, "model_columns": 0, "model_rows": 0}
    with contextlib.suppress(OutOfTime):
        for done, first in enumerate(firsts):
            last = min(horizon, first + window)
            share = budget.remaining * min(1.0, _GENEROSITY / (len(firsts) - done + _GENEROSITY - 1))
            began = budget.elapsed
            model = Window(rules, radio, _before(plan, first), trails, last, budget)
            found = model.programme.on(solver).solve(
                budget,
                time_limit=share - (budget.elapsed - began),
                node_limit=budget.iterations,
                start=model.values_of(_waiting_until(plan, last)),
            )
            assert found.values is not None  # the start is a solution
            values = model.values_of(model.plan_in(found.values), model.places_in(found.values))
            plan, missed = model.plan_in(values), len(model.trails_in(values, last))
            trails = model.trails_in(values, min(last, first + step - 1))
            metrics["windows_proved"] += found.finished
            metrics["model_columns"] = max(metrics["model_columns"], model.programme.columns)
            metrics["model_rows"] = max(metrics["model_rows"], model.programme.rows)
    plan = _waiting_until(plan, horizon)
    # The model's value holds for its own sample and its own choice of detours, so it is no bound.
    return Answer(
        as_solution(rules, plan.path, plan.drops, plan.pings),
        metrics=metrics | {"estimate": 1 - missed / targets},
    )


def _before(plan: Plan, first: int) -> Plan:
    drops, pings = (
        [action for action in actions if action[0] < first] for actions in (plan.drops, plan.pings)
    )
    return Plan(plan.path[:first], drops, pings)


def _waiting_until(plan: Plan, last: int) -> Plan:
    return Plan(plan.path + plan.path[-1:] * (last + 1 - len(plan.path)), plan.drops, plan.pings)
