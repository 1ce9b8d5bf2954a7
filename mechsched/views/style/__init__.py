"""The one look: colours, the reader's clock and units, and how figures and tables are written."""
