"""Seeded tiny days. Tests draw from the same few hundred, so that each is solved by brute force only once."""

from hypothesis import strategies as st

from tests.brute_force import tiny_day, working_day

SEEDS = st.integers(0, 399)

paper_days = SEEDS.map(lambda seed: tiny_day(seed, promises=seed % 2, replan=seed % 3 == 0))
working_days = SEEDS.map(lambda seed: working_day(seed, promises=seed % 2, replan=seed % 3 == 0, risk=seed % 5 == 4))
any_days = st.one_of(paper_days, working_days, working_days)
