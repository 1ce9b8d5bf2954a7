"""The zip archive that a workbook is kept in."""

import io
import posixpath
import re
import zipfile
from xml.etree import ElementTree


def part_name(name: str) -> str:
    """Programs differ in the letter case and the slashes of a part's name, and Excel accepts them all."""
    return posixpath.normpath(name.replace("\\", "/").lower()).lstrip("/")


class Package:
    class Damaged(Exception):
        pass

    def __init__(self, data: bytes) -> None:
        self._data = data
        try:
            with zipfile.ZipFile(io.BytesIO(data)) as archive:
                self._names = archive.namelist()
                self.parts = {part_name(name): archive.read(name) for name in self._names}
        except Exception as error:  # Each of zipfile's codecs has errors of its own.
            raise self.Damaged from error

    def related(self, part: str) -> dict[str, str]:
        """The parts that one refers to, by the id of each relationship."""
        folder, name = posixpath.split(part)
        links = ElementTree.fromstring(self.parts[f"{folder}/_rels/{name}.rels"])
        targets = {link.get("Id", ""): link.get("Target", "").replace("\\", "/") for link in links}
        return {id: part_name(posixpath.join(folder, target)) for id, target in targets.items()}

    def tidied(self) -> bytes:
        """The same workbook, with its parts named as calamine looks for them."""
        links = {name: part for name, part in self.parts.items() if name.endswith(".rels")}
        is_odd = any("\\" in name or name.startswith(("/", "./")) for name in self._names)
        if not is_odd and not any(re.search(rb'Target="[^"]*(\\|\./|/X[Ll]/)', part) for part in links.values()):
            return self._data
        with zipfile.ZipFile(saved := io.BytesIO(), "w") as archive:
            for name, part in self.parts.items():
                archive.writestr(name, _with_tidy_targets(name, part) if name in links else part)
        return saved.getvalue()


def _with_tidy_targets(name: str, links: bytes) -> bytes:
    folder = posixpath.dirname(posixpath.dirname(name))

    def tidy(found: re.Match[bytes]) -> bytes:
        target = found[1].decode(errors="replace").replace("\\", "/")
        return f'Target="/{part_name(posixpath.join(folder, target))}"'.encode()

    return re.sub(rb'Target="([^"]*)"', tidy, links)
