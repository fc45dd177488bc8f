"""Ctrl-C, SIGTERM and a closed terminal: turned into exceptions, or held back during a write."""

from __future__ import annotations

import signal
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from typing import Any

_STOPS = [getattr(signal, n) for n in ("SIGINT", "SIGTERM", "SIGHUP") if hasattr(signal, n)]


@contextmanager
def _handling(handler: Callable[[int, Any], None], takes: Callable[[Any], bool]) -> Iterator[None]:
    """Handle the signals whose present handler `takes` accepts. Only the main thread can."""
    on_main = threading.current_thread() is threading.main_thread()
    before = {n: signal.getsignal(n) for n in _STOPS if on_main and takes(signal.getsignal(n))}
    try:
        for number in before:
            signal.signal(number, handler)
        yield
    finally:
        for number, earlier in before.items():
            signal.signal(number, earlier)


def _is_being_handled(error: BaseException | None) -> bool:
    current = sys.exception()
    while current is not None and current is not error:
        current = current.__context__
    return current is not None


def stoppable() -> AbstractContextManager[None]:
    """A signal raises KeyboardInterrupt or SystemExit. A program's own handlers stay."""
    raised: BaseException | None = None

    def stop(number: int, frame: object) -> None:
        nonlocal raised
        # `timeout` and impatient users signal twice, which must not cost the checkpoint. But if
        # the first was lost, as it is in a finalizer, the second has to count.
        if not _is_being_handled(raised):
            raised = KeyboardInterrupt() if number == signal.SIGINT else SystemExit(128 + number)
            raise raised

    return _handling(stop, lambda handler: handler in (signal.SIG_DFL, signal.default_int_handler))


@contextmanager
def uninterrupted() -> Iterator[None]:
    """Signals take effect only at the end."""
    held: list[int] = []
    try:
        with _handling(lambda n, _: held.append(n), lambda h: h not in (None, signal.SIG_IGN)):
            yield
    finally:
        for number in dict.fromkeys(held):
            signal.raise_signal(number)
