"""Name, reopen, export, import and delete workspaces."""

from mechsched.ui import navigation, workspaces

navigation.guard()

workspaces.show_open()
workspaces.show_shelf()
workspaces.show_import()
