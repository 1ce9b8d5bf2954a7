"""Files for people who never open the app. `day` and `week` say what a report holds, and `files` writes it."""
