"""Bytes to clean text."""

import codecs
import re
import unicodedata

from ...errors import InputError, quoted
from ..evidence import ranked
from ..overrides import ENCODINGS
from ..report import Report

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# A text is in one language, so the right code page is the one whose letters fit a single alphabet.
_ALPHABETS = {
    "cp1252": ("àâçéèêëîïôùûœ", "äöüß", "áéíóúñü", "ãõáâàçéêíóôú", "àèéìòù", "åäöé", "æøåé"),
    "cp1250": ("áčďéěíňóřšťúůýž", "áäčďéíĺľňóôŕšťúýž", "ąćęłńóśźż", "áéíóöőúüű", "čćđšž", "ăâîşţ"),
}
_SYMBOLS = "°µ²³€£±§–—‘’“”„…×‰\xa0"
# Letters that mean the other code page: French has no è or ù where Czech has č and ů, and Nordic ø is not before í.
_CZECH_IN_WESTERN = re.compile(r"\bè\w|è[aeiouíáìk]|[íáý][èøì]|ø[ieíáì]|ì\w|[^o\W]ù|[a-z]³[a-z]|[a-z]¹", re.I)
_INVISIBLE = re.compile("\x1b\\[[0-9;]*m|[\x00-\x08\x0e-\x1f\x7f\xad\u200b\u200e\u200f\u2060\ufeff]")
_ODD_SPACE = re.compile("[\x0b\x0c\x85\xa0\u2000-\u200a\u2028\u2029\u202f\u3000]")
_FULL_WIDTH = str.maketrans("０１２３４５６７８９．－＋", "0123456789.-+")
THOUSANDS_SPACE = "\xa0"


def decode(content: bytes, encoding: str | None, report: Report) -> str:
    encoding = encoding or _marked(content)
    if encoding:
        text = _decode_as(content, encoding)
    else:
        encoding, text = _guess(content, report)
    head = text[:4000]
    if len(re.findall("[\x01-\x08\x0e-\x1a]|\x00{3}", head)) > 1 + len(head) / 100:
        raise InputError("This file is neither text nor a spreadsheet. Save the table as CSV or xlsx and try again.")
    report.detected["encoding"] = encoding
    if not content.isascii():
        report.note(f"The text is encoded as {ENCODINGS.get(encoding, encoding)}.", encoding=encoding)
    return clean(text.replace("\r\n", "\n").replace("\r", "\n"))


def clean(text: str) -> str:
    """Without invisible characters. An unusual space survives only between thousands, where it splits no cell."""
    text = _INVISIBLE.sub("", text)
    if text.isascii():
        return text
    text = _ODD_SPACE.sub(THOUSANDS_SPACE, unicodedata.normalize("NFC", text).translate(_FULL_WIDTH))
    return re.sub(r"\xa0(?:(?<!\d\xa0)|(?!\d{3}(?!\d)))", " ", text)


def _marked(content: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    head = content[:2000]
    even, odd = head[::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) / 4 and min(even, odd) < len(head) / 40:
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def _decode_as(content: bytes, encoding: str) -> str:
    try:
        text = content.decode(encoding)
        text.encode()  # some codecs let lone surrogates through
    except UnicodeError as error:
        raise InputError(
            f"The file is not valid {encoding} text. Choose another encoding, or save as UTF-8."
        ) from error
    except (LookupError, ValueError) as error:
        raise InputError(f"There is no encoding {quoted(encoding)}. Try one of: {', '.join(ENCODINGS)}.") from error
    return text


def _guess(content: bytes, report: Report) -> tuple[str, str]:
    try:
        return "utf-8", content.decode("utf-8")
    except UnicodeDecodeError:
        pass
    words = b" ".join(dict.fromkeys(re.findall(rb"[A-Za-z]{0,20}[\x80-\xff][A-Za-z\x80-\xff]*", content)[:2000]))
    as_utf8 = words.decode("utf-8", "replace")
    broken = as_utf8.count("\ufffd")
    if sum(letter > "\x7f" for letter in as_utf8) >= 3 * broken:
        report.doubt("The file is UTF-8 apart from a few letters, which were read as cp1252. Check the accents.")
        escaped = content.decode("utf-8", "surrogateescape")
        return "utf-8", re.sub(
            "[\udc80-\udcff]", lambda m: bytes([ord(m[0]) & 255]).decode("cp1252", "replace"), escaped
        )
    readings = {page: words.decode(page, "replace") for page in ("cp1252", "cp1250", "cp1251")}
    fits = {page: _fit(page, text) for page, text in readings.items()}
    best = max(fits, key=lambda page: fits[page])
    other = "cp1250" if best == "cp1252" else "cp1252"
    differing = [(a, b) for a, b in zip(readings[best].split(" "), readings[other].split(" "), strict=True) if a != b]
    if differing and not ranked({best: fits[best], other: fits[other]}).is_clear:
        taken, alternative = differing[0]
        report.doubt(
            f"The file does not name its encoding; it was read as {ENCODINGS[best]}. No number depends on that.",
            "encoding",
            {best: quoted(taken), other: quoted(alternative)},
        )
    return best, content.decode(best, "replace")


def _fit(page: str, words: str) -> float:
    letters = [letter for letter in words.lower() if letter > "\x7f"]
    if page == "cp1251":
        return sum(map(len, re.findall(r"\b[а-яё]{3,}\b", words.lower()))) - 0.5
    fitting = max(sum(letter in alphabet + _SYMBOLS for letter in letters) for alphabet in _ALPHABETS[page])
    return fitting - (len(_CZECH_IN_WESTERN.findall(words)) / 2 if page == "cp1252" else 0)
