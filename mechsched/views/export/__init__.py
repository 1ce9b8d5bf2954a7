"""Results for files and code: JSON, DataFrames and CSV. Their keys and columns are public."""
