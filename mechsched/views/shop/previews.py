"""What an upload would do, as sentences and as the rows of a table."""

from collections import Counter
from collections.abc import Iterable, Iterator

from mechsched.domain.wording import counted, some
from mechsched.planning.desk.amending import WHEN
from mechsched.shop.crew_merging import Day, MemberNews
from mechsched.shop.job_merging import Missing, RowNews
from mechsched.shop.past import Past
from mechsched.shop.preview import Preview
from mechsched.shop.records import Member
from mechsched.views.day.visits import job_name
from mechsched.views.shop.records import compared, day_name, hours_text
from mechsched.views.style.formats import DASH, short_date
from mechsched.views.style.theme import Display

COLUMNS = ("Who", "What", "Now", "In the file", "Outcome")
_KEPT = {"edited": "Your edit stays", "begun": "Stays: the visit has started", "cancelled": "Stays cancelled"}
_CANNOT_GO = {"begun": "has started, so it stays", "booked": "was booked here; cancel it on the board"}


def summary(preview: Preview) -> str:
    days = Counter(row.sheet.date for row in preview.added)
    newcomers = [each.after.mechanic.id for each in preview.members if each.before is None]
    renumbered = [row for row in preview.added if row.sheet.id.startswith(f"{row.row} (")]
    done = [
        days and f"adds {counted(days.total(), 'job')} on {some([*map(short_date, sorted(days))], 3)}",
        preview.changed and f"changes {counted(len(preview.changed), 'job')}",
        (gone := sum(each.is_ticked for each in preview.missing)) and f"removes {counted(gone, 'job')}",
        newcomers and f"adds {some(newcomers, 3)} to the crew",
        (count := sum(bool(each.changed) for each in preview.members)) and f"updates {counted(count, 'mechanic')}",
    ]
    sentence = f"This {some([part for part in done if part]) or 'changes nothing'}."
    if renumbered:
        sentence += f" Ids that other jobs have get their day added, as in {renumbered[0].sheet.id}."
    return sentence


def replacing(past: Past) -> str:
    dates = {job.date for job in past.jobs.values()}
    published = {step.date for step in past.ledger.steps if past.ledger.publication(step.date, step.region)}
    plans = f", and the published plans of {some([*map(short_date, sorted(published))], 3)}" if published else ""
    return (
        f"This removes all {counted(len(past.jobs), 'job')} on {counted(len(dates), 'day')}, with every booking, edit "
        f"and finished visit{plans}. A crew that came from files goes back to what they say. It can be undone."
    )


def differences(preview: Preview, display: Display) -> list[tuple[str, ...]]:
    """With `COLUMNS`. Where the file is not followed comes first."""
    rows = [line for row in preview.overruled for line in _overruled(row, display)]
    rows += [line for each in preview.members for line in _member(each, each.overruled, _KEPT["edited"], display)]
    rows += [line for row in preview.changed for line in _changed(row, display)]
    return rows + [line for each in preview.members for line in _member(each, each.changed, "Changes", display)]


def missing_label(missing: Missing) -> str:
    note = _CANNOT_GO.get(missing.kept_for, "promised to the customer" if missing.is_told else "")
    return f"{job_name(missing.job)}, {short_date(missing.job.date)}" + (f" ({note})" if note else "")


def _overruled(row: RowNews, display: Display) -> Iterator[tuple[str, ...]]:
    if row.after is None:
        yield job_name(row.sheet), "The job", "cancelled", short_date(row.sheet.date), _KEPT["cancelled"]
    else:
        for line in compared(row.after, row.sheet, row.overruled, display):
            yield job_name(row.after), *line, _KEPT[row.kept_for]


def _changed(row: RowNews, display: Display) -> Iterator[tuple[str, ...]]:
    assert row.before
    assert row.after
    for name in row.changed:
        outcome = "Changes"
        if row.is_told and name in WHEN:
            is_other_day = (row.before.date, row.before.region) != (row.after.date, row.after.region)
            outcome = "Changes: tell the customer" if is_other_day else "Changes, but the promised window stands"
        for line in compared(row.before, row.after, [name], display):
            yield job_name(row.before), *line, outcome


def _member(news: MemberNews, parts: Iterable[str | Day], outcome: str, display: Display) -> Iterator[tuple[str, ...]]:
    before, theirs = news.before or news.after, news.after if outcome == "Changes" else news.sheet
    for part in parts:
        if isinstance(part, str):
            for line in compared(before.mechanic, theirs.mechanic, [part], display):
                yield before.mechanic.id, *line, outcome
        else:
            hours = (_hours(member, part, display) for member in (before, theirs))
            yield before.mechanic.id, f"Hours, {day_name(part)}", *hours, outcome


def _hours(member: Member, day: Day, display: Display) -> str:
    return hours_text(member.on(day), display) if member.shifts else DASH
