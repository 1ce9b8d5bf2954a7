"""Name, reopen, export, import and delete workspaces."""

from mechsched.ui.app import navigation
from mechsched.ui.pages import workspaces

navigation.guard()

workspaces.show_open()
workspaces.show_all()
workspaces.show_import()
