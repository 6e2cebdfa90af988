"""Tells how long some work will take, as soon as its first pieces have been timed."""

import sys
import time
from collections.abc import Callable
from dataclasses import dataclass

import click

from ..wording import duration

_TIMED_FOR_SECONDS = 0.7
_LONG_SECONDS = 5
_REPEATED_AFTER_SECONDS = 60


@dataclass
class _Work:
    since: float
    done_by_then: int
    """The first piece is not timed, as it includes the start of workers and engines."""
    told_at: float | None = None


class ProgressPrinter:
    """Prints to standard error. A terminal also gets a running count, unless `counting` is False."""

    def __init__(self, counting: bool = True, clock: Callable[[], float] = time.monotonic) -> None:
        self._counting, self._clock = counting and sys.stderr.isatty(), clock
        self._work: dict[str, _Work] = {}

    def __call__(self, done: int, total: int, what: str) -> None:
        now = self._clock()
        work = self._work.setdefault(what, _Work(now, done))
        timed, pieces = now - work.since, done - work.done_by_then
        if timed >= _TIMED_FOR_SECONDS and pieces > 0:
            left = timed / pieces * (total - done)
            if left >= _LONG_SECONDS and (work.told_at is None or now - work.told_at >= _REPEATED_AFTER_SECONDS):
                work.told_at = now
                start = "\r" if self._counting else ""
                click.echo(f"{start}{done:,} of {total:,} {what}. The rest will take {duration(left)}.", err=True)
        if self._counting:
            click.echo(f"\r{done:,} of {total:,} {what}", nl=done == total, err=True)
        if done == total:
            del self._work[what]
