from mechsched.ui.tasks import studies
from mechsched.ui.tasks.studies import Tasks


def until_stopped(task):
    return task.stop.wait(30)


def test_a_reloaded_tab_takes_over_its_work_and_a_new_question_ends_it():
    tasks = Tasks()
    first, others = tasks.ask("tab", "a", until_stopped), tasks.ask("another tab", "b", until_stopped)
    assert tasks.ask("reloaded", "a", None) is first and not first.stop.is_set()
    tasks.ask("reloaded", "c", lambda task: 1)
    assert first.stop.is_set() and not others.stop.is_set()
    tasks.forget(others)


def test_the_work_that_is_kept_is_bounded(monkeypatch):
    monkeypatch.setattr(studies, "MOST_RUNNING", 2)
    monkeypatch.setattr(studies, "RESULTS_KEPT", 3)
    tasks = Tasks()
    running = [tasks.ask(tab, tab, until_stopped) for tab in "abc"]
    assert [task.stop.is_set() for task in running] == [True, False, False]
    for task in running:
        tasks.forget(task)
    finished = []
    for number in range(4):
        finished.append(tasks.ask("tab", number, lambda task: 1))
        finished[-1].done.wait()
    assert tasks.ask("tab", 1, None) is finished[1]
    assert tasks.ask("tab", 0, lambda task: 1) is not finished[0]
