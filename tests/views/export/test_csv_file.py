import csv
import io

import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from mechsched.intake.cells.text import guard, trim, unguard
from mechsched.views.export.csv_file import to_csv


@pytest.mark.parametrize("separator", ",;\t|")
@pytest.mark.parametrize("text", ["ok;=1+1;", "ok\t@x", "a| +1+1", "a,b\n=1+1", "a\r-2+3", 'a;"=1+1";', "a,=1"])
def test_no_cell_is_a_formula_whichever_sign_a_spreadsheet_splits_on(text, separator):
    saved = to_csv(pd.DataFrame({"job": ["a"], text: [text]})).decode()
    cells = [cell for row in csv.reader(io.StringIO(saved, newline=""), delimiter=separator) for cell in row]
    assert not [cell for cell in cells if cell.lstrip(' "').startswith(("=", "+", "-", "@"))]


@given(st.text("a1;|\t\n'\" =-@", max_size=10).map(trim))
def test_guarded_text_reads_back_unchanged(text):
    assert unguard(guard(text)) == text
