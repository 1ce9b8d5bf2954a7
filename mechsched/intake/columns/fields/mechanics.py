"""The fields of a roster."""

from mechsched.intake.columns.fields.common import (
    ACTIVE,
    ADDRESS,
    COUNTRY,
    LAT,
    LON,
    NAMES,
    POINT,
    REGION,
    SKILLS,
    STATUS,
    ZIP,
    Field,
)


def _at_base(headings: str) -> str:
    plain = headings.split(", ")
    starts = ("base", "home", "home base", "depot", "start", "starting", "shop", "garage")
    return ", ".join([f"{start} {name.rstrip('?')}" for start in starts for name in plain] + plain)


MECHANICS = {
    **NAMES,
    "base_zip": Field("Base ZIP", _at_base(ZIP)),
    "base_lat": Field("Base latitude", _at_base(LAT)),
    "base_lon": Field("Base longitude", _at_base(LON)),
    "base_point": Field("Base latitude and longitude", _at_base(POINT)),
    "base_address": Field("Base address (gives the ZIP)", f"{_at_base(ADDRESS)}, base, home, home base", True),
    "base_country": Field("Base country", _at_base(COUNTRY).replace(",", "?,") + "?", True),
    "skills": Field("Skills", SKILLS, repeats=True),
    "service_zips": Field(
        "Service ZIPs",
        "service zips, service zip codes, service zip, service zip code, service area, service areas, "
        "service area zips, service postcodes, service postal codes, zips served, zip codes served, served zips, "
        "zips covered, covered zips, coverage, coverage zips, coverage area, territory zips, zips, zip codes, "
        "postcodes, postal codes, serves",
    ),
    "service_radius_miles": Field(
        "Service radius in miles",
        "service radius miles, service radius, radius, max distance, max miles, travel radius, range",
    ),
    "service_radius_km": Field("Service radius in km", "service radius km, max km"),
    "region": REGION,
    "free_commute_min": Field(
        "Unpaid commute in minutes", "free commute min, free commute minutes, free commute", True
    ),
    "break_min": Field("Break in minutes", "break min, break minutes, lunch min, lunch minutes", True),
    "break_window": Field("When the break may start", "break window, lunch window", True),
    "max_jobs": Field("Most jobs in a day", "max jobs, maximum jobs, max jobs per day", True),
    "max_job_min": Field("Most job minutes in a day", "max job min, max job minutes", True),
    "day_cost": Field("Cost of a day", "day cost, daily cost, cost per day", True),
    "status": STATUS._replace(headings="status?"),
    "active": ACTIVE._replace(headings=f"{ACTIVE.headings}, employed, schedulable, bookable, dispatchable"),
    "inactive": Field(
        "Inactive (yes or no)",
        "inactive, is inactive, archived, deactivated, disabled, terminated, deleted, left",
        True,
    ),
    "left_on": Field(
        "Last day employed",
        "termination date, terminated on, date terminated, leaving date, date left, left on, exit date, last day, "
        "employment end date, separation date",
        True,
    ),
}
