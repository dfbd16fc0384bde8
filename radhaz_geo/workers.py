"""Work on many aircraft, shared between cores.

Only the command allows it, as a library should not fork its caller, and only on Linux, where a
fork is safe and needs nothing sent to it. The results are the same either way.
"""

import os
import sys
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from contextvars import ContextVar
from typing import TYPE_CHECKING, TypeVar

if TYPE_CHECKING:
    from multiprocessing.connection import Connection

_MOST_CORES = 4  # each can come to hold its own copy of the memory
_TRIAL_S = 0.03
_WORTH_SHARING_S = 0.3
_ROUNDS = 20

_Item = TypeVar("_Item")
_Result = TypeVar("_Result")
_cores: ContextVar[int] = ContextVar("cores", default=1)


@contextmanager
def using_cores() -> Iterator[None]:
    available = len(os.sched_getaffinity(0)) if sys.platform == "linux" else 1
    token = _cores.set(min(available, _MOST_CORES))
    try:
        yield
    finally:
        _cores.reset(token)


def mapped(work: Callable[[_Item], _Result], items: Sequence[_Item]) -> Iterator[_Result]:
    """As `map`. The work must change nothing but caches, since a fork's changes are lost."""
    started_s = time.monotonic()
    for done, item in enumerate(items, 1):
        yield work(item)
        spent_s, left = time.monotonic() - started_s, len(items) - done
        cores = min(_cores.get(), left)
        if cores > 1 and spent_s > _TRIAL_S and spent_s / done * left > _WORTH_SHARING_S:
            yield from _shared(work, items[done:], cores)
            return


def _shared(
    work: Callable[[_Item], _Result], items: Sequence[_Item], cores: int
) -> Iterator[_Result]:
    """Batches are dealt round. This process takes its turn, and any that a fork fails to send."""
    size = max(1, len(items) // (cores * _ROUNDS))
    batches = [items[start : start + size] for start in range(0, len(items), size)]
    with ExitStack() as stack:
        forks = {}
        with suppress(OSError):  # no memory or processes to spare
            for turn in range(1, cores):
                forks[turn] = stack.enter_context(_forked(work, batches[turn::cores]))
        for number, batch in enumerate(batches):
            results = None
            with suppress(KeyError, EOFError, OSError):
                results = forks[number % cores].recv()
            yield from map(work, batch) if results is None else results


@contextmanager
def _forked(
    work: Callable[[_Item], _Result], batches: Sequence[Sequence[_Item]]
) -> Iterator["Connection"]:
    import multiprocessing

    receiver, sender = multiprocessing.Pipe(duplex=False)

    def send_results() -> None:
        # Whatever goes wrong here will do so again in the parent, which reports it once.
        with suppress(BaseException):
            receiver.close()
            for batch in batches:
                sender.send([work(item) for item in batch])

    fork = multiprocessing.get_context("fork").Process(target=send_results, daemon=True)
    with receiver:
        with sender:
            fork.start()
        try:
            yield receiver
        finally:
            fork.kill()
            fork.join()
