"""Pages and slides, drawn with Matplotlib and no browser. Lengths are in points, from the top left corner."""
