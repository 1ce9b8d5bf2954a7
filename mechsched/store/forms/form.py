"""A stored form is declared once, and gives both the writing and the reading."""

from collections.abc import Callable, Mapping
from dataclasses import MISSING, fields
from typing import Any, NamedTuple

from mechsched.store.forms.values import Record, each, maybe


class Field(NamedTuple):
    read: Callable[[Any], Any]
    write: Callable[[Any], Any] = lambda value: value
    kind: Any = None
    """The dataclass, if this is a form."""
    fields: Mapping[str, "Field"] = {}
    key: str = ""
    """Its key in a `form`, where that is not the field's name."""
    is_flat: bool = False
    """It has several keys, which stand among the record's own."""
    is_optional: bool = False
    """It is left out at its default."""
    is_new: bool = False
    """Format 1 lacks it, and there it is the default."""


def or_none(field: Field) -> Field:
    return Field(lambda value: maybe(field.read, value), lambda value: maybe(field.write, value))


def several(field: Field) -> Field:
    return Field(lambda values: each(field.read, values), lambda values: [*map(field.write, values)])


def mapping(keys: Field, values: Field) -> Field:
    return Field(
        lambda record: {keys.read(key): values.read(value) for key, value in record.items()},
        lambda items: {keys.write(key): values.write(value) for key, value in items.items()},
    )


def under(key: str, field: Field) -> Field:
    return field._replace(key=key)


def optional(field: Field) -> Field:
    return field._replace(is_optional=True)


def since_format_2(field: Field) -> Field:
    return field._replace(is_new=True)


def form(kind: Any, /, **stored: Field) -> Field:
    """A dataclass as a record with a key for each field, in this order."""
    defaults = {
        one.name: one.default if one.default_factory is MISSING else one.default_factory() for one in fields(kind)
    }

    def read(record: Record) -> Any:
        values = {}
        for name, field in stored.items():
            if field.is_flat:
                values[name] = field.read(record)
            elif (key := field.key or name) in record or not (field.is_optional or field.is_new):
                values[name] = field.read(record[key])
        return kind(**values)

    def write(value: Any) -> Record:
        record: Record = {}
        for name, field in stored.items():
            if not (field.is_optional and getattr(value, name) == defaults[name]):
                written = field.write(getattr(value, name))
                record |= written if field.is_flat else {field.key or name: written}
        return record

    return Field(read, write, kind, stored)


def sparse_form(kind: Any, /, **stored: Field) -> Field:
    """For the records that are many. Every field is optional, and may be None where that is its default."""
    defaults = {one.name: one.default for one in fields(kind)}
    stored = {name: or_none(field) if defaults[name] is None else field for name, field in stored.items()}
    readers = {name: field.read for name, field in stored.items()}

    def read(record: Record) -> Any:
        return kind(**{name: readers[name](value) for name, value in record.items()})

    def write(record: Any) -> Record:
        values = ((name, getattr(record, name)) for name in stored)
        return {name: stored[name].write(value) for name, value in values if value != defaults[name]}

    return Field(read, write, kind, stored)


def some_values(of: Field) -> Field:
    """The (name, value) pairs that change a record of this form."""
    return Field(
        lambda record: tuple((name, of.fields[name].read(value)) for name, value in record.items()),
        lambda pairs: {name: of.fields[name].write(value) for name, value in pairs},
    )
