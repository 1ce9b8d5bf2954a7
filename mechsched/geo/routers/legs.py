"""A router behind its memory: it is asked only for the places, legs and lines that it was never asked for."""

import json
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property

import numpy as np

from mechsched.geo.lines import Point
from mechsched.geo.routers.interface import Router, Snap
from mechsched.geo.support.memory import Memory
from mechsched.geo.support.progress import Progress

ORIGINS_AT_ONCE = 500
_LEG = np.dtype([("target", "<i8"), ("miles", "<f4"), ("minutes", "<f4")])


class Legs:
    """`connect` is called only when something must be asked. Every method may raise `RouterError`."""

    def __init__(self, memory: Memory, connect: Callable[[], Router]) -> None:
        self._memory, self._connect = memory, connect

    @cached_property
    def _router(self) -> Router:
        return self._connect()

    def snaps(self, points: Sequence[Point]) -> list[Snap | None]:
        keys = {point: f"snap {_number(point)}" for point in points}
        kept = self._memory.recall(keys.values())
        if new := [point for point, key in keys.items() if key not in kept]:
            snaps = zip(new, self._router.snap(new), strict=True)
            self._memory.keep(asked := {keys[point]: json.dumps(snap).encode() for point, snap in snaps})
            kept |= asked
        return [Snap(*snap) if (snap := json.loads(kept[keys[point]])) else None for point in points]

    def matrix(self, points: Sequence[Point], progress: Progress) -> np.ndarray:
        """[miles or minutes, origin, target], NaN where there is no way."""
        spots = [snap and (snap.lat, snap.lon) for snap in self.snaps(points)]
        distinct = {_number(spot): spot for spot in spots if spot}
        numbers = np.array(sorted(distinct), np.int64)
        between = self._between([distinct[number] for number in numbers.tolist()], numbers, progress)
        on = np.flatnonzero([bool(spot) for spot in spots])
        at = np.searchsorted(numbers, [_number(spot) for spot in spots if spot])
        legs = np.full((2, len(points), len(points)), np.nan)
        legs[:, on[:, None], on] = between[:, at[:, None], at]
        return legs.round(3)

    def lines(self, pairs: Sequence[tuple[Point, Point]], *, may_ask: bool = True) -> list[str | None]:
        """Encoded polylines: "" where there is no way, and None where that was not asked."""
        keys = {pair: f"line {_number(pair[0])} {_number(pair[1])}" for pair in pairs}
        kept, asked = self._memory.recall(keys.values()), {}
        new = [pair for pair, key in keys.items() if key not in kept and may_ask]
        ends = list({end for pair in new for end in pair})
        spots = {end: snap and (snap.lat, snap.lon) for end, snap in zip(ends, self.snaps(ends), strict=True)}
        try:
            for pair in new:
                origin, target = spots[pair[0]], spots[pair[1]]
                line = self._router.line(origin, target) if origin and target and origin != target else ""
                asked[keys[pair]] = line.encode()
        finally:
            self._memory.keep(asked)
        kept |= asked
        return [kept[keys[pair]].decode() if keys[pair] in kept else None for pair in pairs]

    def _between(self, spots: list[Point], numbers: np.ndarray, progress: Progress) -> np.ndarray:
        """Each origin's legs are one answer in the memory, which makes a large day quick to recall."""
        keys = [f"legs {number}" for number in numbers.tolist()]
        kept = self._memory.recall(keys)
        rows = [np.frombuffer(kept.get(key, b""), _LEG) for key in keys]
        legs, is_known = np.zeros((2, len(spots), len(spots)), np.float32), np.eye(len(spots), dtype=bool)
        for origin, row in enumerate(rows):
            row = row[np.isin(row["target"], numbers)]
            at = np.searchsorted(numbers, row["target"])
            legs[0, origin, at], legs[1, origin, at], is_known[origin, at] = row["miles"], row["minutes"], True
        wanted, done = int((~is_known).sum()), 0
        for origins, targets in _blocks(~is_known):
            progress.tell("Working out the drives", min(1, done / wanted))
            block = self._router.matrix([spots[at] for at in origins], [spots[at] for at in targets])
            done += block[0].size
            for origin, (miles, minutes) in zip(origins, block.swapaxes(0, 1), strict=True):
                # A leg that was known stays as it was, or a caller would change the day's plan.
                is_new = ~is_known[origin, targets]
                legs[:, origin, targets[is_new]] = miles[is_new], minutes[is_new]
                more = np.rec.fromarrays([numbers[targets], miles, minutes], dtype=_LEG)[is_new]
                rows[origin] = np.concatenate([rows[origin], more])
            self._memory.keep({keys[origin]: rows[origin].tobytes() for origin in origins})
        return legs.astype(float)


def _blocks(is_missing: np.ndarray) -> Iterator[tuple[np.ndarray, np.ndarray]]:
    """Origins and targets that cover what is missing: a row and a column for each of as few points as can be found."""
    is_open, is_new = is_missing | is_missing.T, np.zeros(len(is_missing), bool)
    open_count = is_open.sum(axis=1)
    while open_count.max(initial=0) > 0:
        is_new[busiest := open_count.argmax()] = True
        open_count -= is_open[busiest]
        open_count[busiest] = 0
    if (~is_new).sum() == 1:
        is_new |= len(is_new) > 2
    for rows in is_new, ~is_new:
        origins = np.flatnonzero(rows & is_missing.any(axis=1))
        for first in range(0, len(origins), ORIGINS_AT_ONCE):
            some = origins[first : first + ORIGINS_AT_ONCE]
            yield some, np.flatnonzero(is_missing[some].any(axis=0))


def _number(point: Point) -> int:
    """One number for a point, to a millionth of a degree."""
    return round((point[0] + 90) * 1e6) << 30 | round((point[1] + 180) * 1e6)
