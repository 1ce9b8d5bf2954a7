"""Where the files that lie beside the package in a checkout, and inside it in a wheel, are found."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent


def app_folder() -> Path:
    """The folder that holds app.py, pages, sample_data and .streamlit."""
    packaged = _PACKAGE / "_app"
    return packaged if packaged.is_dir() else _PACKAGE.parent


def sample_folder() -> Path:
    """Made-up jobs, mechanics and shifts on real ZIP codes."""
    return app_folder() / "sample_data"
