"""The dashboard: session state and shared widgets."""
