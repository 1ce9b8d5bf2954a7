"""What reading has to say: faults that stop it, and notices that do not."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from mechsched.domain.errors import InputError
from mechsched.domain.wording import some

MAX_LISTED = 500
"""A message lists this many faults and counts the rest."""
_QUOTED_CHARS = 80


@dataclass(frozen=True, slots=True)
class Fault:
    file: str
    problem: str
    """What is wrong, with the value, and then the remedy."""
    row: int | None = None
    """As a spreadsheet numbers it."""
    column: str = ""
    value: str = ""
    skippable: bool = False
    """Leaving out one row or event gets rid of it."""

    def __str__(self) -> str:
        place = ", ".join(filter(None, (self.file, f"row {self.row}" if self.row else "", self.column)))
        return f"{place}: {self.problem}" if place else self.problem


@dataclass(frozen=True, slots=True)
class Notice:
    file: str
    text: str
    warning: bool = False
    """Probably a slip of the user's, as opposed to a guess of the reader's."""
    rows: tuple[int, ...] = ()

    def __str__(self) -> str:
        if len(self.rows) > 1:
            return f"{self.file}, {len(self.rows):,} rows ({some(self.rows)}): {self.text}"
        return str(Fault(self.file, self.text, self.rows[0] if self.rows else None))


class Refusal(InputError):
    """The files cannot be read as they are. `faults` holds every reason."""

    def __init__(self, faults: Iterable[Fault]) -> None:
        self.faults = tuple(faults)
        super().__init__(self.faults)

    def __str__(self) -> str:
        lines = [str(fault) for fault in self.faults[:MAX_LISTED]]
        if len(self.faults) > MAX_LISTED:
            lines.append(f"There are {len(self.faults) - MAX_LISTED:,} more faults.")
        return "\n".join(lines)


class Unreadable(ValueError):
    """One cell cannot be read. The message follows the quoted value: "is not a date. Write it like …"."""


def refusal(file: str, problem: str, row: int | None = None) -> Refusal:
    return Refusal([Fault(file, problem, row)])


@dataclass
class Log:
    """Collects the findings of one reading. Notices with the same words become one, with all their rows."""

    faults: list[Fault] = field(default_factory=list)
    _rows: dict[tuple[str, str, bool], list[int]] = field(default_factory=dict)

    def note(self, file: str, text: str, *rows: int, warning: bool = False) -> None:
        self._rows.setdefault((file, text, warning), []).extend(rows)

    def warn(self, file: str, text: str, *rows: int) -> None:
        self.note(file, text, *rows, warning=True)

    def absorb(self, other: "Log") -> None:
        self.faults += other.faults
        for (file, text, warning), rows in other._rows.items():
            self.note(file, text, *rows, warning=warning)

    def settle(self, skip_bad_rows: bool) -> tuple[Fault, ...]:
        """The faults that stand, in order of file and row. Those that are skipped become notices."""
        files = {file: order for order, file in enumerate(dict.fromkeys(fault.file for fault in self.faults))}
        faults = sorted(dict.fromkeys(self.faults), key=lambda fault: (files[fault.file], fault.row or 0))
        if not skip_bad_rows or not all(fault.skippable for fault in faults):
            return tuple(faults)
        for fault in faults[:MAX_LISTED]:
            text = f"Left out. {fault.column}{': ' if fault.column else ''}{fault.problem}"
            self.warn(fault.file, text, *filter(None, [fault.row]))
        for fault in faults[MAX_LISTED:]:
            self.warn(fault.file, "Also left out for a fault.", *filter(None, [fault.row]))
        return ()

    @property
    def notices(self) -> tuple[Notice, ...]:
        """Warnings come first, and each file's notices stay together."""
        notices = (Notice(*key, tuple(sorted(set(rows)))) for key, rows in self._rows.items())
        files = {file: order for order, file in enumerate(dict.fromkeys(file for file, _, _ in self._rows))}
        return tuple(sorted(notices, key=lambda notice: (not notice.warning, files[notice.file])))


def quoted(text: str) -> str:
    """A user's value on one line, cut short if it is long, without characters that would steer a terminal."""
    shown = "".join(char if char.isprintable() else " " for char in text[:_QUOTED_CHARS])
    return f'"{shown}{"…" if len(text) > _QUOTED_CHARS else ""}"'
