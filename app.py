"""The dashboard's entry point: `streamlit run app.py`.

Streamlit imports this file once for its server, and then runs it as a script for each view of a page.
"""

import streamlit as st

from mechsched.ui.app import navigation, server

if __name__ == "__main__":
    navigation.run()
else:
    app = st.App(__file__, lifespan=server.lifespan, middleware=server.MIDDLEWARE)
