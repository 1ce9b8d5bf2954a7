"""A simulated week and a sweep as tables, sentences, JSON and charts. Only the `*_charts` modules use Plotly."""
