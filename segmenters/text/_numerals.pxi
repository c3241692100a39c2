# Minus signs, ranges, and numbers in the numerals of cheques and contracts (壹万贰仟). Included by _rules.pyx.
#
# Some of those numerals have everyday uses too (大陆, 队伍, 收拾, 参加), so a run must spell a number.

cdef enum Numeral:
    NO_NUMERAL, ZERO, FIGURE, SMALL_UNIT, LARGE_UNIT


cdef Numeral numeral_at(Text* t, Py_ssize_t i) noexcept nogil:
    cdef Py_UCS4 char_ = t.chars[i]
    if char_ in "壹贰叁叄肆伍陆柒捌玖一二两三四五六七八九":
        return FIGURE
    if char_ in "参":
        return FIGURE if <Py_UCS4>t.chars[i + 1] in "拾佰仟万亿元圆" else NO_NUMERAL
    if char_ in "拾佰仟十百千":
        return SMALL_UNIT
    return LARGE_UNIT if char_ in "万亿" else ZERO if char_ in "零" else NO_NUMERAL


cdef bint ends_everyday_word(Text* t, Py_ssize_t i) noexcept nogil:
    cdef Py_UCS4 char_ = t.chars[i], last = t.chars[i - 1] if i else 0
    return (
        (char_ in "陆" and last in "大内登着水海")
        or (char_ in "伍" and last in "队退入落行")
        or (char_ in "肆" and last in "大放")
        or (char_ in "拾" and last in "收捡重")
        or (char_ in "参" and last in "人海")
    )


cdef Py_ssize_t amount_end(Text* t, Py_ssize_t start) noexcept nogil:
    """Figures and units in turn, perhaps with decimals. The end is `start` if there is no unit."""
    cdef Numeral this, last = numeral_at(t, start)
    cdef Py_ssize_t i = start + 1
    cdef bint has_unit = <Py_UCS4>t.chars[start] in "拾"
    if last != FIGURE and not has_unit:
        return start
    while True:
        this = numeral_at(t, i)
        if not (
            (this == FIGURE and last != FIGURE)
            or (this == SMALL_UNIT and last == FIGURE)
            or (this == LARGE_UNIT and last != ZERO and t.chars[i] != t.chars[i - 1])
            or (this == ZERO and last >= SMALL_UNIT and numeral_at(t, i + 1) == FIGURE)
        ):
            break
        has_unit |= this >= SMALL_UNIT
        last = this
        i += 1
    if <Py_UCS4>t.chars[i] in "点" and table[t.codes[i + 1]] & FINANCIAL and figures_end(t, i + 1) > i + 1:
        i = figures_end(t, i + 1)
        return i + (numeral_at(t, i) == LARGE_UNIT)
    return i if has_unit else start


cdef inline Py_ssize_t figures_end(Text* t, Py_ssize_t i) noexcept nogil:
    """Figure after figure, as in the year 贰零贰肆."""
    while <Py_UCS4>t.chars[i] in "零○壹贰叁叄肆伍陆柒捌玖":
        i += 1
    return i


cdef inline void cut_unless_joined(Text* t, Py_ssize_t i) noexcept nogil:
    if FREE <= t.rules[i] < ATOM_CUT:
        t.rules[i] = ATOM_CUT


cdef void join_financial_numerals(Text* t) noexcept nogil:
    cdef Py_ssize_t i, end, financial, start = 0
    cdef bint sure, money
    while start < t.length:
        if numeral_at(t, start) == NO_NUMERAL or ends_everyday_word(t, start):
            start += 1
            continue
        end = max(amount_end(t, start), start + 1)
        if figures_end(t, start) >= max(end, start + 3):
            end = figures_end(t, start)
        financial, sure, money = 0, False, <Py_UCS4>t.chars[end] in "元圆"
        for i in range(start, end):
            financial += table[t.codes[i]] & FINANCIAL != 0
            sure |= <Py_UCS4>t.chars[i] in "壹贰叁叄柒捌玖佰仟"
        if end - start > 1 and (sure or financial >= 3 or (financial and money)):
            for i in range(start + 1, end):
                t.rules[i] = min(t.rules[i], <int8_t>ATOM_JOIN)
            if money or end - start > 2:  # a shorter one may be part of a name
                cut_unless_joined(t, start)
                cut_unless_joined(t, end)
        start = end


cdef inline Py_ssize_t number_end(Text* t, Py_ssize_t start) noexcept nogil:
    cdef Py_ssize_t i = start
    while i - start < 20 and (t.kinds[i] == DIGIT or (among(t.chars[i], ".,") and t.kinds[i + 1] == DIGIT)):
        i += 1
    return i


cdef inline Py_ssize_t magnitudes_end(Text* t, Py_ssize_t i) noexcept nogil:
    i += <Py_UCS4>t.chars[i] in "十百千万亿"
    return i + (<Py_UCS4>t.chars[i] in "万亿")


cdef inline bint in_measure(Text* t, Py_ssize_t i) noexcept nogil:
    """Not 年, 月 or 日, since a date may well stand before a negative amount."""
    return <Py_UCS4>t.chars[i] in "十百千万亿元美欧港块秒分钟小时天周个岁米厘毫公里克斤吨升" or (
        <Py_UCS4>t.chars[i] in "月" and <Py_UCS4>t.chars[i - 1] in "个"
    )


cdef bint is_range_dash(Text* t, Py_ssize_t i) noexcept nogil:
    """Whether the mark before a digit stands between like measures: 4.9亿元-5.2亿元, 30分钟-1.5小时."""
    cdef Py_ssize_t k, same = 0, left = i, right
    cdef bint measured = True
    if <Py_UCS4>t.chars[i] not in "-−–—":
        return False
    while left > 0 and i - left < 8 and (t.kinds[left - 1] == HAN or <Py_UCS4>t.chars[left - 1] in "/%‰℃℉°"):
        left -= 1
    k = left - (left > 0 and t.chars[left - 1] == ord(" "))
    if k == 0 or t.kinds[k - 1] != DIGIT or k < left == i:
        return False
    right = number_end(t, i + 1)
    if left == i:  # 3-0 may be one word, but not 3.5-4.2
        k = run_end(t, i + 1, DIGIT)
        return k < right and t.chars[k] == ord(".")
    right += t.chars[right] == ord(" ")
    for k in range(left, i):
        measured &= in_measure(t, k)
    if measured and (in_measure(t, right) or <Py_UCS4>t.chars[right] in "年"):
        return True
    left, right = magnitudes_end(t, left), magnitudes_end(t, right)
    while left + same < i and t.chars[left + same] == t.chars[right + same]:
        same += 1
    return same > 0 and left + same == i


cdef bint is_minus_sign(Text* t, Py_ssize_t i) noexcept nogil:
    """Whether the mark before a digit is a sign, and not the dash of 3-5, 3天-5天, (3)-5 or 碳-14."""
    cdef Py_UCS4 last = t.chars[i - 1] if i else 0
    cdef Py_ssize_t unit = i, after
    if <Py_UCS4>t.chars[i] not in "-−–" or (t.chars[i + 1] == ord("0") and t.kinds[i + 2] == DIGIT):
        return False
    if i == 0 or last in "至到":
        return True
    if alphanumeric(t, i - 1) or last == t.chars[i] or last in ")]%‰℃℉°":
        return False
    if t.kinds[i - 1] != HAN:
        return True
    after = number_end(t, i + 1)
    while unit > 0 and i - unit < 3 and t.kinds[unit - 1] == HAN:
        unit -= 1
    if unit > 0 and t.kinds[unit - 1] == DIGIT and (i - unit == 1 or t.chars[after] == t.chars[unit]):
        return False
    # After Chinese, most dashes belong to a name. A sign follows a word such as 为, or has a measure.
    return (
        t.chars[i] == ord("−")
        or last in "是为于在约达成得了有取即近和与或从由当按加减乘除以上去回温度率值额数分幅长润利差拔低高"
        or <Py_UCS4>t.chars[after] in "℃℉°度摄%‰元万亿米层楼倍"
        or t.chars[i + 2] == ord(".") and t.kinds[i + 3] == DIGIT
    )
