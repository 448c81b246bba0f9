"""The 0-1 model 4.12-4.29 of Rodrigues (2010), for a window of steps and over reachable cells only.

Variables are named as in the thesis, and kept by step and cell: x is the searcher's place, d a drop and y a ping;
for each target, w is its place, z a detection, u a counter-detection, and v says that it counts.
"""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field

import numpy as np

from bancada.core.budget import Budget
from bancada.problems.search.grid import Reach
from bancada.problems.search.kernels.drafts import Rules
from bancada.problems.search.plans import Action
from bancada.problems.search.programme import Programme
from bancada.problems.search.scripted import Scripted

Variables = dict[int, dict[int, int]]
"""The column of a variable, by step and then cell."""


@dataclass
class Plan:
    path: list[int] = field(default_factory=list)
    drops: list[Action] = field(default_factory=list)
    pings: list[Action] = field(default_factory=list)


@dataclass
class Trail:
    """A target that is still undetected when the window opens."""

    script: Scripted
    cell: int | None = None
    """Where it was at the step before, if there is one."""
    feared_until: dict[int, int] = field(default_factory=dict)
    """By cell: the last step from which it will not move there."""


@dataclass
class TargetVariables:
    trail: Trail
    v: int
    w: Variables = field(default_factory=dict)
    z: Variables = field(default_factory=dict)
    u: Variables = field(default_factory=dict)


class Window:
    """The model of the steps after those of `past`, up to `last`. What is past enters as constants."""

    def __init__(
        self, rules: Rules, radio: Reach, past: Plan, trails: list[Trail], last: int, budget: Budget
    ) -> None:
        self.rules, self.past, self.programme = rules, past, Programme(budget)
        self.steps = range(len(past.path), last + 1)
        self.x: Variables = {}
        self.d: Variables = {}
        self.y: Variables = {}
        self._add_searcher()
        self._add_drops()
        self._add_pings(radio)
        self.targets = [self._add_target(trail) for trail in trails]

    def _add_searcher(self) -> None:
        rules, add, path = self.rules, self.programme, self.past.path
        cells = rules.moves.of(path[-1]).tolist() if path else np.flatnonzero(rules.may_start).tolist()
        for step in self.steps:
            if any(step <= dropped + rules.setup for dropped, _ in self.past.drops):
                cells = path[-1:]  # 4.18, for a set-up that is under way
            self.x[step] = add.variables(cells)
            add.exactly_one(self.x[step].values())  # 4.13
            for cell, x in self.x[step].items() if step - 1 in self.x else ():
                add.at_most([x], _among(self.x[step - 1], rules.moves.of(cell)))  # 4.14
            cells = _around(rules.moves, cells)

    def _add_drops(self) -> None:
        """Only those that can still be pinged in the window."""
        rules, add = self.rules, self.programme
        spare = rules.count - len(self.past.drops)
        for step in self.steps:
            is_useful = spare and step + rules.setup + rules.arming in self.steps
            self.d[step] = add.variables(self.x[step] if is_useful else [])
            for cell, d in self.d[step].items():
                for during in range(step, step + rules.setup + 1):
                    add.at_most([d], _among(self.x[during], [cell]))  # 4.18
        add.at_most([d for drops in self.d.values() for d in drops.values()], [], spare)  # 4.15

    def _add_pings(self, radio: Reach) -> None:
        rules, add = self.rules, self.programme
        for step in self.steps:
            newest = step - rules.setup - rules.arming
            in_range = set(_around(radio, self.x[step]))
            waiting = {cell for dropped, cell in self.past.drops if newest - rules.life <= dropped <= newest}
            drops = _by_cell(self.d, range(newest - rules.life, newest + 1))
            self.y[step] = add.variables(sorted((waiting | drops.keys()) & in_range))
            recent = _by_cell(self.y, range(step - rules.life, step + 1))
            for cell, y in self.y[step].items():
                spent = sum(
                    place == cell and pinged >= step - rules.life for pinged, place in self.past.pings
                )
                add.at_most(recent[cell], [], rules.activations - spent)  # 4.16
                add.at_most([y], drops[cell], int(cell in waiting))  # 4.17
                add.at_most([y], _among(self.x[step], radio.of(cell)))  # 4.19

    def _add_target(self, trail: Trail) -> TargetVariables:
        target = TargetVariables(trail, self.programme.variables([0], worth=1)[0])  # 4.12
        for step in self.steps:
            self._add_move(target, step)
            self._add_meetings(target, step)
        detections = [z for at_step in target.z.values() for z in at_step.values()]
        self.programme.at_most([target.v], detections)  # 4.29
        return target

    def _add_move(self, target: TargetVariables, step: int) -> None:
        """Its place at this step. It has a choice only where its preferred cell may be feared."""
        rules, add, trail = self.rules, self.programme, target.trail
        if step == self.steps[0]:
            target.w[step] = add.variables(self._first_cells(trail))
            add.exactly_one(target.w[step].values())  # 4.20
            return
        remembered = [moment for moment in range(step - 1 - rules.life, step) if target.u.get(moment)]
        warnings = {moment: target.u[moment] for moment in remembered}
        comers, preferring = defaultdict(list), defaultdict(list)
        for cell, w in target.w[step - 1].items():
            preferred = trail.script.preferred(step - 1, cell)
            preferring[preferred].append(w)
            may_stray = trail.feared_until.get(preferred, -1) >= step - 1 or any(
                _among(noticed, rules.seen.of(preferred)) for noticed in warnings.values()
            )
            for onward in (
                trail.script.adjacent(step - 1, cell) if may_stray and preferred != cell else [preferred]
            ):
                if trail.feared_until.get(onward, -1) < step - 1:
                    comers[onward].append(w)
        target.w[step] = add.variables(sorted(comers))
        add.exactly_one(target.w[step].values())  # 4.20
        for cell, w in target.w[step].items():
            add.at_most([w], comers[cell])  # 4.21
            covering = rules.seen.of(cell).tolist() if warnings else []
            alarms = {
                moment: [one for one in covering if one in noticed] for moment, noticed in warnings.items()
            }
            excuses = [u for moment, sensors in alarms.items() for u in _among(target.u[moment], sensors)]
            add.at_most(preferring[cell], [w, *excuses])  # 4.22
            for moment, sensors in alarms.items():
                # The print sums over the sensors, which is right where only one can be pinged at a time.
                for group in [sensors] if self._pings_singly else [[sensor] for sensor in sensors]:
                    add.at_most(
                        [w, *_among(target.u[moment], group)], _among(target.z[moment], group), 1
                    )  # 4.23

    def _add_meetings(self, target: TargetVariables, step: int) -> None:
        rules, add, script, w, y = (
            self.rules,
            self.programme,
            target.trail.script,
            target.w[step],
            self.y[step],
        )
        exposed = [cell for cell in w if script.is_exposed(step, cell)]
        target.z[step] = add.variables(cell for cell in _around(rules.seen, exposed) if cell in y)
        for cell, z in target.z[step].items():
            add.at_most([z], [y[cell]])  # 4.24
            add.at_most([z], _among(w, rules.seen.of(cell)))  # 4.25
        hearing = script.hearing
        target.u[step] = add.variables(cell for cell in (_around(hearing, w) if hearing else []) if cell in y)
        for cell, u in target.u[step].items():
            near = _among(w, hearing.of(cell) if hearing else [])
            add.at_most([*near, y[cell]], [u], 1)  # 4.26
            add.at_most([u], [y[cell]])  # 4.27
            add.at_most([u], near)  # 4.28

    @property
    def _pings_singly(self) -> bool:
        return self.rules.radio < 1 or self.rules.life == 0

    def _first_cells(self, trail: Trail) -> list[int]:
        if trail.cell is None:
            return [trail.script.start]
        before = self.steps[0] - 1
        preferred = trail.script.preferred(before, trail.cell)
        choices = (
            [preferred]
            if trail.feared_until.get(preferred, -1) < before
            else trail.script.adjacent(before, trail.cell)
        )
        return [cell for cell in choices if trail.feared_until.get(cell, -1) < before]

    def plan_in(self, values: np.ndarray) -> Plan:
        """The past, continued by a solution of the window."""
        return Plan(
            self.past.path + [cell for _, cell in _chosen(self.x, values)],
            self.past.drops + _chosen(self.d, values),
            self.past.pings + _chosen(self.y, values),
        )

    def trails_in(self, values: np.ndarray, last: int) -> list[Trail]:
        """The targets that a solution leaves undetected after a step, where the optimiser has put them."""
        trails = []
        for target in self.targets:
            if all(step > last for step, _ in _chosen(target.z, values)):
                feared_until = dict(target.trail.feared_until)
                for step, sensor in _chosen(target.u, values):
                    if step <= last:
                        feared_until |= dict.fromkeys(
                            self.rules.seen.of(sensor).tolist(), step + self.rules.life
                        )
                trails.append(Trail(target.trail.script, dict(_chosen(target.w, values))[last], feared_until))
        return trails

    def values_of(self, plan: Plan, places: list[dict[int, int]] | None = None) -> np.ndarray:
        """A solution in which the searcher follows a plan. A startled target stays put, or takes its `places`."""
        values = np.zeros(self.programme.columns)
        for variables, actions in (
            (self.x, enumerate(plan.path)),
            (self.d, plan.drops),
            (self.y, plan.pings),
        ):
            values[[variables[step][cell] for step, cell in actions if cell in variables.get(step, {})]] = 1
        for number, target in enumerate(self.targets):
            self._follow(target, values, places[number] if places else {})
        return values

    def places_in(self, values: np.ndarray) -> list[dict[int, int]]:
        return [dict(_chosen(target.w, values)) for target in self.targets]

    def _follow(self, target: TargetVariables, values: np.ndarray, places: dict[int, int]) -> None:
        rules, script, cell = self.rules, target.trail.script, target.trail.cell
        feared_until = dict(target.trail.feared_until)
        for step in self.steps:
            preferred = script.start if cell is None else script.preferred(step - 1, cell)
            cell = places.get(
                step, cell if feared_until.get(preferred, -2) >= step - 1 and cell is not None else preferred
            )
            values[target.w[step][cell]] = 1
            for variables, reach in ((target.z, rules.seen), (target.u, script.hearing)):
                for sensor, column in variables[step].items():
                    values[column] = (
                        reach is not None and values[self.y[step][sensor]] and cell in reach.of(sensor)
                    )
            for sensor, u in target.u[step].items():
                if values[u]:
                    feared_until |= dict.fromkeys(rules.seen.of(sensor).tolist(), step + rules.life)
        values[target.v] = bool(_chosen(target.z, values))


def _among(variables: dict[int, int], cells: np.ndarray | list[int]) -> list[int]:
    return [
        variables[cell]
        for cell in (cells if isinstance(cells, list) else cells.tolist())
        if cell in variables
    ]


def _around(reach: Reach, cells: Iterable[int]) -> list[int]:
    return sorted({other for cell in cells for other in reach.of(cell).tolist()})


def _by_cell(variables: Variables, steps: range) -> defaultdict[int, list[int]]:
    columns = defaultdict(list)
    for step in steps:
        for cell, column in variables.get(step, {}).items():
            columns[cell].append(column)
    return columns


def _chosen(variables: Variables, values: np.ndarray) -> list[Action]:
    return [
        (step, cell)
        for step, cells in variables.items()
        for cell, column in cells.items()
        if values[column] > 0.5
    ]
