"""The doubtful places, and putting one right. The answer holds for that address from then on."""

from collections.abc import Sequence
from functools import partial

import streamlit as st

from mechsched.domain.records import PRECISIONS, Place
from mechsched.domain.travel import Stop, name_of, place_of
from mechsched.domain.wording import some
from mechsched.geo.addresses.finding import address_of, is_open
from mechsched.geo.addresses.matching import Found
from mechsched.geo.kept import checked_point
from mechsched.geo.survey import Survey
from mechsched.intake.cells.addresses import point
from mechsched.intake.findings import Unreadable
from mechsched.store import road_choices
from mechsched.ui.app import notices
from mechsched.ui.session import ground, state
from mechsched.ui.widgets import blocks
from mechsched.ui.widgets.charts.route_map import show_map
from mechsched.ui.widgets.text import plain
from mechsched.views.map.basis import PRECISION_WORDS
from mechsched.views.map.pinning import pin_map

MAP_PX = 360
ROW_PX, MOST_ROWS = 35, 5
_CHOSEN, _TYPED = "roads_place", "roads_coordinates"


def show_places(stops: Sequence[Stop], found: Survey, day: Survey) -> None:
    """`day` knows which places no road reaches."""
    pins, groups = road_choices.pins(ground.documents()), dict[object, list[Stop]]()
    for stop in stops:
        groups.setdefault(_key(place_of(stop)) or place_of(stop), []).append(stop)
    doubts = {key: _doubt(same[0], found, day, key in pins) for key, same in groups.items()}
    keys = sorted(groups, key=lambda key: -doubts[key][0])
    if not st.toggle("Show the others too", key="roads_all"):
        keys = [key for key in keys if doubts[key][0] or key in pins]
    if not keys:
        st.success("No place is in doubt.", icon=":material/check:")
        return
    chosen = st.session_state[_CHOSEN] = next((key for key in keys if key == st.session_state.get(_CHOSEN)), keys[0])
    rows = [(some([*map(name_of, groups[key])], 2), _words(place_of(groups[key][0])), doubts[key][1]) for key in keys]
    _show_table(rows, keys, keys.index(chosen))
    _show_editor(groups[chosen][0], found, chosen in pins)


def _key(place: Place) -> str:
    return address_of(place).key if is_open(place) else ""


def _words(place: Place) -> str:
    return " ".join(place.address.split()) or place.zip or f"{place.lat:.5f}, {place.lon:.5f}"


def _doubt(stop: Stop, found: Survey, day: Survey, is_pinned: bool) -> tuple[int, str]:
    """How grave it is, from 0 for none, and what it is."""
    precision, at = found.place(stop).precision, found.point(stop)
    words = "Placed by you" if is_pinned else PRECISION_WORDS[precision]
    gravity = 0 if is_pinned else max(0, PRECISIONS.index(precision) - PRECISIONS.index("between"))
    for points, problem in (
        (day.off_the_map, "off the map"),
        (day.stranded, "no road leads there"),
        (day.far_from_roads, "far from a road"),
    ):
        if at in points:
            return gravity + 1, f"{words}; {problem}"
    return gravity, words


def _show_table(rows: list[tuple[str, str, str]], keys: list[object], at: int) -> None:
    key = f"roads_places_{hash(tuple(keys))}"

    def select() -> None:
        for row in st.session_state[key].selection.rows:
            st.session_state[_CHOSEN] = keys[row]

    st.dataframe(
        dict(zip(("Job or base", "Address", "Placed at"), zip(*rows, strict=True), strict=True)),
        key=key,
        on_select=select,
        selection_mode="single-row-required",
        selection_default={"selection": {"rows": [at]}},
        hide_index=True,
        height=ROW_PX * (min(len(rows), MOST_ROWS) + 1) + 3,
    )


def _show_editor(stop: Stop, found: Survey, is_pinned: bool) -> None:
    read = place_of(stop)
    if not (key := _key(read)):
        what = "has coordinates" if read.precision == "given" else "has no street address"
        st.caption(plain(f"{name_of(stop)} {what}. To move it, edit its place under Jobs or Crew."))
        return

    answer = partial(_answer, read)
    st.markdown(f"Click the map where **{plain(_words(read))}** is.")
    with blocks.row():
        for name, place in found.spellings(read):
            st.button(plain(f"It is {name}"), icon=":material/spellcheck:", on_click=answer, args=(place,))
        st.button("Forget my answer", icon=":material/undo:", disabled=not is_pinned, on_click=answer, args=(None,))
    # The view stays where the place was when it was chosen, so that a click does not move the map under the pointer.
    view, here = (key, found.network), found.place(stop)
    if (framed := st.session_state.get("roads_framed", (None,)))[0] != view or not framed[1].frame.holds(here):
        framed = st.session_state["roads_framed"] = view, pin_map(here, found.network, state.display())
    shown = pin_map(here, found.network, state.display(), framed[1])
    show_map(shown, "roads_map", repr((key, shown.frame)), (MAP_PX, MAP_PX), None, partial(_move, read))
    st.text_input(
        "Or type its coordinates",
        key=_TYPED,
        placeholder="42.3576, -71.0684",
        on_change=partial(_type, read),
        width=260,
    )


def _answer(read: Place, place: Found | None) -> None:
    road_choices.pin(ground.documents(), _key(read), place)
    notices.announce(f"{'Remembered' if place else 'Forgot the answer'} for {_words(read)}.")


def _move(read: Place, to: Sequence[float]) -> None:
    _answer(read, Found(*checked_point(round(to[0], 6), round(to[1], 6)), "given"))


def _type(read: Place) -> None:
    words, st.session_state[_TYPED] = st.session_state[_TYPED].strip(), ""
    try:
        _move(read, point(words))
    except (Unreadable, ValueError):
        notices.complain(f"{words!r} is not a pair of coordinates. Write it like 42.3576, -71.0684.")
