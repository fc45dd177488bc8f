"""The progress bar."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager


def on_terminal() -> bool:
    try:
        return sys.stderr.isatty()
    except (AttributeError, ValueError):
        return False


@contextmanager
def progress_bar(label: str, shown: bool | None) -> Iterator[Callable[[float], None]]:
    """Yield a function of the fraction done. None shows a bar on a terminal, after a moment."""
    if not (on_terminal() if shown is None else shown):
        yield lambda fraction: None
        return
    from tqdm import tqdm

    with tqdm(
        total=1000,
        desc=label,
        delay=0.3 if shown is None else 0.0,
        leave=shown is not None,
        bar_format="{desc} {percentage:3.0f}%|{bar}| {elapsed} < {remaining}",
    ) as bar:

        def report(fraction: float) -> None:
            bar.update(round(1000 * fraction) - bar.n)

        yield report
