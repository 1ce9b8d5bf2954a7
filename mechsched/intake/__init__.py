"""Files to domain objects, with a notice for every guess and a refusal that lists every fault."""

from mechsched.intake.findings import FINE, Fault, Notice, Refusal
from mechsched.intake.options import Carryover, Layout, Mend, ReadOptions, Upload
from mechsched.intake.reading.pipeline import Reading, Review, load, review
from mechsched.intake.reading.plans import read_plan

__all__ = [
    "FINE",
    "Carryover",
    "Fault",
    "Layout",
    "Mend",
    "Notice",
    "ReadOptions",
    "Reading",
    "Refusal",
    "Review",
    "Upload",
    "load",
    "read_plan",
    "review",
]
