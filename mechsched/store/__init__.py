"""Workspaces: a dispatcher's files, steps and settings, saved as they change. docs/team.md describes the format."""
