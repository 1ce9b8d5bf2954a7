from dataclasses import replace

import numpy as np

from mechsched.domain.plan import Schedule
from mechsched.domain.travel import RoadMatrix, Roads
from mechsched.geo.sources import Sources
from mechsched.geo.survey import survey
from mechsched.views.map.chart import map_chart
from tests.builders import job, one_mechanic, visit
from tests.servers import like_osrm, serving
from tests.town import corner, job_at


def test_a_route_follows_its_legs_lines_over_the_main_streets(town):
    day = one_mechanic(job_at("a", corner(0, 0)), job_at("b", corner(9, 9)))
    visits = visit("a", "A", "09:00"), visit("b", "A", "12:00")
    with serving(like_osrm) as server:
        roads = survey(day.jobs, Sources(str(town), server.url)).over(day).roads
        shown = map_chart(Schedule(replace(day, roads=roads), visits)).body
    (route,), (street,) = shown.strokes, shown.streets
    assert [point[::-1] for point in dict.fromkeys(route.points)] == [corner(0, 0), corner(0, 9), corner(9, 9)]
    assert set(street[:, 0].round(6)) == {corner(0, 6)[1]} and "OpenStreetMap" in shown.credit

    plain = map_chart(Schedule(day, visits)).body
    assert (len(plain.strokes[0].points), plain.streets, plain.credit) == (2, [], "")


def test_a_job_far_off_the_map_stands_at_the_edge_with_its_distance():
    jobs = [job(str(at), miles_north=at) for at in (0, 1, 2, 3, 5, 45)]
    miles = np.ones((5, 5))
    routed = RoadMatrix(tuple((each.place.lat, each.place.lon) for each in jobs[:5]), miles, miles)
    shown = map_chart(Schedule(replace(one_mechanic(*jobs), roads=Roads(routed=routed)), ())).body
    assert shown.frame.size_degrees * 69 < 6 and shown.pins["Unplanned"][-1].name == "40 mi away"
