"""The process that solves. It reads runs from standard input and answers each on a private pipe.

Whatever a method prints goes to the log that the supervisor opened as standard error.
"""

import contextlib
import fcntl
import json
import os
import queue
import signal
import sys
import threading
import time
import traceback
from functools import lru_cache
from pathlib import Path
from typing import Any

from bancada.core import clock
from bancada.core.problem import Instance
from bancada.core.registry import find_problem
from bancada.core.saving import fingerprint
from bancada.core.solving import solve
from bancada.core.sources import instances

HEARTBEAT_SECONDS = 1.0
WARM_UP_SECONDS = 0.3


class Worker:
    def __init__(self, warm_up_lock: Path) -> None:
        self.warm_up_lock = warm_up_lock
        self.warmed: set[tuple[str, str, str]] = set()
        self.answers = os.fdopen(os.dup(1), "w")
        self.sending = threading.Lock()
        self.requests: queue.Queue[dict[str, Any]] = queue.Queue()
        os.dup2(2, 1)

    def serve(self) -> None:
        threading.Thread(target=self._listen, daemon=True).start()
        threading.Thread(target=self._tell_pauses, daemon=True).start()
        while True:
            run = self.requests.get()
            try:
                answer = self._solve(run)
            except Exception as error:
                traceback.print_exc()
                status = "out_of_memory" if isinstance(error, MemoryError) else "crashed"
                answer = {"status": status, "reason": f"{type(error).__name__}: {error}"}
            sys.stdout.flush()
            sys.stderr.flush()
            self._send({"answer": answer})

    def _listen(self) -> None:
        """Pass requests on. When the pipe closes the supervisor is gone, and nothing may outlive it."""
        for line in sys.stdin:
            self.requests.put(json.loads(line))
        os.killpg(0, signal.SIGKILL)

    def _tell_pauses(self) -> None:
        """Let the supervisor extend its deadline by the time that compiling takes."""
        told = 0.0
        while True:
            time.sleep(HEARTBEAT_SECONDS)
            if (paused := clock.paused_seconds()) > told + 0.1:
                self._send({"paused": paused - told})
                told = paused

    def _send(self, message: dict[str, Any]) -> None:
        with self.sending:
            self.answers.write(json.dumps(message) + "\n")
            self.answers.flush()

    def _solve(self, run: dict[str, Any]) -> dict[str, Any]:
        case, variant = run["case"], run["variant"]
        instance = _built(run["problem"], case["source"], json.dumps(case["options"]))[case["position"]]
        if fingerprint(instance) != case["fingerprint"]:
            return {"status": "crashed", "reason": "the instance has changed since the sweep was planned."}
        self._warm_up(run["problem"], variant, run["variant"]["budget"]["threads"])
        _reset_peak_memory()
        self._send({"started": True})
        result = solve(
            instance, variant["method"], seed=run["seed"], **variant["budget"], **variant["settings"]
        )
        print(result.log, end="", file=sys.stderr)
        names = ["status", "reason", "flagged", "objective", "bound", "gap", "seconds", "metrics"]
        answer = {name: getattr(result, name) for name in [*names, "trace", "solution"]}
        return answer | {"memory_mb": _peak_memory()}

    def _warm_up(self, problem: str, variant: dict[str, Any], threads: int) -> None:
        """Solve a small example first, one worker at a time: kernels compile once, and imports are done."""
        key = (problem, variant["method"], str(variant["settings"].get("solver")))
        if key in self.warmed:
            return
        self.warmed.add(key)
        with self.warm_up_lock.open("w") as lock:
            fcntl.flock(lock, fcntl.LOCK_EX)
            self._send({"warming": True})
            with contextlib.suppress(Exception):
                example = find_problem(problem).example()
                solve(
                    example,
                    variant["method"],
                    time_limit=WARM_UP_SECONDS,
                    threads=threads,
                    **variant["settings"],
                )


@lru_cache(maxsize=4)
def _built(problem: str, source: str, options: str) -> list[Instance]:
    return instances(problem, source, **json.loads(options))


def _reset_peak_memory() -> None:
    with contextlib.suppress(OSError):
        Path("/proc/self/clear_refs").write_text("5")


def _peak_memory() -> float:
    """In megabytes, where Linux keeps it. Elsewhere the supervisor's samples have to do."""
    with contextlib.suppress(OSError, IndexError):
        return int(Path("/proc/self/status").read_text().split("VmHWM:")[1].split()[0]) / 1024
    return 0.0


if __name__ == "__main__":
    Worker(Path(sys.argv[1])).serve()
