# One character of a JSON string, in UTF-8.

cdef enum:
    CHARACTER_BYTES = 6  # the most that it takes, for an escape such as \u001f

cdef list ESCAPES = [json.dumps(chr(code), ensure_ascii=False)[1:-1].encode() for code in range(0x80)]


cdef char* unusual_character(char* out, uint32_t code) except NULL:
    cdef bytes written = ESCAPES[code] if code < 0x80 else chr(code).encode("utf-8", "backslashreplace")
    memcpy(out, <char*>written, len(written))
    return out + len(written)


cdef inline char* character(char* out, uint32_t code) except NULL:
    if 0x800 <= code < 0xD800 or 0xE000 <= code < 0x10000:
        out[0], out[1], out[2] = 0xE0 | code >> 12, 0x80 | code >> 6 & 0x3F, 0x80 | code & 0x3F
        return out + 3
    if 0x20 <= code < 0x80 and code != ord('"') and code != ord("\\"):
        out[0] = code
        return out + 1
    return unusual_character(out, code)
