"""What the editors share: a form in a dialog that only its own buttons close, so that a stray click loses no typing."""

import math
from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import replace
from functools import partial
from typing import Any, Generic, TypeVar

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from mechsched.domain.errors import InputError
from mechsched.domain.records import Extras, Job, Mechanic
from mechsched.shop import typed
from mechsched.ui.pages.data import actions
from mechsched.ui.widgets.controls import Arguments, listed
from mechsched.ui.widgets.text import plain

Record = TypeVar("Record", Job, Mechanic)
Action = Callable[[], None]
Read = Callable[[Any], Any]


class Form(Generic[Record]):
    """The inputs for a record's fields. What was not touched is not read back, so it cannot change on the way."""

    def __init__(self, key: str, record: Record, fixed: Collection[str] = ()) -> None:
        """The `fixed` fields are only shown."""
        self.key, self._fixed = key, fixed
        self.record: Record = record
        self._touched: dict[str, Callable[[], Any]] = {}

    def ask(self, widget: Callable[..., Any], field: str, label: str, read: Read = lambda it: it, **look: Any) -> None:
        """The widget begins on the field's value, unless it is given another `value`."""
        shown = look.setdefault("value", getattr(self.record, field))
        if (answer := widget(label, **self._named(field), **look)) != shown:
            self._touched[field] = partial(read, answer)

    def choose(self, place: DeltaGenerator, field: str, label: str, options: Iterable[str]) -> None:
        answer = place.selectbox(label, **listed(options, getattr(self.record, field)), **self._named(field))
        self._touched[field] = lambda: answer

    def text(self, place: DeltaGenerator, field: str, label: str, shown: str, read: Read, **look: Any) -> None:
        """`read` gives the field's value, or a dict that sets several fields."""
        self.ask(place.text_input, field, label, read, value=shown, **look)

    def amount(
        self,
        place: DeltaGenerator,
        field: str,
        label: str,
        most: float = math.inf,
        then: Read = lambda it: it,
        **look: Any,
    ) -> None:
        """A number that may be left out. A number input cannot be emptied once it starts with a value."""
        value = look.pop("value", getattr(self.record, field))
        shown = "" if value is None else f"{value:.2f}".rstrip("0").rstrip(".")
        self.text(place, field, label, shown, lambda text: then(typed.amount(text, label, most)), **look)

    def edited(self) -> Record:
        """Raises an InputError for the first input that cannot be read."""
        changes: dict[str, Any] = {}
        for field, read in self._touched.items():
            changes |= value if isinstance(value := read(), dict) else {field: value}
        return replace(self.record, **changes)

    def _named(self, field: str) -> Arguments:
        return {"key": f"{self.key}_{field}", "disabled": field in self._fixed}


def carried(key: str, extras: Extras) -> dict[str, str]:
    """An input for each column that is only carried along."""
    cells, row = dict(extras), st.container(horizontal=True)
    for heading, cell in cells.items():
        # An input holds one line, so a note of several must not count as edited for that alone.
        shown = " ".join(cell.split())
        if (answer := row.text_input(plain(heading), shown, key=f"{key}_column_{heading}", width=330)) != shown:
            cells[heading] = answer.strip()
    return cells


def finish(save: Action, close: Action = lambda: None, others: Mapping[str, Action] | None = None) -> None:
    """The form's buttons. A refusal is shown above them, and the typing stays."""
    problem = st.empty()
    with st.container(horizontal=True):
        buttons = [
            (st.form_submit_button("Save", type="primary"), save),
            (st.form_submit_button("Cancel"), lambda: None),
        ]
        buttons += [(st.form_submit_button(label, type="tertiary"), action) for label, action in (others or {}).items()]
    for action in (action for is_clicked, action in buttons if is_clicked):
        try:
            action()
        except InputError as error:
            problem.error(plain(error), icon=":material/error:")
        else:
            close()
            actions.start_afresh()
            st.rerun()
