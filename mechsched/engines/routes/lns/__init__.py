"""Large neighbourhood search: ruin and recreate, accepted by annealing."""
