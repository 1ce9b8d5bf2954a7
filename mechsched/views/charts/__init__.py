"""The description of a chart, and the Plotly figure that shows it."""
