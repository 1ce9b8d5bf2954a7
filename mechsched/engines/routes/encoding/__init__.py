"""From days, jobs and mechanics to the neutral problem, and from routes back to visits."""
