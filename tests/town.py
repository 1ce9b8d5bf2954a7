"""A made-up town on a grid, drawn as an OpenStreetMap extract where Springfield, Illinois, lies."""

import datetime as dt

import osmium
from osmium.osm.mutable import Node, Way

from mechsched.domain.records import Job, Place
from mechsched.geo import zips

SOUTH, WEST, BLOCK, SIZE = 39.78, -89.67, 0.004, 12
"""A block is 0.276 miles from south to north, and 0.212 from west to east."""
STREETS = "Oak Street,Elm Street,North Main Street,South Main Street,La Salle Avenue,Park Court,Park Heights Avenue"
ONE_WAY_ROW = 8
ISLAND = 39.80, -89.612
"""On a lane that joins no other, 0.74 miles east of the town."""


def corner(row, column):
    return round(SOUTH + row * BLOCK, 6), round(WEST + column * BLOCK, 6)


class Drawing:
    def __init__(self):
        self.nodes, self.ways = {}, []

    def node(self, point, **tags):
        return self.nodes.setdefault(point, Node(id=len(self.nodes) + 1, location=point[::-1], tags=tags)).id

    def way(self, points, **tags):
        self.ways.append(Way(id=len(self.ways) + 1, nodes=[self.node(point) for point in points], tags=tags))

    def house(self, number, street, point, code="62701", town="Springfield", is_outline=True):
        tags = {"addr:housenumber": number, "addr:street": street, "addr:postcode": code, "addr:city": town}
        ring = [(point[0] + up * 5e-5, point[1] + right * 5e-5) for up, right in ((1, 1), (1, -1), (-1, -1), (-1, 1))]
        self.way([*ring, ring[0]], building="yes", **tags) if is_outline else self.node(point, **tags)

    def save(self, path, is_sorted=True):
        things = [*self.nodes.values(), *self.ways]
        with osmium.SimpleWriter(path) as writer:
            for thing in things if is_sorted else reversed(things):
                writer.add(thing)
        return path


def draw_town(path, is_sorted=True):
    """Oak Street is row 0. Its number 100 is at column 1, 200 at column 2, and so on, north of the street."""
    town, names = Drawing(), STREETS.split(",")
    for at in range(SIZE):
        tags = {
            "name": names[at] if at < len(names) else f"Row {at} Road",
            "oneway": "yes" if at == ONE_WAY_ROW else "no",
        }
        town.way([corner(at, column) for column in range(SIZE)], highway="residential", **tags)
        kind = "primary" if at == 6 else "residential"
        town.way([corner(row, at) for row in range(SIZE)], highway=kind, name=f"{at + 4}th Street")
    for column in range(1, SIZE - 1):
        town.house(f"{column}00", "Oak Street", corner(0.05, column))
    town.house("101", "Oak Street", corner(-0.05, 1), is_outline=False)
    town.house("12;14", "Elm Street", corner(1.05, 3))
    town.house("7", "North Main Street", corner(2.05, 9))
    town.way([ISLAND, (ISLAND[0] + 0.001, ISLAND[1])], highway="residential", name="Lonely Lane")
    town.way([corner(11.2, 2), corner(11.2, 3)], highway="residential", name="Cut Off Court")
    # Chatham, 9 miles to the south, has an Oak Street too, and the only Walnut Street.
    for name, lat in ("Oak Street", 39.676), ("Walnut Street", 39.678):
        town.way([(lat, -89.705), (lat, -89.700)], highway="residential", name=name)
        town.house("100", name, (lat + 0.0002, -89.702), "62629", "Chatham")
    return town.save(path, is_sorted)


def job_at(id, where, code="62701"):
    """`where` is a point or an address."""
    centre = zips.centre(code)
    place = Place(centre.lat, centre.lon, code, where, "zip") if isinstance(where, str) else Place(*where)
    return Job(id, dt.date(2027, 3, 1), 60, place)


def write_files(folder):
    """Four jobs, of which the map lacks one, and two mechanics."""
    (folder / "jobs.csv").write_text(
        "job,date,requested_start,duration_min,customer,address\n"
        'A,2027-03-01,09:00,60,Ann,"100 Oak St, Springfield, IL 62701"\n'
        'B,2027-03-01,11:00,60,Bo,"7 N Main St Apt 2, Springfield, IL 62701"\n'
        'C,2027-03-01,13:00,60,Cy,"55 Park Heights Ave, 62701"\n'
        'D,2027-03-01,15:00,60,Di,"9 La Sale Avenue, 62701"\n'
    )
    (folder / "mechanics.csv").write_text('mechanic,base_address\nMo,"900 Oak St, 62701"\nNat,"12 Elm St, 62701"\n')
    (folder / "availability.csv").write_text("mechanic,date,start,end\nMo,2027-03-01,08:00,17:00\n")
    return folder
