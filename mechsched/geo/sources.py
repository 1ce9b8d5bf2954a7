"""What the user chose to find places and drives with."""

from dataclasses import dataclass

from mechsched.domain.errors import InputError

GEOCODERS = "census", "nominatim"


@dataclass(frozen=True)
class Sources:
    """With none, a place is its coordinates or its ZIP's centre, a drive is a straight line, and nothing is sent."""

    map: str = ""
    """The path of an OpenStreetMap extract."""
    router: str = ""
    """The address of an OSRM or Valhalla server, which then gives the legs in place of the map."""
    geocoder: str = ""
    geocoder_url: str = ""

    def __post_init__(self) -> None:
        if self.geocoder not in ("", *GEOCODERS):
            raise InputError(f"There is no geocoder {self.geocoder!r}. Choose {' or '.join(GEOCODERS)}.")
        if self.geocoder_url and not self.geocoder:
            raise InputError(f"The geocoder has an address, but no kind. Name it too: {' or '.join(GEOCODERS)}.")
        for name, what in ("router", "router"), ("geocoder_url", "geocoder"):
            if url := getattr(self, name):
                from mechsched.geo.support.web import checked_url  # It takes a tenth of a second to import.

                object.__setattr__(self, name, checked_url(url, what))

    def __bool__(self) -> bool:
        return self.finds_addresses or bool(self.router)

    @property
    def finds_addresses(self) -> bool:
        return bool(self.map or self.geocoder)
