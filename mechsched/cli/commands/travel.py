"""`mechsched travel`."""

import argparse

from mechsched.cli import console, inputs, outputs
from mechsched.cli.console import Exit
from mechsched.domain.day import Day
from mechsched.domain.travel import name_of, place_of
from mechsched.geo.survey import stops_of
from mechsched.views.day.wording import title
from mechsched.views.export import travel_table
from mechsched.views.map.basis import credited_basis

MOST_LEGS_SHOWN = 2_500


def run(args: argparse.Namespace) -> Exit:
    out = outputs.target(args, args.out, [".csv"])
    day = inputs.day_from(args, inputs.read(args))
    legs = list(travel_table.legs(day))
    if args.json:
        console.show_json({"places": travel_table.places(day), "legs": legs, "rests_on": credited_basis(day)})
    else:
        _show_places(day)
        if out or len(legs) > MOST_LEGS_SHOWN:
            console.show_text(f"{len(legs):,} legs {f'go to {out}' if out else 'can be written with --out'}.")
        else:
            rows = [(leg["from"], leg["to"], f"{leg['miles']:.2f}", _minutes(leg["minutes"])) for leg in legs]
            console.show_rows([("From", "To", "Miles", "Minutes"), *rows], "Legs, before traffic")
    if out:
        import pandas as pd

        from mechsched.views.export.csv_file import to_csv

        outputs.write(out, to_csv(pd.DataFrame(legs, columns=["from", "to", "miles", "minutes"])))
    return Exit.DONE


def _minutes(minutes: float | None) -> str:
    return "straight" if minutes is None else f"{minutes:.1f}"


def _show_places(day: Day) -> None:
    console.show(title(day), credited_basis(day))
    places = {name_of(stop): place_of(stop) for stop in stops_of(day)}
    rows = [
        (name, f"{at.lat:.6f}", f"{at.lon:.6f}", at.precision, " ".join(at.address.split()))
        for name, at in places.items()
    ]
    console.show_rows([("Place", "Lat", "Lon", "Precision", "Address"), *rows], "Places")
