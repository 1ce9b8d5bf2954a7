"""Writes the county outlines of the offline map. Run `python -m scripts.make_outlines`.

It needs `pip install plotly-geo pyshp shapely`. The shapes are the US Census Bureau's 2016 cartographic boundaries,
which are in the public domain.
"""

from importlib.resources import files

import numpy as np
import shapefile
import shapely

from mechsched.views.map.backdrop import OUTLINES_FILE, STEPS_A_DEGREE

TOLERANCE_DEGREES = 0.002
SMALLEST_ISLAND_SQUARE_DEGREES = 2e-5


def county_rings() -> list[np.ndarray]:
    source = files("_plotly_geo") / "package_data" / "cb_2016_us_county_500k.shp"
    with shapefile.Reader(str(source), encoding="latin-1") as reader:
        counties = [shapely.geometry.shape(shape) for shape in reader.iterShapes()]
    # Simplified together, so that neighbours keep one shared border.
    parts = shapely.get_parts(shapely.coverage_simplify(counties, TOLERANCE_DEGREES))
    return [np.array(part.exterior.coords) for part in parts if part.area > SMALLEST_ISLAND_SQUARE_DEGREES]


def main() -> None:
    rings = county_rings()
    points = np.round(np.concatenate(rings) * STEPS_A_DEGREE).astype(np.int32)
    # Steps from point to point compress to a third of what the points do.
    steps = np.diff(points, axis=0, prepend=0).astype(np.int32)
    np.savez_compressed(OUTLINES_FILE, steps=steps.T.copy(), sizes=np.array([len(ring) for ring in rings], np.int32))


if __name__ == "__main__":
    main()
