"""Small made-up files to start from. Together they give a plan."""

from functools import partial

import pandas as pd
import streamlit as st

from mechsched.ui.widgets import blocks
from mechsched.views.export.csv_file import to_csv

_JOB = ("job", "date", "duration_min", "zip", "lat", "lon", "requested_start", "window_start", "window_end", "skills")
TEMPLATES = {
    "jobs.csv": pd.DataFrame(
        [
            ("J1", "2027-03-01", 90, "60614", "", "", "09:30", "", "", "brakes", "2027-02-26 10:15", "Customer 1"),
            ("J2", "2027-03-01", 45, "60657", "", "", "", "13:00", "15:00", "", "2027-02-26 14:40", "Customer 2"),
            ("J3", "2027-03-01", 120, "", 41.95, -87.7, "", "", "", "brakes;engine", "", "Customer 3"),
        ],
        columns=[*_JOB, "booked_at", "customer"],
    ),
    "mechanics.csv": pd.DataFrame(
        [("Van 01", "60618", "brakes;engine", "", 15), ("Van 02", "60613", "brakes", "60613;60614;60657", "")],
        columns=["mechanic", "base_zip", "skills", "service_zips", "service_radius_miles"],
    ),
    "availability.csv": pd.DataFrame(
        [
            ("Van 01", "Mon", "08:00", "16:00"),
            ("Van 01", "2027-03-08", "off", ""),
            ("Van 02", "2027-03-01", "08:00", "12:00"),
            ("Van 02", "2027-03-01", "13:00", "17:00"),
        ],
        columns=["mechanic", "date", "start", "end"],
    ),
    "travel.csv": pd.DataFrame([("60614", "60657", 1.9), ("J1", "J3", 4.2)], columns=["from", "to", "miles"]),
}
_HINTS = {
    "jobs.csv": "Needs job, date, duration_min, and either zip or lat and lon.",
    "mechanics.csv": "Needs only mechanic.",
    "availability.csv": "A row a shift. A weekday repeats weekly.",
    "travel.csv": "Optional: road miles between jobs or ZIPs.",
}


def offer_templates() -> None:
    with st.popover("Templates", icon=":material/download:"):
        for name, frame in TEMPLATES.items():
            blocks.download(name, name, partial(to_csv, frame), icon=None, width="stretch")
            st.caption(_HINTS[name])
