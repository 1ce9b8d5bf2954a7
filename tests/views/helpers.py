import plotly.graph_objects as go

from mechsched.views.charts.figure import figure_json


def figure(chart, display):
    """Plotly refuses any property or value that it does not know."""
    return go.Figure(figure_json(chart, display))
