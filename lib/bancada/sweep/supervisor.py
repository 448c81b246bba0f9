"""Hand runs to a worker process, and turn whatever becomes of it into an answer."""

import contextlib
import json
import math
import os
import select
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import psutil

POLL_SECONDS = 0.2
# A run is killed once it is this far past its limit. The margin also covers the check of its solution.
GRACE_SECONDS, GRACE_SHARE = 10.0, 0.2
# A worker that still holds this much after a run is replaced, or the next run would be charged for it.
IDLE_MEGABYTES = 450
LOG_BYTES = 4000
_THREAD_VARIABLES = ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "NUMBA_NUM_THREADS")


class Cancelled(Exception):
    """The sweep was stopped while this run was going."""


class Supervisor:
    """Keeps one worker, reused until it has to be killed."""

    def __init__(self, scratch: Path, threads: int, cancelled: Callable[[], bool]) -> None:
        self.scratch, self.threads, self.cancelled = scratch, threads, cancelled
        self.worker: subprocess.Popen[bytes] | None = None
        self.log = tempfile.TemporaryFile("a+b", dir=scratch)  # noqa: SIM115
        self.unread = bytearray()
        self.started = self.peak = 0.0

    def solve(self, run: dict[str, Any]) -> dict[str, Any]:
        self.log.truncate(0)
        self.started, self.peak = time.monotonic(), 0.0
        worker = self.worker = self.worker or self._start()
        assert worker.stdin
        with contextlib.suppress(BrokenPipeError):
            worker.stdin.write(json.dumps(run).encode() + b"\n")
            worker.stdin.flush()
        answer = {"seconds": 0.0} | self._await_answer(worker, run)
        answer["memory_mb"] = round(max(self.peak, answer.get("memory_mb", 0.0)), 1)
        if answer["memory_mb"] > (run["memory_limit"] or math.inf):
            kept = {name: answer[name] for name in ("seconds", "memory_mb")}
            answer = kept | {"status": "out_of_memory", "reason": f"it passed {run['memory_limit']:g} MB."}
        if answer["status"] in ("killed", "crashed", "out_of_memory") or not self._is_clean(worker):
            self.stop_worker()
        self.log.seek(max(0, self.log.seek(0, os.SEEK_END) - LOG_BYTES))
        return answer | {"log": self.log.read().decode(errors="replace")}

    def stop_worker(self) -> None:
        """Kill the worker with all that it started."""
        if worker := self.worker:
            for process in self._family(worker):
                with contextlib.suppress(psutil.Error):
                    process.kill()
            with contextlib.suppress(ProcessLookupError, PermissionError):
                os.killpg(worker.pid, signal.SIGKILL)
            with contextlib.suppress(BrokenPipeError), worker:
                self.worker, self.unread = None, bytearray()

    def close(self) -> None:
        self.stop_worker()
        self.log.close()

    def _start(self) -> subprocess.Popen[bytes]:
        environment = os.environ | dict.fromkeys(_THREAD_VARIABLES, str(self.threads)) | {"MPLBACKEND": "Agg"}
        return subprocess.Popen(
            [
                sys.executable,
                "-P",
                "-X",
                "faulthandler",
                "-m",
                "bancada.sweep.worker",
                self.scratch / "warm-up",
            ],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=self.log,
            env=environment,
            start_new_session=True,
        )

    def _await_answer(self, worker: subprocess.Popen[bytes], run: dict[str, Any]) -> dict[str, Any]:
        limit = run["variant"]["budget"]["time_limit"]
        deadline = math.inf  # reading the instance has none: planning has read it once already
        while True:
            for message in self._messages(worker):
                if "answer" in message:
                    return dict(message["answer"])
                if "paused" in message:
                    deadline += message["paused"]
                else:
                    self.started, self.peak = time.monotonic(), 0.0
                    deadline = self.started + GRACE_SECONDS + (1 + GRACE_SHARE) * limit
            if self.cancelled():
                raise Cancelled
            seconds = time.monotonic() - self.started
            if worker.poll() is not None:
                return {"status": "crashed", "reason": _cause_of_death(worker.returncode), "seconds": seconds}
            if time.monotonic() > deadline:
                reason = f"it was still running after {seconds:.0f} s, on a limit of {limit:g} s."
                return {"status": "killed", "reason": reason, "seconds": seconds}
            if seconds > POLL_SECONDS:
                self.peak = max(self.peak, _megabytes(self._family(worker)))
            if self.peak > (run["memory_limit"] or math.inf):
                return {"status": "out_of_memory", "seconds": seconds}

    def _messages(self, worker: subprocess.Popen[bytes]) -> list[dict[str, Any]]:
        assert worker.stdout
        while select.select([worker.stdout], [], [], POLL_SECONDS)[0]:
            chunk = os.read(worker.stdout.fileno(), 1 << 20)
            self.unread += chunk
            if b"\n" in chunk:
                *lines, self.unread = self.unread.split(b"\n")
                return [json.loads(line) for line in lines]
            if not chunk:
                with contextlib.suppress(subprocess.TimeoutExpired):
                    worker.wait(POLL_SECONDS)
                break
        return []

    def _is_clean(self, worker: subprocess.Popen[bytes]) -> bool:
        family = self._family(worker)
        return len(family) == 1 and _megabytes(family) < IDLE_MEGABYTES

    @staticmethod
    def _family(worker: subprocess.Popen[bytes]) -> list[psutil.Process]:
        try:
            process = psutil.Process(worker.pid) if worker.returncode is None else None
            return [process, *process.children(recursive=True)] if process else []
        except psutil.Error:
            return []


def _megabytes(processes: list[psutil.Process]) -> float:
    total = 0
    for process in processes:
        with contextlib.suppress(psutil.Error):
            total += process.memory_info().rss
    return total / 2**20


def _cause_of_death(code: int) -> str:
    if code >= 0:
        return f"the worker exited with code {code}."
    hint = " The system may have run out of memory." if code == -signal.SIGKILL else ""
    return f"the worker died of {signal.Signals(-code).name}.{hint}"
