"""Charts that the browser updates in place, so that a map keeps its zoom and a bar can be dragged."""
