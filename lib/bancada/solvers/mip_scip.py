"""The SCIP backend of `mip`."""

from __future__ import annotations

import math
import weakref
from typing import Any

import numpy as np
import pyscipopt
from pyscipopt import SCIP_EVENTTYPE, SCIP_PARAMSETTING, SCIP_RESULT
from pyscipopt.scip import Expr, ExprCons, Term

from bancada.core import clock
from bancada.solvers.mip_model import Model, Outcome, Request, Rows, Vector

_WATCHED = (
    SCIP_EVENTTYPE.BESTSOLFOUND
    | SCIP_EVENTTYPE.PRESOLVEROUND
    | SCIP_EVENTTYPE.NODESOLVED
    | SCIP_EVENTTYPE.LPEVENT
    | SCIP_EVENTTYPE.ROWADDEDSEPA
)
# Not DUALBOUNDIMPROVED: that also fires while an unfinished tree is being thrown away.
_BOUND_IS_SETTLED = SCIP_EVENTTYPE.NODEBRANCHED | SCIP_EVENTTYPE.LPEVENT
# These reductions reason from the stated rows alone, so they could remove what lazy rows leave.
_LAZY_OPTIONS = {
    "misc/usesymmetry": 0,
    "misc/allowstrongdualreds": False,
    "constraints/components/maxprerounds": 0,
    "constraints/components/propfreq": -1,
}
_AFTER_LINEAR_ROWS = -4_000_000
# SCIP cannot be stopped while it sets a search up or takes it down. Each costs about this share of the time that
# copying the model took, which matters once it is more than a run may pass its limit by.
_SHARE_TO_WIND_DOWN = 0.4
_GRACE_SECONDS = 0.3


def _finite(value: float) -> float | None:
    return float(value) if math.isfinite(value) else None


class ScipBackend:
    """A PySCIPOpt model that follows a `Model`. SCIP searches on one thread."""

    request: Request

    def __init__(self, model: Model) -> None:
        self.model = model
        self.scip: Any = pyscipopt.Model()
        self.scip.hideOutput()
        # SCIP's own Ctrl-C handler prints, and hides the signal from the budget.
        self.scip.setParams({"limits/gap": 0.0, "limits/absgap": 0.0, "misc/catchctrlc": False})
        self.variables: list[Any] = []
        self.terms: list[Any] = []
        self.quadratic: Any = None  # SCIP's objective is linear, so a variable stands for the products
        self.cost = np.zeros(len(model.cost))
        self.lower, self.upper = model.lower, model.upper
        self.blocks_copied = self.rows_copied = 0
        self.copying_seconds = 0.0
        self.takes_lazy_rows, self.heuristics = False, True
        self.scip.includeEventhdlr(_Watcher(self), "watcher", "reports progress and stops in time")

    def __del__(self) -> None:
        # Plugins and model refer to each other, and the collector does not see SCIP's memory.
        self.scip.free()

    def solve(self, request: Request) -> Outcome:
        """Copy what has changed in the model, then search."""
        self.request, scip = request, self.scip
        started = clock.now()
        is_whole = self._copy_columns() and self._copy_rows() and self._copy_products()
        self.copying_seconds += clock.now() - started
        reserve = max(0.0, _SHARE_TO_WIND_DOWN * self.copying_seconds - _GRACE_SECONDS)
        if not is_whole or request.remaining() <= 1.5 * reserve:
            return Outcome("stopped")
        self._copy_changes()
        if request.violated is not None:
            self._include_lazy_rows()
        scip.setObjlimit(min(request.cutoff, scip.infinity()))
        if request.start is not None:
            start = scip.createSol()
            for column in np.flatnonzero(request.start):
                scip.setSolVal(start, self.variables[column], request.start[column])
            if self.quadratic is not None:
                linear = self.model.cost @ request.start
                scip.setSolVal(start, self.quadratic, self.model.cost_of(request.start) - linear)
            scip.addSol(start)
        if request.should_stop():
            return Outcome("stopped")
        settings = {
            "limits/time": min(max(request.remaining() - reserve, 0), 1e20),
            "limits/totalnodes": -1 if request.node_limit is None else request.node_limit,
            "randomization/randomseedshift": request.seed,
            **(_LAZY_OPTIONS if request.violated is not None else {}),
            **request.options,
        }
        if request.heuristics != self.heuristics:
            self.heuristics = request.heuristics
            scip.setHeuristics(SCIP_PARAMSETTING.DEFAULT if self.heuristics else SCIP_PARAMSETTING.OFF)
        before = {name: scip.getParam(name) for name in settings}
        scip.setParams(settings)
        try:
            scip.optimizeNogil()
            return self._outcome()
        finally:
            scip.freeTransform()  # now, while the plugins that it calls can still see the request
            scip.setParams(before)
            del self.request

    def values(self, solution: Any) -> Vector:
        """The columns of a SCIP solution, or of the current relaxation for None."""
        value = self.scip.getSolVal
        return np.array([value(solution, variable) for variable in self.variables])

    def constraint(self, rows: Rows, row: int) -> Any:
        """One row as a SCIP expression."""
        columns, coefficients = rows.entries(row)
        terms = dict(zip(map(self.terms.__getitem__, columns), coefficients, strict=True))
        return ExprCons(Expr(terms), _finite(rows.lower[row]), _finite(rows.upper[row]))

    def _copy_columns(self) -> bool:
        for column in range(len(self.variables), len(self.cost)):
            if column % 512 == 0 and self.request.should_stop():
                return False
            # Never "B": presolve finds the binaries, and the bounds may be widened later.
            variable = self.scip.addVar(
                vtype="I" if self.model.integer[column] else "C",
                lb=_finite(self.lower[column]),
                ub=_finite(self.upper[column]),
            )
            self.variables.append(variable)
            self.terms.append(Term(variable))
        return True

    def _copy_rows(self) -> bool:
        for block in self.model.blocks[self.blocks_copied :]:
            while self.rows_copied < len(block):
                if self.rows_copied % 32 == 0 and self.request.should_stop():
                    return False
                self.scip.addCons(self.constraint(block, self.rows_copied))
                self.rows_copied += 1
            self.blocks_copied, self.rows_copied = self.blocks_copied + 1, 0
        return True

    def _copy_products(self) -> bool:
        if (products := self.model.products) is None or self.quadratic is not None:
            return True
        terms: dict[Any, float] = {}
        for first, second, coefficient in zip(
            products.row, products.col, products.data.tolist(), strict=True
        ):
            if len(terms) % 512 == 0 and self.request.should_stop():
                return False
            term = Term(self.variables[first], self.variables[second])
            terms[term] = terms.get(term, 0.0) + coefficient
        self.quadratic = self.scip.addVar(lb=None, obj=1.0)
        self.scip.addCons(ExprCons(Expr(terms | {Term(self.quadratic): -1.0}), None, 0.0))
        return True

    def _copy_changes(self) -> None:
        model, scip = self.model, self.scip
        if not np.array_equal(self.cost, model.cost):
            terms = dict(zip(self.terms, model.cost.tolist(), strict=True))
            scip.setObjective(Expr(terms if self.quadratic is None else terms | {Term(self.quadratic): 1.0}))
        for column in np.flatnonzero((self.lower != model.lower) | (self.upper != model.upper)):
            variable = self.variables[column]
            changes = [(scip.chgVarLb, model.lower[column]), (scip.chgVarUb, model.upper[column])]
            if model.lower[column] > self.upper[column]:  # the two bounds must never cross
                changes.reverse()
            for change, value in changes:
                change(variable, _finite(value))
        self.cost, self.lower, self.upper = model.cost, model.lower, model.upper

    def _include_lazy_rows(self) -> None:
        if not self.takes_lazy_rows:
            self.takes_lazy_rows = True
            self.scip.includeConshdlr(
                _LazyRows(self),
                "lazy",
                "rows that a callback separates",
                sepapriority=1,
                sepafreq=1,
                enfopriority=_AFTER_LINEAR_ROWS,
                chckpriority=_AFTER_LINEAR_ROWS,
                needscons=False,
            )

    def _outcome(self) -> Outcome:
        scip = self.scip
        status, nodes = scip.getStatus(), scip.getNTotalNodes()
        if status == "memlimit":
            raise MemoryError("SCIP ran out of memory")
        if status == "unbounded" or (status == "inforunbd" and self.model.box_bound() == -math.inf):
            return Outcome("unbounded")
        values = self.values(scip.getBestSol()) if scip.getNSols() else None
        if status in ("optimal", "infeasible", "inforunbd"):
            return Outcome("exhausted", values, nodes=nodes)
        return Outcome("stopped", values, scip.getDualbound(), nodes)


class _Watcher(pyscipopt.Eventhdlr):
    """Passes on incumbents and bounds. Running Python at all lets a pending Ctrl-C be handled."""

    def __init__(self, backend: ScipBackend) -> None:
        self.backend = weakref.proxy(backend)

    def eventinit(self) -> None:
        self.backend.scip.catchEvent(_WATCHED, self)

    def eventexec(self, event: Any) -> None:
        request, scip = self.backend.request, self.backend.scip
        kind = event.getType()
        if kind == SCIP_EVENTTYPE.BESTSOLFOUND:
            request.guard(request.on_solution, self.backend.values(scip.getBestSol()))
        elif kind & _BOUND_IS_SETTLED:
            request.guard(request.on_bound, scip.getDualbound())
        if request.should_stop() and scip.getStage() != pyscipopt.SCIP_STAGE.INITSOLVE:
            scip.interruptSolve()


class _LazyRows(pyscipopt.Conshdlr):
    """The constraint that the request's separator has nothing to object."""

    def __init__(self, backend: ScipBackend) -> None:
        self.backend = weakref.proxy(backend)

    def conslock(self, constraint: Any, locktype: Any, positive: int, negative: int) -> None:
        # An unseen row may bind any column either way; without locks presolve cuts off optima.
        if self.backend.request.violated is not None:
            scip, locks = self.backend.scip, positive + negative
            for variable in self.backend.variables:
                scip.addVarLocksType(variable, locktype, locks, locks)

    def conscheck(self, constraints: Any, solution: Any, *flags: Any) -> dict[str, Any]:
        request = self.backend.request
        accepted = True
        if request.violated is not None:
            values = self.backend.values(solution)
            accepted = self.backend.model.admits(values) and self._cuts(values, True) is None
        accepted = accepted and request.error is None
        return {"result": SCIP_RESULT.FEASIBLE if accepted else SCIP_RESULT.INFEASIBLE}

    def consenfolp(self, *arguments: Any) -> dict[str, Any]:
        return self._enforce()

    def consenfops(self, constraints: Any, useful: int, refused: bool, _: bool) -> dict[str, Any]:
        return {"result": SCIP_RESULT.INFEASIBLE} if refused else self._enforce()

    def conssepalp(self, *arguments: Any) -> dict[str, Any]:
        backend, scip = self.backend, self.backend.scip
        request = backend.request
        if request.violated is None or not request.fractional or request.should_stop():
            return {"result": SCIP_RESULT.DIDNOTRUN}
        cuts = self._cuts(backend.values(None), False)
        if cuts is None:
            return {"result": SCIP_RESULT.DIDNOTFIND}
        for index in range(len(cuts)):
            sides = _finite(cuts.lower[index]), _finite(cuts.upper[index])
            row = scip.createEmptyRowUnspec("cut", *sides, local=False)
            scip.cacheRowExtensions(row)
            for column, coefficient in zip(*cuts.entries(index), strict=True):
                scip.addVarToRow(row, backend.variables[column], coefficient)
            scip.flushRowExtensions(row)
            empties_node = scip.addCut(row, forcecut=True)
            scip.addPoolCut(row)
            scip.releaseRow(row)
            if empties_node:
                return {"result": SCIP_RESULT.CUTOFF}
        return {"result": SCIP_RESULT.SEPARATED}

    def _cuts(self, values: Vector, integral: bool) -> Rows | None:
        request = self.backend.request
        if request.violated is None:
            return None
        cuts: Rows | None = request.guard(request.violated, values, integral)
        if request.error is not None:
            self.backend.scip.interruptSolve()
        return cuts

    def _enforce(self) -> dict[str, Any]:
        backend = self.backend
        if backend.request.violated is None:
            return {"result": SCIP_RESULT.FEASIBLE}
        cuts = self._cuts(backend.values(None), True)
        if cuts is None:
            failed = backend.request.error is not None
            return {"result": SCIP_RESULT.CUTOFF if failed else SCIP_RESULT.FEASIBLE}
        for index in range(len(cuts)):
            backend.scip.addCons(backend.constraint(cuts, index), removable=True)
        return {"result": SCIP_RESULT.CONSADDED}
