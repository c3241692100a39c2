"""The constraints that every segmenter shares: grapheme clusters, whitespace and atoms.

Every character is read a bounded number of times. A look ahead stops at the text's last slot, which
holds code 0 and kind END.
"""

from libc.string cimport memset, strchr, strlen

from segmenters.text.characters import TABLE

cdef const uint32_t[::1] table_view = TABLE
cdef const uint32_t* table = &table_view[0]

cdef enum:  # the flags of characters.py
    FINANCIAL = 1 << 25
    RAISED_OR_LOWERED = 1 << 26
    INVISIBLE = 1 << 27

cdef struct Atom:
    Py_ssize_t end
    int8_t before, after  # the rules at its edges

include "_graphemes.pxi"
include "_numerals.pxi"


cdef inline bint among(uint32_t char_, const char* members) noexcept nogil:
    """Written so that the compiler can unroll it for each literal."""
    cdef size_t k
    cdef bint found = False
    for k in range(strlen(members)):
        found |= char_ == <uint8_t>members[k]
    return found


cdef inline bint alphanumeric(Text* t, Py_ssize_t i) noexcept nogil:
    return t.kinds[i] == DIGIT or t.kinds[i] == LETTER


cdef inline Py_ssize_t run_end(Text* t, Py_ssize_t i, uint8_t kind) noexcept nogil:
    while t.kinds[i] == kind:
        i += 1
    return i


cdef inline Py_ssize_t ascii_end(Text* t, Py_ssize_t i, const char* symbols) noexcept nogil:
    while (t.chars[i] < 128 and alphanumeric(t, i)) or among(t.chars[i], symbols):
        i += 1
    return i


cdef inline bint spells(Text* t, Py_ssize_t i, const char* word) noexcept nogil:
    while word[0] and t.chars[i] == <uint32_t>word[0]:
        i += 1
        word += 1
    return word[0] == 0


cdef Py_ssize_t url_end(Text* t, Py_ssize_t start, Py_ssize_t i) noexcept nogil:
    """A URL ends at anything but its own ASCII, and leaves the sentence its punctuation."""
    cdef bint full_width = t.codes[start] > 127
    cdef Py_ssize_t end = i, depth = 0
    cdef uint32_t char_
    while True:
        char_ = t.chars[i] if full_width and not among(t.chars[i], ",;!()") else t.codes[i]
        if char_ == ord("("):
            depth += 1
        elif char_ == ord(")") and depth > 0:
            depth -= 1
            end = i + 1
        elif (char_ < 128 and alphanumeric(t, i)) or among(char_, "/=_~%#&+-"):
            end = i + 1
        elif not among(char_, ".,;:!?@$*"):
            return end
        i += 1


cdef bint ends_in_domain(Text* t, Py_ssize_t start, Py_ssize_t end) noexcept nogil:
    cdef const char* known = ".com .cn .net .org .edu .gov .io .ai .co .cc .me .tv .hk .tw .info .dev .app "
    cdef Py_ssize_t size, k
    if end - start < 4 or t.kinds[end - 1] == DIGIT:  # most atoms are plain numbers
        return False
    while known[0]:
        size = strchr(known, ord(" ")) - known
        k = 0
        while k < size < end - start and t.chars[end - size + k] == <uint32_t>known[k]:
            k += 1
        if k == size:
            return True
        known += size + 1
    return False


cdef Py_ssize_t without_trailing_symbols(Text* t, Py_ssize_t start, Py_ssize_t end) noexcept nogil:
    while end > start and not alphanumeric(t, end - 1):
        end -= 1
    return end


cdef Py_ssize_t address_end(Text* t, Py_ssize_t start, Py_ssize_t name_end) noexcept nogil:
    """The end of the URL or e-mail address that opens with the name [start, name_end), or 0."""
    cdef Py_ssize_t end, i
    if t.chars[name_end] == ord("@"):
        end = without_trailing_symbols(t, name_end, ascii_end(t, name_end + 1, ".-"))
        for i in range(name_end + 2, end):
            if t.chars[i] == ord("."):
                return end
    end = without_trailing_symbols(t, start, name_end)
    if (spells(t, start, "www.") and end > start + 4) or ends_in_domain(t, start, end):
        if t.chars[end] == ord(":") and t.kinds[end + 1] == DIGIT:
            end = run_end(t, end + 1, DIGIT)
        if t.chars[end] == ord("/") or (among(t.codes[end], "?#") and alphanumeric(t, end + 1)):
            return url_end(t, start, end)
        return end
    return 0


cdef bint separates_digits(Text* t, Py_ssize_t start, Py_ssize_t group, Py_ssize_t i) noexcept nogil:
    """Whether slot i, between the digits [group, i) and more digits, is inside one number."""
    cdef uint32_t mark = t.chars[i]
    cdef Py_ssize_t next_end = run_end(t, i + 1, DIGIT), following = next_end - i - 1
    if mark == ord(","):  # a full-width comma between ASCII digits ends a clause
        return following == 3 and i - group <= 3 and (t.codes[i] < 128 or t.codes[i - 1] > 127)
    if mark == ord(":"):
        return i - group <= 2 and following == 2 or group > start and t.codes[i] < 128
    if mark == ord("-"):  # dates and telephone numbers, but not ranges such as 3-5
        return (
            (group > start and t.chars[group - 1] == mark)
            or (t.chars[next_end] == mark and t.kinds[next_end + 1] == DIGIT)
            or (t.chars[group] == ord("0") and following >= 7)
            or (i - group == 4 and following == 2 and t.chars[i + 1] == ord("0"))
        )
    return mark == ord(".") or mark == ord("/") or mark == ord("·")


cdef inline bint separates_letters(Text* t, Py_ssize_t start, Py_ssize_t i) noexcept nogil:
    cdef uint32_t mark = t.chars[i]
    if mark == ord("'") or mark == ord("’") or mark == ord("&"):
        return t.kinds[i - 1] == LETTER and t.kinds[i + 1] == LETTER
    return mark == ord("_") or (t.kinds[start] == LETTER and (mark == ord("-") or t.codes[i] == ord(".")))


cdef Atom word_or_number(Text* t, Py_ssize_t start) noexcept nogil:
    cdef Py_ssize_t i = start, group = start, letters = 0, separators = 0
    while True:
        while alphanumeric(t, i):
            letters += t.kinds[i] == LETTER
            i += 1
        if t.kinds[i] == END or not alphanumeric(t, i + 1):
            break
        if t.kinds[i - 1] == DIGIT and t.kinds[i + 1] == DIGIT and separates_digits(t, start, group, i):
            if not among(t.chars[i], ","):
                separators += 2 if among(t.chars[i], ":-") else 1
        elif not separates_letters(t, start, i):
            break
        i += 1
        group = i
    cdef bint signed_ = start > 0 and (among(t.chars[start - 1], "+-") or t.chars[start - 1] == ord("—"))
    if t.kinds[i - 1] == DIGIT and (t.chars[i] == ord("%") or t.chars[i] == ord("‰")):
        return Atom(i + 1, LIKELY_CUT if signed_ else ATOM_CUT, ATOM_CUT)
    if t.kinds[i - 1] == LETTER and spells(t, i, "++"):
        return Atom(i + 2, ATOM_CUT, ATOM_CUT)
    if i - start == 1 and letters and t.chars[i] == ord("#"):
        return Atom(i + 1, ATOM_CUT, ATOM_CUT)
    if separators >= 2 or (letters and (i - start > 2 or raised_or_lowered(t, i - 1))):
        return Atom(i, ATOM_CUT, ATOM_CUT)
    # Short words and plain numbers are often part of a Chinese word: 卡拉OK, T恤, 第3, 1998年.
    return Atom(i, LIKELY_CUT, LIKELY_CUT if letters else FREE)


cdef Atom latin_atom(Text* t, Py_ssize_t start, Py_ssize_t* name_end) noexcept nogil:
    """`name_end` remembers how far no address starts, which keeps the search linear."""
    cdef Py_ssize_t end = ascii_end(t, start, "")
    if end > start and spells(t, end, "://"):
        return Atom(url_end(t, start, end + 3), ATOM_CUT, ATOM_CUT)
    if start >= name_end[0]:
        name_end[0] = ascii_end(t, start, "._+-")
        end = address_end(t, start, name_end[0]) if name_end[0] > start else 0
        if end:
            return Atom(end, ATOM_CUT, ATOM_CUT)
    return word_or_number(t, start)


cdef inline bint raised_or_lowered(Text* t, Py_ssize_t i) noexcept nogil:
    return table[t.codes[i]] & RAISED_OR_LOWERED != 0 and t.rules[i] != HARD_JOIN


cdef void attach_raised_and_lowered(Text* t) noexcept nogil:
    """Beside a letter or digit they count as letters (H₂O, 10⁻³, ¹⁴C). Elsewhere a run is only joined."""
    cdef Py_ssize_t k, end, start = 0
    while start < t.length:
        end = start
        while raised_or_lowered(t, end):
            end += 1
        if (start > 0 and alphanumeric(t, start - 1)) or t.kinds[end] == LETTER:
            for k in range(start, end):
                t.kinds[k] = LETTER
        for k in range(start + 1, end):
            t.rules[k] = ATOM_JOIN
        start = end + 1


cdef bint opens_dotted_name(Text* t, Py_ssize_t i) noexcept nogil:
    """Whether the dot before a letter belongs to it, as in .NET. After text it is more often a full stop."""
    cdef const char* known = (
        "net com cn org txt csv json xml yaml yml html css js ts py java jar exe dll so sh md log ini conf "
        "pdf doc docx xls xlsx ppt pptx zip rar jpg jpeg png gif svg mp3 mp4 env git gitignore bashrc "
    )
    cdef Py_ssize_t size, k
    if t.chars[i] != ord(".") or (t.codes[i] > 127) != (t.codes[i + 1] > 127):
        return False
    if i > 0 and (alphanumeric(t, i - 1) or t.chars[i - 1] == ord(".")):
        return False
    if (i == 0 or t.kinds[i - 1] == SPACE) and ord("a") <= t.codes[i + 1] <= ord("z"):
        return True
    while known[0]:
        size = strchr(known, ord(" ")) - known
        k = 0
        while k < size and t.chars[i + 1 + k] == <uint32_t>known[k]:
            k += 1
        if k == size and t.kinds[i + 1 + k] != LETTER:
            return True
        known += size + 1
    return False


cdef bint is_invisible(uint32_t code) noexcept nogil:
    return table[min(code, 0x10FFFFU)] & INVISIBLE != 0  # Python can write any code


cdef bint any_invisible(const uint32_t* codes, Py_ssize_t length) noexcept nogil:
    cdef Py_ssize_t i
    for i in range(length):
        if is_invisible(codes[i]):
            return True
    return False


cdef bint find_rules(Text* t) noexcept nogil:
    """Returns `any_invisible`, which it sees on the way."""
    cdef Py_ssize_t i, k, name_end = 0, length = t.length
    cdef uint32_t entry, seen = 0
    cdef const uint32_t* entries = table
    cdef uint32_t* codes = t.codes
    cdef uint32_t* chars = t.chars
    cdef uint8_t* kinds = t.kinds
    cdef int8_t* rules = t.rules
    cdef uint8_t kind
    cdef Atom atom
    for i in range(length):
        entry = entries[codes[i]]
        seen |= entry
        chars[i] = entry & 0x1FFFFF
        kinds[i] = (entry >> 21) & 15
    memset(rules, FREE, length)
    codes[length] = chars[length] = kinds[length] = END
    rules[0] = rules[length] = HARD_CUT
    if seen >> 28 > CONTROL:  # most texts have no character that can join another
        join_graphemes(t)
    if seen & RAISED_OR_LOWERED:
        attach_raised_and_lowered(t)

    i = han_end(kinds, 0, length)
    while i < length:
        kind = kinds[i]
        if kind == DIGIT or kind == LETTER:
            atom = latin_atom(t, i, &name_end)
        elif kind == SPACE:
            atom = Atom(run_end(t, i, SPACE), HARD_CUT, HARD_CUT)
        elif kind == SCRIPT:
            atom = Atom(run_end(t, i, SCRIPT), ATOM_CUT, ATOM_CUT)
        elif kind == EMOJI:
            atom = Atom(i + 1, ATOM_CUT, ATOM_CUT)
        elif kinds[i + 1] == DIGIT and is_range_dash(t, i):
            atom = Atom(i + 1, ATOM_CUT, ATOM_CUT)
        elif (kinds[i + 1] == DIGIT and is_minus_sign(t, i)) or (
            kinds[i + 1] == LETTER and opens_dotted_name(t, i)
        ):
            atom = latin_atom(t, i + 1, &name_end)
            kinds[i], atom.before = kinds[i + 1], ATOM_CUT
            if kinds[i] == LETTER:
                atom.after = ATOM_CUT
        else:
            atom = Atom(i + 1, LIKELY_CUT, LIKELY_CUT)
            if chars[i] == ord("…") or chars[i] == ord("—") or chars[i] == ord("."):  # ellipses and dashes
                while chars[atom.end] == chars[i]:
                    atom.end += 1
        while rules[atom.end] <= ATOM_JOIN:
            atom.end += 1
        for k in range(i + 1, atom.end):
            if kind == SPACE:
                rules[k] = HARD_JOIN
            elif rules[k] == FREE:
                rules[k] = ATOM_JOIN
        rules[i] = max(rules[i], atom.before)
        rules[atom.end] = max(rules[atom.end], atom.after)
        i = han_end(kinds, atom.end, length)
    if seen & FINANCIAL:
        join_financial_numerals(t)
    return seen & INVISIBLE != 0
