"""Bytes to text: the byte-order mark, then UTF-8, then Windows-1252 unless the text is plainly something else."""

import codecs
import re
from typing import NamedTuple

from mechsched.intake.findings import quoted, refusal

ENCODINGS = {
    "utf-8": "UTF-8",
    "utf-16": "UTF-16",
    "cp1252": "Western European (Windows-1252)",
    "mac_roman": "Western European (Mac)",
    "cp850": "Western European (DOS)",
    "cp1250": "Central European (Windows-1250)",
    "cp1257": "Baltic (Windows-1257)",
    "cp1254": "Turkish (Windows-1254)",
    "cp1258": "Vietnamese (Windows-1258)",
    "cp1251": "Cyrillic (Windows-1251)",
    "koi8_r": "Cyrillic (KOI8-R)",
    "cp866": "Cyrillic (DOS)",
    "cp1253": "Greek (Windows-1253)",
    "cp1255": "Hebrew (Windows-1255)",
    "cp1256": "Arabic (Windows-1256)",
    "cp874": "Thai (Windows-874)",
    "cp932": "Japanese (Shift JIS)",
    "euc_jp": "Japanese (EUC)",
    "gb18030": "Chinese, simplified (GB 18030)",
    "big5": "Chinese, traditional (Big5)",
    "cp949": "Korean",
}
_OTHER_SCRIPTS = list(ENCODINGS)[list(ENCODINGS).index("cp1251") :]
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_SAMPLE_BYTES = 1 << 16
_CONTROL = re.compile("[\x00-\x08\x0e-\x19\x1c-\x1f]")
_ORDINARY_SIGNS = "’‘“”–—…®™©°·´€\xa0\xad"


class Decoded(NamedTuple):
    text: str
    encoding: str
    guessed: bool = False


def decode(name: str, data: bytes, encoding: str = "") -> Decoded:
    decoded = _as_chosen(name, data, encoding) if encoding else _detect(data)
    sample = decoded.text[:_SAMPLE_BYTES].rstrip("\x00")
    if not encoding and len(_CONTROL.findall(sample)) > 1 + len(sample) / 100:
        raise refusal(name, "This is not a text file. Save or export the table as CSV or .xlsx.")
    return decoded._replace(text=decoded.text.lstrip("\ufeff").rstrip("\x00\x1a"))


def _as_chosen(name: str, data: bytes, encoding: str) -> Decoded:
    try:
        return Decoded(data.decode(encoding, "replace"), encoding)
    except (LookupError, UnicodeError) as error:
        raise refusal(name, f"There is no encoding {quoted(encoding)}. Choose one such as utf-8 or cp1252.") from error


def _detect(data: bytes) -> Decoded:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return Decoded(data.decode(encoding, "replace"), encoding)
    sample = data[:4096]
    even, odd = sample[::2].count(0), sample[1::2].count(0)
    if max(even, odd) > len(sample) / 5 > 4 * min(even, odd):
        return Decoded(data.decode("utf-16-be" if even > odd else "utf-16-le", "replace"), "utf-16")
    try:
        return Decoded(data.decode("utf-8"), "utf-8")
    except UnicodeDecodeError as error:
        start = max(data.rfind(b"\n", max(0, error.start - 4096), error.start), 0, error.start - 4096)
    sample = data[start : start + _SAMPLE_BYTES].rsplit(b"\n", 1)[0] if len(data) > _SAMPLE_BYTES else data
    if script := _other_script(sample):
        return Decoded(data.decode(script, "replace"), script, guessed=True)
    if re.search(rb"\xc3[\x80-\xbf]|\xe2\x80[\x80-\xbf]|^\xef\xbb\xbf", data):
        # Rows were pasted together from two programs.
        return Decoded(data.decode("utf-8", "mechsched-western"), "utf-8", guessed=True)
    encoding = _latin(sample)
    return Decoded(data.decode(encoding, "replace"), encoding, guessed=True)


def _other_script(sample: bytes) -> str | None:
    """Accented letters stand alone among plain ones. In other scripts, whole words are made of high bytes."""
    runs = [len(run) for run in re.findall(rb"[\x80-\xff]+", sample)]
    if sum(run for run in runs if run > 2) < max(4, sum(runs) / 2) or _is_mostly_utf8(sample):
        return None
    from charset_normalizer import from_bytes

    foreign = b" ".join(re.findall(rb"[\x80-\xff][^,;\t\r\n\"]*", sample))
    best = from_bytes(foreign, cp_isolation=_OTHER_SCRIPTS, threshold=0.5).best()
    return best.encoding if best and best.encoding in ENCODINGS else None


def _is_mostly_utf8(sample: bytes) -> bool:
    text = sample.decode("utf-8", "replace")
    return text.count("\ufffd") * 5 < sum(char > "\x7f" for char in text)


def _latin(sample: bytes) -> str:
    """Windows-1252, unless that garbles words (JosŽ, £ukasz) and another code page garbles none."""
    words = set(re.findall(rb"[A-Za-z\x80-\xff]{3,}", sample))
    for encoding in ("cp1252", "cp1250", "mac_roman", "cp850"):
        if not any(_is_garbled(word.decode(encoding, "replace")) for word in words if not word.isascii()):
            return encoding
    return "cp1252"


def _is_garbled(word: str) -> bool:
    for before, char, after in zip(f" {word}", word, f"{word[1:]} ", strict=False):
        if char.isascii() or char in _ORDINARY_SIGNS or char in "«»„¿¡²":
            continue
        if (char.isupper() and before.islower()) or (not char.isalpha() and (before.islower() or after.islower())):
            return True
    return False


def _as_western(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode("cp1252", "replace"), error.end


codecs.register_error("mechsched-western", _as_western)
