"""The dashboard's entry point: `streamlit run app.py`."""

from mechsched.ui.app import navigation

navigation.run()
