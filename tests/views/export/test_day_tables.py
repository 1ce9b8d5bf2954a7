from mechsched.views.export import day_tables as tables


def test_tables_agree_with_the_plan_and_carry_further_columns(plan):
    visits = tables.visits_table(plan)
    assert visits.loc[0, ["job", "mechanic", "start", "end"]].tolist() == ["a", "A", "09:00", "10:00"]
    assert visits.loc[0, ["customer", "start (file)"]].tolist() == ["Customer 1", "early"]
    assert (visits.duration_min.sum(), visits.drive_min.sum()) == (plan.job_min, 40)
    assert tables.unplanned_table(plan).reason.tolist() == ["no_skill"]
    # 2 miles out, 10 between the jobs and 12 home.
    assert tables.mechanics_table(plan)[["job_min", "available_min", "miles"]].values.tolist() == [
        [105, 450, 24],
        [0, 180, 0],
    ]
