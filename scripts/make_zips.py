"""Write mechsched/geo/zips.tsv.gz from the `zipcodes` package (MIT), whose places are from GeoNames (CC BY 4.0).

The package takes 0.4 s to unpack its whole database before the first look-up, which is most of a small command's time.
Run `pip install zipcodes`, and then `python -m scripts.make_zips`.
"""

import gzip

import zipcodes

from mechsched.geo.zips import TABLE


def main() -> None:
    lines = []
    for record in sorted(zipcodes.list_all(), key=lambda record: record["zip_code"]):
        has_streets = record["zip_code_type"] == "STANDARD" and record["active"]
        cells = (record[key] or "" for key in ("zip_code", "lat", "long", "city", "state", "timezone"))
        lines.append("\t".join((*cells, "streets" if has_streets else "")))
    TABLE.write_bytes(gzip.compress("\n".join(lines).encode(), mtime=0))


if __name__ == "__main__":
    main()
