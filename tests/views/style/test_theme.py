import tomllib
from itertools import combinations, pairwise

import numpy as np
import pytest

from mechsched.sample import app_folder
from mechsched.views.style.theme import DARK, LIGHT, Display, channels, contrast, ink_on

both = pytest.mark.parametrize("palette", [LIGHT, DARK], ids=["light", "dark"])

# Machado, Oliveira and Fernandes (2009), at full severity, on linear RGB.
SIGHTS = {
    "usual": np.eye(3),
    "protan": [[0.152286, 1.052583, -0.204868], [0.114503, 0.786281, 0.099216], [-0.003882, -0.048116, 1.051998]],
    "deutan": [[0.367322, 0.860646, -0.227968], [0.280085, 0.672501, 0.047413], [-0.011820, 0.042940, 0.968881]],
    "tritan": [[1.255528, -0.076749, -0.178779], [-0.078411, 0.930809, 0.147602], [0.004733, 0.691367, 0.303900]],
}
TO_XYZ = np.array([[0.4124, 0.3576, 0.1805], [0.2126, 0.7152, 0.0722], [0.0193, 0.1192, 0.9505]])


def cielab(colour, sight):
    linear = np.clip(np.array(SIGHTS[sight]) @ (np.array(channels(colour)) / 255) ** 2.2, 0, 1)
    x, y, z = np.cbrt(TO_XYZ @ linear / TO_XYZ.sum(axis=1))
    return np.array([116 * y - 16, 500 * (x - y), 200 * (y - z)])


@both
@pytest.mark.parametrize("sight", SIGHTS)
def test_every_two_mechanic_colours_differ_for_colour_blind_readers(palette, sight):
    # A difference of about 2.3 is just noticeable.
    for one, other in combinations(palette.series, 2):
        assert np.linalg.norm(cielab(one, sight) - cielab(other, sight)) > 10, (one, other)


@both
def test_neighbouring_rows_differ_in_greyscale(palette):
    assert min(contrast(*pair) for pair in pairwise((*palette.series, palette.series[0]))) > 1.7


@both
def test_text_meets_the_wcag_contrast(palette):
    assert min(contrast(colour, ink_on(colour)) for colour in palette.series) >= 4.5
    for text in (palette.ink, palette.muted, palette.accent, palette.good, palette.warning, palette.danger):
        assert contrast(text, palette.paper) >= 4.5


def test_the_app_has_the_colours_of_the_charts():
    theme = tomllib.loads((app_folder() / ".streamlit" / "config.toml").read_text())["theme"]
    for name, palette in (("light", LIGHT), ("dark", DARK)):
        colours = [theme[name][f"{part}Color"] for part in ("primary", "background", "text", "border")]
        assert colours == [palette.accent, palette.paper, palette.ink, palette.grid]


@pytest.mark.parametrize(
    ("minute", "shown"), [(0, "12:00 AM"), (545, "9:05 AM"), (720, "12:00 PM"), (779.7, "1:00 PM"), (1440, "12:00 AM")]
)
def test_twelve_hour_clock(minute, shown):
    assert Display(twelve_hour=True).clock(minute) == shown


def test_units():
    # 2.5 minutes a mile is 24 mph, or 38.6 km/h.
    miles, metric = Display(), Display(kilometres=True)
    assert (miles.speed(2.5), miles.pace(2.5), miles.distance(10)) == ("24 mph", "2.5 min/mi", "10.0 mi")
    assert (metric.speed(2.5), metric.pace(2.5), metric.distance(10)) == ("39 km/h", "1.55 min/km", "16.1 km")
