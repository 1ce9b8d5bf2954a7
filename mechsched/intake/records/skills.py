"""Skills, which may be a list in one column, several such columns, or a column of ticks for each."""

from collections.abc import Collection
from itertools import chain

from mechsched.intake.cells.text import fold, is_nothing, words
from mechsched.intake.cells.values import is_ticked, is_yes_or_no, number, skills, tick
from mechsched.intake.columns.candidates import NEED
from mechsched.intake.columns.headings import heading_phrase, match
from mechsched.intake.findings import all_quoted, quoted
from mechsched.intake.tables.rows import Rows

_NONE: frozenset[str] = frozenset()
_UNUSED = "They were not used, so any mechanic may get these jobs."
_AROUND_A_SKILL = frozenset(
    (
        "skill",
        "skills",
        "can",
        "do",
        "does",
        "has",
        "needs",
        "cert",
        "certified",
        "qualified",
        "trained",
        "required",
        "y",
        "n",
        "yes",
        "no",
    )
)


def read_skills(rows: Rows, known: Collection[str] = ()) -> list[frozenset[str]]:
    """A column of ticks counts if its heading is one of the `known` skills."""
    found = [_NONE] * rows.count
    for column in rows.positions("skills") or _columns_by_values(rows, known):
        listed = rows.parse(column, skills, long=True)
        found = [(own | more if own else more) if more else own for own, more in zip(found, listed, strict=True)]
    if len(columns := rows.positions("skills")) > 1:
        headings = all_quoted(rows.heading(column) for column in columns)
        rows.log.note(f"Skills were gathered from {headings}.", revised=True)
    for column, names in tick_columns(rows, known).items():
        unclear = rows.where(column, lambda cell: is_ticked(cell) and not tick(cell) and number(cell) is None)
        if rows.table.kind == "jobs" and unclear:
            continue
        said = all_quoted(rows.cell(at, column) for at in unclear)
        finding = f"Under {quoted(rows.heading(column))}, {said} is neither a yes nor a no."
        is_yes = rows.ask(finding, "It was read as no.", {"yes": "They have the skill"}, unclear)
        for at in set(rows.where(column, is_ticked)) - set(() if is_yes else unclear):
            found[at] |= names
        rows.log.note(f"Ticks under {quoted(rows.heading(column))} were read as a skill.", revised=True)
    return found


def _columns_by_values(rows: Rows, known: Collection[str]) -> list[int]:
    """Jobs' columns that hold known skills and nothing else.

    Under a heading like "Needs" that decides. Under one that names nothing, it is a warning.
    """
    table, found = rows.table, []
    for column in rows.positions("", "service") if table.kind == "jobs" and known and not table.chosen else ():
        cells, heading = (cell for cell in set(rows.column(column)) if not is_nothing(cell)), rows.heading(column)
        lists = (skills(cell) for cell in cells)
        if not (first := next(lists, _NONE)) or not all(each.issubset(known) for each in chain([first], lists)):
            continue
        finding, choices = f"{quoted(heading)} holds only skills of the crew.", {"skills": "The jobs need them"}
        if NEED.fullmatch(heading_phrase(heading)):
            rows.log.note(f"{finding} They were read as the jobs' skills.", revised=True)
            found.append(column)
        elif not match("jobs", heading) and rows.log.ask(finding, _UNUSED, choices, about=f"skills under {heading}"):
            found.append(column)
    return found


def tick_columns(rows: Rows, known: Collection[str]) -> dict[int, frozenset[str]]:
    return {column: names for column in rows.positions("") if (names := _skills_headed(rows, column, known))}


def skills_on_offer(rows: Rows) -> frozenset[str]:
    """Those that a roster lists, and the headings of its columns of ticks."""
    listed = (skills(cell) for column in rows.positions("skills") for cell in set(rows.column(column)))
    ticked = (
        column
        for column in rows.positions("")
        if all(is_nothing(cell) or is_yes_or_no(cell) for cell in set(rows.column(column)))
    )
    return _NONE.union(
        *listed, (" ".join(_bare(rows.heading(column))) for column in ticked if any(rows.column(column)))
    )


def _skills_headed(rows: Rows, column: int, known: Collection[str]) -> frozenset[str]:
    heading = rows.heading(column)
    spellings = {"".join(words(heading)), "".join(_bare(heading))} - {""}
    return frozenset(skill for skill in known if skill == fold(heading) or "".join(words(skill)) in spellings)


def _bare(heading: str) -> list[str]:
    return [word for word in words(heading) if word not in _AROUND_A_SKILL]
