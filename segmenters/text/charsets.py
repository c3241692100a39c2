"""The encodings that files may have, read as Windows and browsers read them."""

import codecs

from segmenters.errors import InputError

REMEDY = "name the encoding (--encoding, or the charset in Content-Type)"

#: UTF-32's little-endian mark begins with UTF-16's, so it comes first.
BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
    "\ufeff".encode("gb18030"): "gb18030",
}

# Files labelled with the older name routinely hold characters of the larger set.
_SUPERSETS = {
    "gb2312": "gb18030",
    "gbk": "gb18030",
    "big5": "cp950",
    "utf-8-sig": "utf-8",
    "utf-32": "utf-32-le",
}
# Python also has codecs that are no character set, such as "unicode-escape" and "zlib".
_FAMILIES = ("utf-8", "utf-16", "utf-32", "gb", "big5", "cp", "iso8859", "ascii", "euc", "shift_jis", "mac")
_VENDOR_ADDITIONS = "qiefen-vendor-additions"


def codec_named(encoding: str) -> str:
    try:
        codec = codecs.lookup(encoding.strip()).name
    except (LookupError, ValueError):
        codec = ""
    if not codec.startswith(_FAMILIES):
        raise InputError(
            f"there is no encoding {encoding[:40]!r}; use one such as utf-8, utf-16, gb18030 or big5"
        )
    return _SUPERSETS.get(codec, codec)


def label(codec: str) -> str:
    return "Big5" if codec == "cp950" else codec.upper()


def new_decoder(codec: str) -> codecs.IncrementalDecoder:
    return codecs.getincrementaldecoder(codec)(_VENDOR_ADDITIONS)


def line_ends(text: str) -> int:
    return text.count("\n") + text.count("\r") - text.count("\r\n")


def undecodable(codec: str, line: int, rest: bytes) -> InputError:
    return InputError(
        f"line {line} is not valid {label(codec)} (at the bytes {rest[:4].hex(' ')}): "
        f"the file is damaged or mixes encodings; mend that line, or {REMEDY}"
    )


def _read_vendor_addition(error: UnicodeError) -> tuple[str, int]:
    """Windows' euro sign in GBK, and Hong Kong's characters in Big5."""
    assert isinstance(error, UnicodeDecodeError)
    pair = error.object[error.start : error.start + 2]
    if error.encoding == "gb18030" and pair[0] == 0x80:
        return "€", error.start + 1
    if error.encoding == "cp950" and "\ufffd" not in (text := pair.decode("big5hkscs", "replace")):
        return text, error.start + 2
    raise error


codecs.register_error(_VENDOR_ADDITIONS, _read_vendor_addition)
