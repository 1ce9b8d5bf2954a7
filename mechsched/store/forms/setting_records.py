"""Settings as they are stored, in the preferences and with each published day."""

from mechsched.domain.settings import SETTINGS, Settings
from mechsched.store.forms.values import Record


def write_settings(settings: Settings) -> Record:
    return {name: setting.kind.stored(getattr(settings, name)) for name, setting in SETTINGS.items()}


def read_settings(record: Record) -> Settings:
    """A setting that is newer than the record takes its default."""
    return Settings(
        **{name: each.kind.restored(name, record[name]) for name, each in SETTINGS.items() if name in record}
    )
