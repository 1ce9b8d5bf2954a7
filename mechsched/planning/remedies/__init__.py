"""Why a job was left out, and what would get it done."""
