"""The Gurobi backend of `mip`."""

from __future__ import annotations

import math
import signal
import threading
import time
from collections.abc import Callable
from typing import Any

import gurobipy
import numpy as np
from gurobipy import GRB

from bancada.solvers.backends import gurobi_environment, gurobi_errors
from bancada.solvers.mip_model import Model, Outcome, Request, Rows

POLL_SECONDS = 0.01


class GurobiBackend:
    """A gurobipy model that follows a `Model`."""

    def __init__(self, model: Model) -> None:
        self.model = model
        with gurobi_errors():
            self.gurobi: Any = gurobipy.Model(env=gurobi_environment())
            kinds = np.where(model.integer, GRB.INTEGER, GRB.CONTINUOUS)
            self.columns = self.gurobi.addMVar(len(kinds), vtype=kinds)
            if model.products is not None:
                self.gurobi.setMObjective(model.products.tocsr(), None, 0.0, self.columns, self.columns)
        self.variables = self.columns.tolist()
        self.blocks_copied = 0
        self.overridden: list[str] = []

    def solve(self, request: Request) -> Outcome:
        """Copy what has changed in the model, then search."""
        with gurobi_errors():
            self._copy_changes()
            self._configure(request)
            if request.should_stop():
                return Outcome("stopped")
            self.signal_is_ours = False
            self.gurobi.optimize(self._callback(request))
            return self._outcome()

    def _copy_changes(self) -> None:
        model, columns = self.model, self.columns
        self.gurobi.reset(1)  # also forgets the previous start and lazy rows
        columns.Obj, columns.LB, columns.UB = model.cost, model.lower, model.upper
        for block in model.blocks[self.blocks_copied :]:
            equal = block.lower == block.upper
            for chosen, sense, side in (
                (equal, "=", block.upper),
                (~equal & np.isfinite(block.upper), "<", block.upper),
                (~equal & np.isfinite(block.lower), ">", block.lower),
            ):
                if chosen.any():
                    self.gurobi.addMConstr(block.matrix[chosen], columns, sense, side[chosen])
            self.blocks_copied += 1

    def _configure(self, request: Request) -> None:
        if request.start is not None:
            self.columns.Start = request.start
        self.gurobi.update()
        lazy = int(request.violated is not None)
        settings = {
            "OutputFlag": 0,
            "Threads": request.threads,
            "Seed": request.seed,
            "MIPGap": 0.0,
            "MIPGapAbs": 0.0,
            "TimeLimit": request.remaining(),
            "NodeLimit": math.inf if request.node_limit is None else request.node_limit,
            "Cutoff": request.cutoff,
            "LazyConstraints": lazy,
            "Heuristics": 0.05 if request.heuristics else 0.0,
            **request.options,
        }
        for name in self.overridden:
            self.gurobi.setParam(name, "default")
        self.overridden = [name for name in request.options if name != "OutputFlag"]
        for name, value in settings.items():
            self.gurobi.setParam(name, value)

    def _callback(self, request: Request) -> Callable[[Any, int], None]:
        """Gurobi calls back three times a node. Only solutions and cuts cannot wait for the next poll."""
        separating = request.violated is not None and request.fractional
        urgent = {GRB.Callback.MIPSOL, GRB.Callback.MIPNODE} if separating else {GRB.Callback.MIPSOL}
        due: dict[int, float] = {}

        def callback(_model: Any, where: int) -> None:
            if (now := time.monotonic()) >= due.get(where, now):
                self._watch(request, where)
                if where not in urgent:
                    due[where] = now + POLL_SECONDS

        return callback

    def _watch(self, request: Request, where: int) -> None:
        if not self.signal_is_ours and threading.current_thread() is threading.main_thread():
            # Gurobi has just installed a Ctrl-C handler that prints, and hides the signal from the budget.
            self.signal_is_ours = True
            if (handler := signal.getsignal(signal.SIGINT)) is not None:
                signal.signal(signal.SIGINT, handler)
        request.guard(self._react, request, where)
        if request.should_stop():
            self.gurobi.terminate()

    def _react(self, request: Request, where: int) -> None:
        gurobi, violated = self.gurobi, request.violated
        if where == GRB.Callback.MIP:
            request.on_bound(gurobi.cbGet(GRB.Callback.MIP_OBJBND))
        elif where == GRB.Callback.MIPSOL:
            values = np.array(gurobi.cbGetSolution(self.variables))
            if violated is not None and (cuts := violated(values, True)) is not None:
                self._add_lazy(cuts)
            else:
                request.on_solution(values)
        elif where == GRB.Callback.MIPNODE and violated is not None and request.fractional:
            solved = gurobi.cbGet(GRB.Callback.MIPNODE_STATUS) == GRB.OPTIMAL
            if solved and (cuts := violated(np.array(gurobi.cbGetNodeRel(self.variables)), False)):
                self._add_lazy(cuts)

    def _add_lazy(self, cuts: Rows) -> None:
        for row in range(len(cuts)):
            columns, coefficients = cuts.entries(row)
            activity = gurobipy.LinExpr(coefficients, [self.variables[j] for j in columns])
            if math.isfinite(cuts.lower[row]):
                self.gurobi.cbLazy(activity >= cuts.lower[row])
            if math.isfinite(cuts.upper[row]):
                self.gurobi.cbLazy(activity <= cuts.upper[row])

    def _outcome(self) -> Outcome:
        gurobi = self.gurobi
        status, nodes = gurobi.Status, int(gurobi.NodeCount)
        undecided = status == GRB.INF_OR_UNBD
        if status == GRB.UNBOUNDED or (undecided and self.model.box_bound() == -math.inf):
            return Outcome("unbounded")
        if status == GRB.MEM_LIMIT:
            raise MemoryError("Gurobi ran out of memory")
        values = np.array(self.columns.X) if gurobi.SolCount else None
        if undecided or status in (GRB.OPTIMAL, GRB.INFEASIBLE, GRB.CUTOFF):
            return Outcome("exhausted", values, nodes=nodes)
        return Outcome("stopped", values, gurobi.ObjBound if gurobi.IsMIP else -math.inf, nodes)
