"""The dashboard's entry point: `streamlit run app.py`."""

from mechsched.ui import navigation

navigation.run()
