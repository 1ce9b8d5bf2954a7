"""What reading has to say: faults that stop it, warnings that ask for a look, and routine notices."""

import hashlib
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal

from mechsched.domain.errors import InputError
from mechsched.domain.wording import some

MAX_LISTED = 500
"""A message lists this many faults and counts the rest."""
FINE = "fine"
"""The answer that every warning takes: it was read rightly."""
LEAVE_OUT = {"leave_out": "Leave them out"}
_QUOTED_CHARS = 80

Need = Literal["", "date", "duration"]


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
    need: Need = ""
    """One answer for the whole table gets rid of it. For a duration, `value` is then the service, if there is one."""

    def __str__(self) -> str:
        place = ", ".join(filter(None, (self.file, f"row {self.row}" if self.row else "", self.column)))
        return f"{place}: {self.problem}" if place else self.problem


@dataclass(frozen=True, slots=True)
class Notice:
    file: str
    text: str
    warning: bool = False
    """It may change who works or what is done, and nobody has answered it."""
    rows: tuple[int, ...] = ()
    key: str = ""
    """Where a warning's answer is kept in `ReadOptions.answers`."""
    choices: tuple[tuple[str, str], ...] = ()
    """The answers besides `FINE`, each with its label."""
    answer: str = ""
    revised: bool = False
    """The records differ from those that a workspace of format 1 had for the same files."""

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

    answers: Mapping[str, str] = field(default_factory=dict)
    faults: list[Fault] = field(default_factory=list)
    _rows: dict[Notice, list[int]] = field(default_factory=dict)
    file: str = ""
    """What new findings are about. Empty for the input as a whole."""

    def of(self, file: str) -> "Log":
        """The same log, for findings about one file or sheet."""
        return replace(self, file=file)

    def fault(
        self,
        problem: str,
        row: int | None = None,
        column: str = "",
        value: str = "",
        *,
        skippable: bool = False,
        need: Need = "",
    ) -> None:
        self.faults.append(Fault(self.file, problem, row, column, value, skippable, need))

    def note(self, text: str, *rows: int, warning: bool = False, revised: bool = False) -> None:
        self._rows.setdefault(Notice(self.file, text, warning, revised=revised), []).extend(rows)

    def warn(self, text: str, *rows: int) -> None:
        self.note(text, *rows, warning=True)

    def ask(
        self,
        finding: str,
        meanwhile: str,
        choices: Mapping[str, str],
        rows: Sequence[int] = (),
        *,
        about: str = "",
        revised: bool = False,
    ) -> str:
        """A warning with other readings to choose from. Gives the one chosen, or "" to go on as `meanwhile` says.

        The answer holds for these very rows, or else for whatever is `about` the same thing, in later files too.
        """
        key = key_of(about) if about else key_of(self.file, finding, *rows)
        chosen = self.answers.get(key, "")
        chosen = chosen if chosen in choices else ""
        text = f"{finding} {f'You chose: {choices[chosen]}.' if chosen else meanwhile}"
        asked = Notice(self.file, text, True, key=key, choices=tuple(choices.items()), revised=revised)
        self._rows.setdefault(asked, []).extend(rows)
        return chosen

    def absorb(self, other: "Log") -> None:
        self.faults += other.faults
        for notice, rows in other._rows.items():
            self._rows.setdefault(notice, []).extend(rows)

    def settle(self, skip_bad_rows: bool) -> tuple[Fault, ...]:
        """The faults that stand, in order of file and row. Those that are skipped become warnings."""
        files = {file: order for order, file in enumerate(dict.fromkeys(fault.file for fault in self.faults))}
        faults = sorted(dict.fromkeys(self.faults), key=lambda fault: (files[fault.file], fault.row or 0))
        if not skip_bad_rows or not all(fault.skippable for fault in faults):
            return tuple(faults)
        for fault in faults[:MAX_LISTED]:
            text = f"Left out. {fault.column}{': ' if fault.column else ''}{fault.problem}"
            self.of(fault.file).warn(text, *filter(None, [fault.row]))
        for fault in faults[MAX_LISTED:]:
            self.of(fault.file).warn("Also left out for a fault.", *filter(None, [fault.row]))
        return ()

    @property
    def notices(self) -> tuple[Notice, ...]:
        """Warnings come first, and each file's notices stay together."""
        notices = (self._answered(replace(each, rows=tuple(sorted(set(rows))))) for each, rows in self._rows.items())
        files = {file: order for order, file in enumerate(dict.fromkeys(notice.file for notice in self._rows))}
        return tuple(sorted(notices, key=lambda notice: (not notice.warning, files[notice.file])))

    def _answered(self, notice: Notice) -> Notice:
        if not notice.warning:
            return notice
        key = notice.key or key_of(notice.file, notice.text, *notice.rows)
        answer = self.answers.get(key, "")
        answer = answer if answer == FINE or answer in dict(notice.choices) else ""
        return replace(notice, key=key, answer=answer, warning=not answer)


def key_of(*parts: object) -> str:
    """A short name for them, under which a workspace keeps the user's choice."""
    return hashlib.sha256("\n".join(map(str, parts)).encode(errors="replace")).hexdigest()[:16]


def quoted(text: str) -> str:
    """A user's value on one line, cut short if it is long, without characters that would steer a terminal."""
    shown = "".join(char if char.isprintable() else " " for char in text[:_QUOTED_CHARS])
    return f'"{shown}{"…" if len(text) > _QUOTED_CHARS else ""}"'


def all_quoted(texts: Iterable[str], most: int = 5) -> str:
    """The first few different values, for a sentence."""
    different = list(dict.fromkeys(texts))
    return some([*map(quoted, different[: most + 1]), *different[most + 1 :]], most)
