"""Where the input comes from, and what is in it: files, folders and DataFrames to tables and calendars."""
