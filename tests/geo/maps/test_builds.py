import threading

import pytest

from mechsched.geo.maps import builds, clipping, files
from mechsched.geo.maps.files import MapError
from mechsched.geo.routers import graph
from mechsched.geo.sources import Sources
from mechsched.geo.support.folders import folder
from mechsched.geo.support.progress import Progress, Stopped
from mechsched.geo.survey import survey
from tests.town import Drawing, corner, draw_town, job_at

JOBS = job_at("a", "100 Oak St"), job_at("b", "500 Oak St")


@pytest.mark.parametrize(
    ("spoil", "says"),
    [
        (lambda data: b"", "is empty"),
        (lambda data: b"job,date\n", "not an OpenStreetMap extract"),
        (lambda data: data[:-200], "damaged"),
        (lambda data: data[:300] + bytes(200) + data[500:], "damaged"),
    ],
)
def test_a_damaged_map_is_refused_and_leaves_no_build(tmp_path, spoil, says):
    path = draw_town(tmp_path / "bad.osm.pbf")
    path.write_bytes(spoil(path.read_bytes()))
    with pytest.raises(MapError, match=f"bad.osm.pbf.*{says}"):
        survey(JOBS, Sources(str(path)))
    assert not list(folder("built").glob("*/*"))


def test_a_missing_or_oversized_map_is_refused(tmp_path):
    with pytest.raises(MapError, match="There is no map"):
        survey(JOBS, Sources(str(tmp_path / "none.osm.pbf")))
    with pytest.raises(MapError, match=r"has 4.5 GB, and the limit is 4.0 GB"):
        files.refuse_unless_map("big.osm.pbf", 4_500_000_000, b"OSMHeader")


def test_a_map_without_roads_still_gives_its_houses(tmp_path):
    drawing = Drawing()
    drawing.node(corner(0, 0), amenity="bench")
    with pytest.raises(MapError, match="no roads and no addresses"):
        survey(JOBS, Sources(str(drawing.save(tmp_path / "bare.osm.pbf"))))
    drawing.house("100", "Oak Street", corner(0, 1))
    found = survey(JOBS, Sources(str(drawing.save(tmp_path / "houses.osm.pbf"))))
    assert found.place(JOBS[0]).precision == "house" and not found.routed
    assert found.problems[0].startswith("houses.osm.pbf has no roads. Drives are straight lines.")


@pytest.mark.slow
def test_an_unsorted_map_gives_the_same_and_a_damaged_build_is_made_anew(tmp_path, town):
    right = survey(JOBS, Sources(str(town)))
    sources = Sources(str(draw_town(tmp_path / "loose.osm.pbf", is_sorted=False)))
    found = survey(JOBS, sources)
    assert (found.places, found.routed) == (right.places, right.routed)
    assert found.notes == ["loose.osm.pbf is not sorted, so a sorted copy was used."]

    for path in [*found.network.build.rglob("*.gph"), *found.network.build.glob("*.sqlite")]:
        path.write_bytes(path.read_bytes()[:500])
    builds._checked.clear()  # As in a new process.
    again = survey(JOBS, sources)
    assert again.network.build != found.network.build and again.places == right.places


@pytest.mark.slow
def test_a_large_map_is_clipped_to_the_area_and_the_highways_between(tmp_path, monkeypatch):
    monkeypatch.setattr(builds, "WHOLE_BELOW_BYTES", 0)
    monkeypatch.setattr(graph, "version", lambda: "")
    drawing, west, east = Drawing(), (39.8, -90.0), (39.8, -87.0)
    for lon, kind in (-90, "residential"), (-88.5, "residential"), (-88.4, "motorway"), (-87, "residential"):
        drawing.way([(39.8, lon), (39.81, lon)], highway=kind)
    path = drawing.save(tmp_path / "state.osm.pbf")
    first = builds.built(path, [west], Progress())
    assert (first.roads, first.roads_anywhere) == (1, 4)
    assert builds.built(path, [(39.85, -89.95)], Progress()) == first
    assert builds.built(path, [west, east], Progress()).roads == 3


def test_a_large_extracts_nodes_are_held_on_disk(town, tmp_path, monkeypatch):
    monkeypatch.setattr(clipping, "IN_MEMORY_BYTES", 0)
    monkeypatch.chdir(tmp_path)
    (clipper := clipping.Clipper(str(town), tmp_path, None)).clip(lambda stage: None)
    assert (clipper.houses, clipper.roads) == (15, 28) and (tmp_path / "nodes.bin").stat().st_size


def test_a_stopped_build_leaves_nothing(tmp_path):
    stop = threading.Event()
    with pytest.raises(Stopped):
        builds.built(draw_town(tmp_path / "town.osm.pbf"), [], Progress(lambda *_: stop.set(), stop))
    assert not list(folder("built").glob("*/*"))


def test_without_the_router_addresses_work_and_the_need_is_named(town, monkeypatch):
    monkeypatch.setattr(graph, "version", lambda: "")
    found = survey(JOBS, Sources(str(town)))
    assert found.place(JOBS[0]).precision == "house" and not found.routed
    assert "built-in router is not installed" in found.problems[0] and "run.py" in found.problems[0]


def test_an_upload_stays_in_the_maps_folder(town):
    path = files.keep_upload("../../my town.osm.pbf", town.read_bytes())
    assert path.is_relative_to(folder("extracts")) and path.read_bytes() == town.read_bytes()
