"""Signs of life on standard error. They show only on a terminal, so that logs stay clean."""

import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from mechsched.cli import console
from mechsched.domain.wording import GETTING_READY
from mechsched.geo.support.progress import Progress
from mechsched.planning.day import prepare

ENGINE_PATIENCE_S, STAGE_PATIENCE_S = 4, 1


def prepare_engine(engine: str) -> None:
    """Load the engine, and say why if that takes long."""
    timer = threading.Timer(ENGINE_PATIENCE_S, console.tell, [GETTING_READY])
    if _is_terminal():
        timer.start()
    try:
        prepare(engine)
    finally:
        timer.cancel()


def stages() -> Progress:
    """Each stage of work that takes long is named once."""
    began, told = time.monotonic(), set[str]()

    def tell(stage: str, share: float | None) -> None:
        if stage not in told and time.monotonic() > began + STAGE_PATIENCE_S and _is_terminal():
            told.add(stage)
            console.tell(f"{stage}…")

    return Progress(tell)


def _is_terminal() -> bool:
    return bool(sys.stderr and sys.stderr.isatty())


@contextmanager
def progress_bar(unit: str) -> Iterator[Callable[[int, int], None]]:
    """Gives a function to call with the steps done and the steps in all."""
    from tqdm import tqdm

    shape = "{n} of {total} " + unit + " |{bar}| {elapsed}"
    with tqdm(total=1, bar_format=shape, file=sys.stderr, disable=None, leave=False, delay=0.3, mininterval=0) as bar:

        def advance(done: int, total: int) -> None:
            bar.total = total
            bar.update(done - bar.n)

        yield advance
