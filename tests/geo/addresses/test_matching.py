import pytest
from hypothesis import given
from hypothesis import strategies as st

from mechsched.geo import zips
from mechsched.geo.addresses.finding import address_of
from mechsched.geo.addresses.matching import Found
from mechsched.geo.addresses.parsing import parse
from mechsched.geo.addresses.towns import town_centre
from mechsched.geo.sources import Sources
from mechsched.geo.survey import survey
from tests.town import corner, job_at


def looked_up(town, job, pins=None):
    return survey([job], Sources(str(town)), pins, with_legs=False)


@pytest.mark.parametrize(
    ("typed", "precision", "row", "column"),
    [
        ("300 Oak Street, Springfield, IL 62701", "house", 0.05, 3),
        ("300 OAK ST SPRINGFIELD IL 62701-1234", "house", 0.05, 3),
        ("300  oak st., Apt 2B, 62701, USA", "house", 0.05, 3),
        ("300 Oak St #4\nSpringfield, Illinois", "house", 0.05, 3),
        ("Acme Tires, Bay 4, 300 Oak St (ring twice)", "house", 0.05, 3),
        ("Suite 200 - 300B Oak St behind the bank", "house", 0.05, 3),
        ("#300 Oak", "house", 0.05, 3),
        ("300, Oak St", "house", 0.05, 3),
        ("101 Oak St", "house", -0.05, 1),
        ("14 Elm St", "house", 1.05, 3),
        ("7 Main St N", "house", 2.05, 9),
        ("7 Main St", "house", 2.05, 9),  # South Main Street has no number 7.
        ("350 Oak St", "between", 0.05, 3.5),
        ("351 Oak St", "street", 0, 5.5),  # On the odd side there is no higher number.
        ("9 Lasalle Ave", "street", 4, 5.5),
        ("9 S. Main St", "street", 3, 5.5),
        ("9 Fifth Street", "street", 5.5, 1),
        ("Park Ct, Springfield", "street", 5, 5.5),
        ("9 Park Hts Av Springfield", "street", 6, 5.5),
    ],
)
def test_an_address_is_found_as_people_type_it(town, typed, precision, row, column):
    place = looked_up(town, job := job_at("a", typed)).place(job)
    assert (place.precision, place.address, place.zip) == (precision, typed, "62701")
    assert (place.lat, place.lon) == pytest.approx(corner(row, column), abs=1e-5)


@pytest.mark.parametrize(
    "typed", ["9 Main St", "7 W Main St", "100 Walnut St", "9 Park Court Road", "PO Box 300", "300 Oak Ave", "';--"]
)
def test_what_could_be_another_street_is_no_match(town, typed):
    assert looked_up(town, job := job_at("a", typed)).place(job) == job.place


def test_of_two_streets_with_one_name_that_of_the_zip_is_meant(town):
    job = job_at("a", "100 Oak St", "62629")
    assert looked_up(town, job).point(job) == pytest.approx((39.6762, -89.702))


def test_a_near_spelling_is_offered_and_not_taken(town):
    found = looked_up(town, job := job_at("a", "9 La Sale Avenue"))
    assert found.place(job).precision == "zip"
    assert [name for name, _ in found.spellings(job.place)] == ["9 La Salle Avenue"]
    assert "a: is it 9 La Salle Avenue? If so, correct the address." in found.warnings([job], Sources(str(town)))


def test_a_pin_holds_however_the_address_is_typed_and_outranks_the_map(town):
    pins = {address_of(job_at("a", "300 Oak Street, Springfield").place).key: Found(39.79, -89.66, "given")}
    place = looked_up(town, job := job_at("b", "300 oak st. apt 4"), pins).place(job)
    assert (place.lat, place.lon, place.precision) == (39.79, -89.66, "given")


def test_a_town_stands_in_for_a_zip_only_where_it_is_clear_which():
    assert town_centre("1 Oak St, Chatham IL").lat == pytest.approx(39.67, abs=0.02)
    assert town_centre("1 Oak St, Chatham") is None
    assert town_centre("1 Oak Ct, Chatham", [zips.centre("62701")]).lat == pytest.approx(39.67, abs=0.02)
    assert town_centre("1 Oak St", [zips.centre("62701")]) is None
    assert town_centre("1 Oak Ct", [zips.centre("62701")]) is None


@given(st.text() | st.lists(st.sampled_from("12 # , st n apt IL 62701 - oak ½ (".split())).map(" ".join))  # noqa: SIM905
def test_any_text_can_be_taken_apart(text):
    address = parse(text, "62701")
    assert bool(address.key) == bool(address.lines)
