import datetime as dt

from mechsched.domain.clock import Window
from mechsched.planning.desk.changes import Cancel, Move, Step
from mechsched.planning.desk.history import History
from tests.builders import MONDAY

TUESDAY = MONDAY + dt.timedelta(1)
MINE, THEIRS, OF_TUESDAY = (
    Step("", date, (Cancel(id),)) for id, date in (("a", MONDAY), ("b", MONDAY), ("c", TUESDAY))
)


def test_another_persons_step_on_the_same_day_is_asked_about_first():
    history = History([MINE])
    assert history.next_undo((THEIRS, MINE)) == (1, True)
    assert history.next_undo((MINE, THEIRS)) == (1, False)
    assert History().next_undo((THEIRS,)) == (0, False)
    assert history.next_undo(()) is None


def test_their_step_on_another_day_stays_unless_mine_moved_a_job_there():
    move = Step("", MONDAY, (Move("a", TUESDAY, Window(540, 540)),))
    assert History([MINE]).next_undo((MINE, OF_TUESDAY)) == (0, True)
    assert History([move]).next_undo((move, OF_TUESDAY)) == (1, False)


def test_redo_lasts_until_its_day_changes():
    history = History([MINE])
    history.undid(MINE, ())
    assert history.next_redo((OF_TUESDAY,)) == MINE
    assert history.next_redo((THEIRS,)) is None
    history.redid()
    assert (history.next_redo((MINE,)), history.next_undo((MINE,))) == (None, (0, True))
