"""The one look of the dashboard and the reports: colours, clock and units."""

from collections.abc import Iterable
from dataclasses import dataclass

from mechsched.domain.clock import Span, Window, format_clock
from mechsched.domain.day import Day
from mechsched.domain.plan import Leg
from mechsched.geo.lines import KM_A_MILE
from mechsched.views.style.formats import format_duration

FONT = "Source Sans, Source Sans Pro, Segoe UI, Helvetica, Arial, sans-serif"


@dataclass(frozen=True)
class Palette:
    paper: str
    ink: str
    muted: str
    grid: str
    accent: str
    good: str
    warning: str
    danger: str
    shift: str
    rush: str
    land: str
    water: str
    border: str
    series: tuple[str, ...]
    """Deep and pale colours take turns, so that neighbours differ in greyscale and for colour-blind readers."""

    @property
    def before(self) -> str:
        """For things as they are today, so that the accent always means the plan."""
        return blend(self.muted, self.paper, 0.45)


# fmt: off
LIGHT = Palette(
    paper="#FFFFFF", ink="#1B2433", muted="#5B6678", grid="#E3E7EE", accent="#2557B0",
    good="#0B7259", warning="#9A5B00", danger="#BE2A2A", shift="#E2E8F1", rush="#F0B040",
    land="#F6F5F1", water="#D5E4F0", border="#C6CBD3",
    series=("#2557B0", "#EDA32B", "#17765C", "#E39CC8", "#4B2E83", "#64C0F8",
            "#B5470F", "#8CD6BC", "#7D1D50", "#DCCB62", "#48546D", "#A087CD"),
)
DARK = Palette(
    paper="#11161F", ink="#E8ECF3", muted="#9DA8BA", grid="#28303E", accent="#6FA2F5",
    good="#5CCBA6", warning="#F0B552", danger="#FF8078", shift="#283142", rush="#E0A030",
    land="#1D2430", water="#0D1826", border="#414C5F",
    series=("#3A6FD0", "#F2B140", "#26815C", "#F0AFD2", "#6F47A8", "#7FCEFF",
            "#BD5218", "#A2E1C1", "#AE3D76", "#E4D578", "#62778E", "#B59FD5"),
)
# fmt: on


@dataclass(frozen=True)
class Display:
    """How a reader likes things shown. It never changes a plan."""

    twelve_hour: bool = False
    kilometres: bool = False
    dark: bool = False

    @property
    def palette(self) -> Palette:
        return DARK if self.dark else LIGHT

    def clock(self, minute: float) -> str:
        if not self.twelve_hour:
            return format_clock(minute)
        hours, minutes = divmod(round(minute), 60)
        return f"{hours % 12 or 12}:{minutes:02d} {'AM' if hours % 24 < 12 else 'PM'}"

    def hour(self, minute: float) -> str:
        """The clock at its shortest, for an axis."""
        return self.clock(minute).replace(":00 ", " ")

    def span(self, start_min: float, end_min: float) -> str:
        show = self.clock if start_min % 60 or end_min % 60 else self.hour
        return f"{show(start_min)}–{show(end_min)}"

    def spans(self, spans: Iterable[Span]) -> str:
        return ", ".join(self.span(*span) for span in spans)

    def window(self, window: Window | None) -> str:
        """As its customer is told it."""
        if window is None:
            return "outside business hours"
        return window.told(self.clock, self.span)

    def windows(self, windows: Iterable[Window]) -> str:
        return " or ".join(map(self.window, windows)) or self.window(None)

    @property
    def distance_unit(self) -> str:
        return "km" if self.kilometres else "mi"

    @property
    def speed_unit(self) -> str:
        return "km/h" if self.kilometres else "mph"

    def length(self, miles: float) -> float:
        """Miles in the reader's unit."""
        return miles * KM_A_MILE if self.kilometres else miles

    def distance(self, miles: float) -> str:
        return f"{self.length(miles):,.1f} {self.distance_unit}"

    def leg(self, leg: Leg) -> str:
        return f"{format_duration(leg.minutes)}, {self.distance(leg.miles)}"

    def speed(self, pace: float) -> str:
        """The speed for a pace in minutes per mile."""
        speed = self.length(60 / pace)
        return f"{round(speed, 1 if speed < 5 or not self.kilometres else 0):g} {self.speed_unit}"

    def pace(self, pace: float) -> str:
        return f"{round(pace / self.length(1), 2):g} min/{self.distance_unit}"


DEFAULT_DISPLAY = Display()


def mechanic_colours(day: Day, display: Display) -> dict[str, str]:
    """By place on the roster, so that a mechanic keeps a colour over all days and settings."""
    series = display.palette.series
    return {mechanic.id: series[place % len(series)] for place, mechanic in enumerate(day.mechanics)}


def channels(colour: str) -> tuple[int, ...]:
    return tuple(bytes.fromhex(colour[1:]))


def luminance(colour: str) -> float:
    """Relative luminance, as WCAG 2 defines it."""
    shares = [channel / 255 for channel in channels(colour)]
    red, green, blue = (share / 12.92 if share <= 0.04045 else ((share + 0.055) / 1.055) ** 2.4 for share in shares)
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue


def contrast(one: str, other: str) -> float:
    darker, lighter = sorted((luminance(one), luminance(other)))
    return (lighter + 0.05) / (darker + 0.05)


def ink_on(colour: str) -> str:
    """The text colour that reads best on a fill."""
    return max(LIGHT.paper, DARK.paper, key=lambda ink: contrast(ink, colour))


def blend(colour: str, ground: str, share: float) -> str:
    """The solid colour that `colour` shows over `ground` at this opacity."""
    pairs = zip(channels(colour), channels(ground), strict=True)
    return "#" + bytes(round(share * top + (1 - share) * under) for top, under in pairs).hex().upper()
