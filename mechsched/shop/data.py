"""The files that a shop has handed in, the records that came of them, and the versions that undoing goes back to."""

from dataclasses import dataclass, field

from mechsched.intake import ReadOptions, Upload
from mechsched.planning.desk.changes import Step
from mechsched.shop.records import Records


@dataclass(frozen=True)
class Files:
    """The latest file of each kind. They are read together, since each may refer to the others."""

    uploads: tuple[Upload, ...] = ()
    options: ReadOptions = field(default_factory=ReadOptions)
    drop: str = ""
    """New whenever a sheet of jobs is handed in, and the same while that one is only read again."""


@dataclass(frozen=True)
class Version:
    """How things stood before an upload or an edit of the crew."""

    label: str
    """What came next, to follow "Undo"."""
    records: Records
    in_use: Files | None
    name: str
    steps: tuple[Step, ...] | None = None
    """Only where what came next cleared them."""


@dataclass(frozen=True)
class Data:
    in_use: Files | None = None
    """Those that were taken in last."""
    name: str = ""
    staged: Files | None = None
    """What lies on the Data page, good or not, while that differs from `in_use`."""
    plan_to_check: Upload | None = None
    origin: str = ""
    """A fingerprint of the INPUT that `mechsched app` last put in."""
    records: Records = field(default_factory=Records)
    history: tuple[Version, ...] = ()
    prefers_sample: bool = False
    rereading: tuple[str, ...] = ()
    """What the migration from format 1 read otherwise than that release did, until the user has seen it."""

    @property
    def is_sample(self) -> bool:
        return self.prefers_sample or self.in_use is None

    @property
    def on_page(self) -> Files:
        return self.staged or self.in_use or Files()
