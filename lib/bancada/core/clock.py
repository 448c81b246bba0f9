"""The clock that runs are timed by. It stands still while kernels compile and libraries load."""

import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager

_lock = threading.Lock()
_open_pauses = 0
_paused_since = 0.0
_paused_total = 0.0


def now() -> float:
    """Seconds on a monotonic clock that leaves out the pauses."""
    with _lock:
        return (_paused_since if _open_pauses else time.perf_counter()) - _paused_total


def pause() -> None:
    """Stop the clock. Pauses nest."""
    global _open_pauses, _paused_since
    with _lock:
        if not _open_pauses:
            _paused_since = time.perf_counter()
        _open_pauses += 1


def resume() -> None:
    """End the latest pause."""
    global _open_pauses, _paused_total
    with _lock:
        _open_pauses -= 1
        if not _open_pauses:
            _paused_total += time.perf_counter() - _paused_since


@contextmanager
def untimed() -> Iterator[None]:
    """Leave a block out of every run's time. This is for imports and licence checks, never for work."""
    pause()
    try:
        yield
    finally:
        resume()


def paused_seconds() -> float:
    """How long the clock has stood still in all."""
    return time.perf_counter() - now()
