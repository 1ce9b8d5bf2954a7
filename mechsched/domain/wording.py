"""What is written alike in every message, whichever layer says it."""

from collections.abc import Sequence

GETTING_READY = "Getting the planner ready. The first time after installing, this takes up to a minute."


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def some(items: Sequence[object], most: int = 5) -> str:
    """A list for a sentence: "a, b and c", or "a, b and 7 more". A lone last item is named, as that is no longer."""
    names = [str(item) for item in items[: most + 1]]
    if len(items) > most + 1:
        names[most] = f"{len(items) - most:,} more"
    return " and ".join(filter(None, (", ".join(names[:-1]), *names[-1:])))
