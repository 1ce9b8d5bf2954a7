"""The board's Gantt chart and map, and what a click or a drop on them does."""

from functools import partial

from mechsched.domain.plan import Plan
from mechsched.domain.records import Visit
from mechsched.planning.desk.changes import Pin
from mechsched.ui.pages.board.board import Board, open_panel
from mechsched.ui.widgets.charts.dragging import Handlers
from mechsched.ui.widgets.charts.plan_charts import show_with_run_sheet


def show(board: Board, plan: Plan) -> None:
    def pin(visit: Visit) -> None:
        board.change(Pin(visit.job, visit.mechanic, visit.start_min))

    absent = dict.fromkeys(board.given_off, 0) | board.ledger.absent(board.day.date, board.day.region)
    handlers = None if board.is_what_if else Handlers(partial(open_panel, "job"), None if board.is_over else pin)
    show_with_run_sheet(plan, "board", handlers, absent)
