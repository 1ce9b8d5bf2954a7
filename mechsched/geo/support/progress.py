"""How long work tells of itself, and is stopped."""

import threading
from collections.abc import Callable
from dataclasses import dataclass, field

BUILDING = "Building the map"
"""How each stage of that begins. It is the one that may take minutes."""


class Stopped(Exception):
    """Nobody wants the result any more."""


@dataclass(frozen=True)
class Progress:
    listener: Callable[[str, float | None], None] = lambda stage, share: None
    stop: threading.Event = field(default_factory=threading.Event)

    def tell(self, stage: str, share: float | None = None) -> None:
        self.check()
        self.listener(stage, share)

    def check(self) -> None:
        if self.stop.is_set():
            raise Stopped
