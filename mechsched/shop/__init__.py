"""A shop's jobs and crew as they add up from sheet to sheet, with what was typed in by hand."""
