import pytest

from mechsched.domain.errors import InputError
from mechsched.planning.day import quick_plan
from mechsched.views.charts.map_figure import ground_figure
from mechsched.views.map.chart import map_chart
from mechsched.views.map.tiles import OPENSTREETMAP, TILES_VARIABLE, street_tiles
from mechsched.views.style.theme import DEFAULT_DISPLAY
from tests.builders import job, one_mechanic

OWN = "http://127.0.0.1:9/{z}/{x}/{y}.png"


@pytest.mark.parametrize(("chosen", "sources"), [("", [OPENSTREETMAP]), ("off", []), (OWN, [OWN])])
def test_street_tiles_can_be_turned_off_or_pointed_elsewhere(monkeypatch, chosen, sources):
    monkeypatch.setenv(TILES_VARIABLE, chosen)
    chart = map_chart(quick_plan(one_mechanic(job("a"))), DEFAULT_DISPLAY)
    layers = ground_figure(chart.body, DEFAULT_DISPLAY)["layout"]["map"]["layers"]
    assert [source for layer in layers for source in layer["source"]] == sources


def test_an_address_that_names_no_tile_is_refused(monkeypatch):
    monkeypatch.setenv(TILES_VARIABLE, "tiles.example")
    with pytest.raises(InputError, match="or write off"):
        street_tiles()
