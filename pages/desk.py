"""The route /desk, which leads to the board."""

from mechsched.ui.app import navigation

navigation.guard()
navigation.go_to("day")
