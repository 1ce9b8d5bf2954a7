"""mechsched beside VROOM and PyVRP. It needs the `peers` extra."""
