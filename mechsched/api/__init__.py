"""What `import mechsched` offers: plain values and DataFrames in and out."""

from mechsched.api.calls import plan, simulate, sweep
from mechsched.api.data import Data, load
from mechsched.api.results import PlanResult, SweepResult, WeekResult

__all__ = ["Data", "PlanResult", "SweepResult", "WeekResult", "load", "plan", "simulate", "sweep"]
