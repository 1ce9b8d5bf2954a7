"""Series of amounts as upright bars, a column for each day or region."""

from collections.abc import Sequence
from typing import NamedTuple

from mechsched.views.charts.description import Axis, Bar, Bars, Chart, Key, Plot, amounts

HEADROOM = 1.04


class Series(NamedTuple):
    name: str
    colour: str
    values: Sequence[float | None]

    @property
    def key(self) -> Key:
        return Key("■", self.colour, self.name)


def details(headings: Sequence[str], series: Sequence[Series], unit: str) -> list[list[str]]:
    """For each column, all of its figures."""
    return [
        [heading, *(f"{name}: {values[at]:.1f} {unit}" for name, _, values in series if values[at] is not None)]
        for at, heading in enumerate(headings)
    ]


def side_by_side(
    name: str, title: str, x: Axis, y_title: str, series: Sequence[Series], told: Sequence[Sequence[str]]
) -> Chart:
    """The last series is the one that matters. `told` are the columns' details."""
    step, marks = 0.8 / len(series), []
    for place, part in enumerate(series):
        shift = (place + 0.5) * step - 0.4
        known = ((at, value) for at, value in enumerate(part.values) if value is not None)
        bars = [Bar(at + shift, 0, value, part.colour, f"{value:.0f}", told[at]) for at, value in known]
        marks.append(Bars(part.name, bars, 0.92 * step, is_strong=part is series[-1]))
    ends = [0.0, *(bar.end for mark in marks for bar in mark.bars)]
    plot = Plot(x, amounts(y_title, min(ends), HEADROOM * max(ends)), marks)
    return Chart(name, title, [part.key for part in series], plot)
