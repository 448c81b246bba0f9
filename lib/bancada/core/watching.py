"""Turn the deadline and Ctrl-C into a polite stop, even while a compiled kernel is running."""

import select
import signal
import socket
import threading
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from types import FrameType

from bancada.core.budget import Budget

POLL_SECONDS = 0.01


@contextmanager
def watched(budget: Budget) -> Iterator[None]:
    """Raise the budget's flags on time. A first Ctrl-C ends the budget; a second raises KeyboardInterrupt.

    Python runs signal handlers between the main thread's bytecodes, so never inside a kernel. The signal's
    number does reach the wake-up socket at once, and there the watching thread reads it.
    """
    listener, waker = socket.socketpair()
    waker.setblocking(False)
    watcher = threading.Thread(target=_watch, args=(budget, listener), daemon=True)
    watcher.start()
    with ExitStack() as undo:
        undo.callback(listener.close)
        undo.callback(watcher.join)
        undo.callback(waker.close)
        if threading.current_thread() is threading.main_thread():
            _catch_ctrl_c(budget, waker, undo)
        yield


def _catch_ctrl_c(budget: Budget, waker: socket.socket, undo: ExitStack) -> None:
    presses = 0

    def on_ctrl_c(_number: int, _frame: FrameType | None) -> None:
        nonlocal presses
        presses += 1
        budget.interrupt()
        if presses > 1:
            raise KeyboardInterrupt

    earlier_handler = signal.signal(signal.SIGINT, on_ctrl_c)
    undo.callback(
        signal.signal, signal.SIGINT, signal.SIG_DFL if earlier_handler is None else earlier_handler
    )
    undo.callback(signal.set_wakeup_fd, signal.set_wakeup_fd(waker.fileno(), warn_on_full_buffer=False))


def _watch(budget: Budget, listener: socket.socket) -> None:
    while True:
        if select.select([listener], [], [], POLL_SECONDS)[0]:
            signals = listener.recv(64)
            if not signals:
                return
            if signal.SIGINT in signals:
                budget.interrupt()
        budget.raise_due_flags()
