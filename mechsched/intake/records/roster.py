"""Finds the mechanic or job that a name stands for, however another file spells it."""

import re
from collections.abc import Iterable, Mapping
from functools import cached_property

from mechsched.intake.cells.statuses import ABSENT
from mechsched.intake.cells.text import fold, is_nothing, nearest_spelling, words
from mechsched.intake.columns.fields import NAME_FIELDS
from mechsched.intake.findings import quoted
from mechsched.intake.tables.rows import FORMULA_FAILED, SHEET_ERRORS, Rows

UNASSIGNED = ("openshift", "open shift", "open shifts", "unassigned")
"""What stands for the name on a shift that nobody has."""
_MOST_COMPARISONS = 200_000
_NOT_SURNAMES = re.findall(
    r"\w+",
    "shift shifts work working calendar schedule availability available early late morning afternoon day on off out "
    "sick vacation holiday pto leave lunch am pm covering covers cover "
    "van rota hours and ooo dentist doctor training birthday",
)
_LONGEST_NAME_WORDS = 6


class Names:
    """Ids, found regardless of case, spacing, leading zeros and "Last, First". A spelling that fits two finds none."""

    def __init__(self, ids: Iterable[str], aliases: Mapping[str, Iterable[str]] | None = None) -> None:
        self.ids = dict.fromkeys(ids)
        self._aliases = aliases or {}
        self._nearest: dict[tuple[str, float], str | None] = {}

    def including(self, ids: Iterable[str]) -> "Names":
        return Names((*self.ids, *ids), self._aliases)

    def find(self, name: str) -> str | None:
        if name in self.ids:
            return name
        last, comma, first = name.partition(",")
        return self._by_key.get(_key(name)) or (self._by_key.get(_key(f"{first} {last}")) if comma else None)

    def nearest(self, name: str, cutoff: float = 0.5) -> str | None:
        """The nearest spelling. The search is slow, so it stops being made when there are very many unknown names."""
        if (name, cutoff) not in self._nearest and len(self._nearest) * len(self.ids) <= _MOST_COMPARISONS:
            self._nearest[name, cutoff] = nearest_spelling(name, self.ids, cutoff)
        return self._nearest.get((name, cutoff))

    def not_found(self, name: str) -> str:
        """What is wrong with an unknown mechanic's name, to follow that name."""
        near = self.nearest(name) or self.nearest(name, 0)
        hint = f"The nearest name is {quoted(near)}. " if near else ""
        return f"is not on the roster. {hint}Correct the name, or add the mechanic."

    def named_in(self, title: str, parts: Mapping[str, str] | None = None) -> list[str]:
        """The ids whose whole name, or one of `parts`, is in the title. The longest name at each place wins."""
        if exact := self.find(title):
            return [exact]
        return list(dict.fromkeys(id for _, id in self._mentions(title, parts or {})))

    def first_named_in(self, title: str, *, only_first_names: bool = False) -> list[str]:
        """The same, in the order in which they are named, and also by a first or last name that nobody else has."""
        return self.named_in(title, self._by_first_name if only_first_names else self._by_part)

    def before_second_name(self, title: str) -> str:
        """The part of "Ana off, Ben covers" that is about Ana. In "Ana and Ben off", all of it is."""
        if not (mentions := self._mentions(title, self._by_part)):
            return title
        first = mentions[0][1]
        own = title[: next((offset for offset, id in mentions if id != first), len(title))]
        is_only_name = len(words(re.sub(r"(?i)\band\b", "", own))) <= len(words(first))
        return title if is_only_name and not ABSENT.search(fold(own)) else own

    def is_ambiguous(self, title: str, owners: list[str]) -> bool:
        """Whether the title has a first name that several mechanics share, of whom none is among `owners`."""
        own = {word for owner in owners for word in words(owner)}
        return any(self._by_first_name.get(word) == "" and word not in own for word in words(title[:300]))

    def _mentions(self, title: str, parts: Mapping[str, str]) -> list[tuple[int, str]]:
        """Where each mechanic is named. "Pat Smith" is not Pat O'Neil, as another capitalised word follows."""
        tokens = list(re.finditer(r"[^\W_]+", title[:400]))[:50]
        said, found, start = ["".join(words(token[0])) for token in tokens], [], 0
        while start < len(said):
            ends = range(min(len(said), start + _LONGEST_NAME_WORDS), start, -1)
            end = next((end for end in ends if self._by_words.get("".join(said[start:end]))), None)
            id = self._by_words["".join(said[start:end])] if end else parts.get(said[start], "")
            following = re.match(r" ([^\W\d_]{2,})", title[tokens[start].end() :])
            is_other = (
                following
                and following[1].istitle()
                and following[1].lower() not in _NOT_SURNAMES
                and not ABSENT.match(fold(following[1]))
            )
            if id and (end or not (is_other or (len(said[start]) < 3 and not tokens[start][0].istitle()))):
                found.append((tokens[start].start(), id))
            start = end or start + 1
        return found

    def _spellings(self) -> Iterable[tuple[str, str]]:
        for id in self.ids:
            for spelling in (id, *self._aliases.get(id, ())):
                last, comma, first = spelling.partition(",")
                yield from ((each, id) for each in (spelling, *[f"{first} {last}"] * bool(comma)))

    @cached_property
    def _by_key(self) -> dict[str, str]:
        return _unique((_key(spelling), id) for spelling, id in self._spellings())

    @cached_property
    def _by_words(self) -> dict[str, str]:
        named = [
            (words(spelling), id) for spelling, id in self._spellings() if spelling == id or not spelling.isdigit()
        ]
        turned = _unique(("".join((*said[-1:], *said[:-1])), id) for said, id in named)
        return turned | _unique(("".join(said), id) for said, id in named)

    @cached_property
    def _by_first_name(self) -> dict[str, str]:
        people = ((spelling, id) for spelling, id in self._spellings() if not re.search("[0-9@,]", spelling))
        return _unique((word, id) for spelling, id in people for word in words(spelling)[:1] if len(word) > 1)

    @cached_property
    def _by_part(self) -> dict[str, str]:
        people = (id for id in self.ids if not any(map(str.isdigit, id)))
        parts = _unique(
            (word, id) for id in people for word in words(id) if len(word) > 2 and word not in _NOT_SURNAMES
        )
        return parts | self._by_first_name


def _key(name: str) -> str:
    key = fold(name).replace(" ", "")
    return key.removesuffix(".0").lstrip("0") or "0" if key.removesuffix(".0").isdigit() else key


def _unique(pairs: Iterable[tuple[str, str]]) -> dict[str, str]:
    """Each key's id, or "" for a key that two ids share."""
    found: dict[str, str] = {}
    for key, id in pairs:
        found[key] = id if found.get(key, id) == id else ""
    return found


def read_names(rows: Rows) -> tuple[str, list[str]]:
    """The field to name in a fault, and each row's mechanic: from one column, or from first and last name."""
    field = rows.first_of(*NAME_FIELDS)
    column = rows.column
    if field == "mechanic" and rows.has("last_name") != rows.has("first_name") and _is_headed_name(rows):
        # Beside "Surname", "Name" is the first name. Beside "Vorname" it is the last.
        parts = ("mechanic", "last_name") if rows.has("last_name") else ("first_name", "mechanic")
        return field, _joined(*map(column, parts))
    if field in ("first_name", "last_name"):
        return field, full_names(rows)
    return field, [" ".join(name.split()) for name in column(field)]


def full_names(rows: Rows) -> list[str]:
    return _joined(rows.column("first_name"), rows.column("last_name"))


def _joined(firsts: list[str], lasts: list[str]) -> list[str]:
    return [" ".join(f"{first} {last}".split()) for first, last in zip(firsts, lasts, strict=True)]


def _is_headed_name(rows: Rows) -> bool:
    return fold(rows.heading("mechanic")) in ("name", "nombre")


def look_up(rows: Rows, field: str | int, names: list[str], roster: Names | None, *, strict: bool = True) -> list[str]:
    """Each name as the roster spells it. An unknown one is kept as it is, and is a fault if `strict`."""
    if roster is None:
        return names
    other_ids = rows.column("mechanic_id")
    known = {name: roster.find(name) for name in set(names) if name}
    ids = []
    for at, name in enumerate(names):
        id = known.get(name) or (other_ids[at] if other_ids[at] in roster.ids else None)
        if id and fold(id) != fold(name):
            rows.note("The mechanic was matched to the roster by another form of their name or id.", at)
        elif not id and not is_nothing(name) and strict:
            rows.fault(at, field, roster.not_found(name), name)
        ids.append(id or ("" if is_nothing(name) else name))
    return ids


def refuse_repeats(rows: Rows, field: str, keys: Iterable[str], seen: dict[str, tuple[str, int]], what: str) -> None:
    """Every row needs an id of its own. `seen` holds the file and row of each id so far."""
    table = rows.table
    for at, key in enumerate(keys):
        if at in rows.left_out:
            continue
        if not key:
            rows.fault(at, field, f"is empty. Give each {what} a name or number.")
        elif key.upper() in SHEET_ERRORS:
            rows.fault(at, field, FORMULA_FAILED)
        elif key in seen:
            file, row = seen[key]
            place = f"row {row}" if file == table.name else f"{file}, row {row}"
            rows.fault(at, field, f"is already in {place}. Give each {what} its own id, or remove one row.")
        else:
            seen[key] = table.name, table.numbers[at]
