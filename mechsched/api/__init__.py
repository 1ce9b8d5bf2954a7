"""What `import mechsched` offers: plain values and DataFrames in and out."""

from mechsched.api.calls import plan, schedule, simulate, sweep
from mechsched.api.data import Data, load
from mechsched.api.results import PlanResult, ScheduleResult, SweepResult, WeekResult
