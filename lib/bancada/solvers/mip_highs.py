"""The HiGHS backend of `mip`."""

from __future__ import annotations

import math
import threading
from typing import Any

import highspy
import numpy as np

from bancada.solvers.backends import use_highs_threads
from bancada.solvers.mip_model import Model, Outcome, Request

_Status = highspy.HighsModelStatus
_Callback = highspy.cb.HighsCallbackType
# On a model of this many entries, HiGHS can go for seconds without a look at its clock.
_LARGE = 50_000
_GRACE_SECONDS = 0.3
_HEURISTICS = ("feasibility_jump", "rens", "rins", "root_reduced_cost")


class HighsBackend:
    """A highspy model that follows a `Model`."""

    def __init__(self, model: Model) -> None:
        self.model = model
        self._start_afresh()

    def _start_afresh(self) -> None:
        model = self.model
        self.highs: Any = highspy.Highs()
        self.highs.silent()
        self.columns = np.arange(len(model.cost), dtype=np.int32)
        size = len(self.columns)
        self.highs.addVars(size, model.lower, model.upper)
        self.highs.changeColsIntegrality(size, self.columns, model.integer.astype(np.uint8))
        self.blocks_copied = 0

    def solve(self, request: Request) -> Outcome:
        """Copy what has changed in the model, then search."""
        highs = self.highs
        self._copy_changes()
        self._configure(request)
        if request.start is not None:
            highs.setSolution(len(self.columns), self.columns, request.start)
        if request.should_stop():
            return Outcome("stopped")

        def watch(kind: Any, message: str, progress: Any, reply: Any, data: Any) -> None:
            if highs is not self.highs:  # left behind by _run_aside
                if kind != _Callback.kCallbackMipImprovingSolution:
                    reply.user_interrupt = True
                return
            if kind == _Callback.kCallbackMipImprovingSolution:
                request.guard(request.on_solution, np.array(progress.mip_solution))
                return
            if kind == _Callback.kCallbackMipInterrupt:
                request.guard(request.on_bound, progress.mip_dual_bound)
            reply.user_interrupt = request.should_stop()

        highs.setCallback(watch, None)
        if self.model.integer.any():
            highs.startCallback(_Callback.kCallbackMipImprovingSolution)
            highs.startCallback(_Callback.kCallbackMipInterrupt)
        else:
            highs.startCallback(_Callback.kCallbackSimplexInterrupt)
        try:
            if highs.getNumNz() < _LARGE:
                highs.run()
            elif not self._run_aside(request):
                return Outcome("stopped")
            return self._outcome()
        finally:
            if highs is self.highs:  # the callback refers to us, in a cycle that the collector cannot see
                highs.setCallback(None, None)

    def _run_aside(self, request: Request) -> bool:
        """Run in a thread. If that overstays, leave it to wind down alone and return False."""
        worker = threading.Thread(target=self.highs.run, name="highs")
        worker.start()
        while worker.is_alive() and not request.should_stop():
            worker.join(0.05)
        worker.join(_GRACE_SECONDS)
        if worker.is_alive():
            self._start_afresh()
            return False
        return True

    def _copy_changes(self) -> None:
        highs, model, size = self.highs, self.model, len(self.columns)
        highs.clearSolver()
        highs.changeColsCost(size, self.columns, model.cost)
        highs.changeColsBounds(size, self.columns, model.lower, model.upper)
        for block in model.blocks[self.blocks_copied :]:
            matrix = block.matrix
            starts, indices = matrix.indptr.astype(np.int32), matrix.indices.astype(np.int32)
            status = highs.addRows(
                len(block), block.lower, block.upper, matrix.nnz, starts, indices, matrix.data
            )
            if status == highspy.HighsStatus.kError:
                raise ValueError("HiGHS refused the rows; is a coefficient above 1e15?")
            self.blocks_copied += 1

    def _configure(self, request: Request) -> None:
        highs = self.highs
        highs.resetOptions()
        use_highs_threads(request.threads)
        settings: dict[str, Any] = {
            "output_flag": False,
            "threads": request.threads,
            "random_seed": request.seed,
            "mip_rel_gap": 0.0,
            "mip_abs_gap": 0.0,
            "time_limit": request.remaining(),
        }
        if self.model.integer.any():
            settings["objective_bound"] = request.cutoff
        else:  # the simplex clock runs on from one solve to the next
            settings["time_limit"] += highs.getRunTime()
        if not request.heuristics:
            settings["mip_heuristic_effort"] = 0.0
            settings |= {f"mip_heuristic_run_{name}": False for name in _HEURISTICS}
        if request.node_limit is not None:
            settings["mip_max_nodes"] = min(request.node_limit, 2**31 - 1)
        for name, value in {**settings, **request.options}.items():
            if highs.setOptionValue(name, value) == highspy.HighsStatus.kError:
                raise ValueError(f"HiGHS refused the option {name}={value!r}")

    def _outcome(self) -> Outcome:
        highs = self.highs
        status, info = highs.getModelStatus(), highs.getInfo()
        undecided = status == _Status.kUnboundedOrInfeasible
        if status == _Status.kUnbounded or (undecided and self.model.box_bound() == -math.inf):
            return Outcome("unbounded")
        if status == _Status.kMemoryLimit:
            raise MemoryError("HiGHS ran out of memory")
        feasible = info.primal_solution_status == highspy.kSolutionStatusFeasible
        values = np.array(highs.getSolution().col_value) if feasible else None
        nodes = max(0, info.mip_node_count)
        if undecided or status in (_Status.kOptimal, _Status.kInfeasible, _Status.kObjectiveBound):
            return Outcome("exhausted", values, nodes=nodes)
        if status not in (_Status.kTimeLimit, _Status.kInterrupt, _Status.kSolutionLimit):
            raise RuntimeError(f"HiGHS failed: {highs.modelStatusToString(status)}")
        searched = self.model.integer.any() and info.mip_node_count >= 0
        return Outcome("stopped", values, info.mip_dual_bound if searched else -math.inf, nodes)
