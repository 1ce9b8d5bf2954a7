"""One day's plan as sentences, tables and a Gantt chart."""
