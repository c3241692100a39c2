# The counts of a two-level HDP, as a Chinese restaurant franchise: each word has a restaurant whose
# customers are the words that follow it, and every table is one draw from the shared unigram process.
# Included by _sampler.pyx, so that its calls are inlined.

cdef struct Word:
    float prior  # alpha0 * p0
    int32_t tables  # that serve this word, in all restaurants
    int32_t followers  # customers of this word's restaurant

cdef struct Bigram:
    int32_t before
    int32_t word  # 0 marks an unused entry: words are numbered from 1
    int32_t customers
    int32_t first_table  # 0 ends a list of tables

cdef struct Table:
    int32_t customers
    int32_t next

cdef struct Franchise:
    Word* words
    Bigram* bigrams  # [capacity] open addressing; emptied entries and tables stay until a rebuild
    Table* tables  # [capacity]
    int64_t capacity, bigrams_used, tables_used, occupied_tables
    double alpha0, alpha1
    uint64_t random_state


cdef inline double uniform(Franchise* f) noexcept nogil:
    """SplitMix64, so that one seed gives one model on every platform."""
    f.random_state += 0x9E3779B97F4A7C15ULL
    cdef uint64_t z = f.random_state
    z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9ULL
    z = (z ^ (z >> 27)) * 0x94D049BB133111EBULL
    return <int64_t>((z ^ (z >> 31)) >> 11) * (1.0 / 9007199254740992.0)


cdef inline Bigram* find(Franchise* f, int32_t before, int32_t word) noexcept nogil:
    """The bigram's entry, or else the unused one (with no customers) that it would take."""
    cdef uint64_t key = (<uint64_t>before << 32 | <uint64_t>word) * 0x9E3779B97F4A7C15ULL
    cdef int64_t at = ((key >> 32) * <uint64_t>f.capacity) >> 32
    while f.bigrams[at].word and (f.bigrams[at].word != word or f.bigrams[at].before != before):
        at = at + 1 if at + 1 < f.capacity else 0
    return &f.bigrams[at]


cdef inline Bigram* entry(Franchise* f, int32_t before, int32_t word) noexcept nogil:
    cdef Bigram* bigram = find(f, before, word)
    if not bigram.word:
        bigram.before, bigram.word = before, word
        f.bigrams_used += 1
    return bigram


cdef inline double new_table_weight(Franchise* f, int32_t word) noexcept nogil:
    """alpha1 * p1(word)."""
    return f.alpha1 * (f.words[word].tables + <double>f.words[word].prior) / (f.occupied_tables + f.alpha0)


cdef inline double predict(Franchise* f, int32_t before, int32_t word, int32_t customers) noexcept nogil:
    """p2(word | before), the paper's equation 5, for a bigram that has `customers`."""
    return (customers + new_table_weight(f, word)) / (f.words[before].followers + f.alpha1)


cdef inline int32_t customers_of(Franchise* f, int32_t before, int32_t word) noexcept nogil:
    if f.words[before].followers and f.words[word].tables:
        return find(f, before, word).customers
    return 0


cdef inline int32_t add_table(Franchise* f, Bigram* bigram) noexcept nogil:
    f.tables_used += 1
    f.tables[f.tables_used] = Table(0, bigram.first_table)
    bigram.first_table = f.tables_used
    return bigram.first_table


cdef inline int32_t choose_table(Franchise* f, Bigram* bigram) noexcept nogil:
    """Draws an occupied table in proportion to its customers, or an empty one."""
    cdef double draw = uniform(f) * (bigram.customers + new_table_weight(f, bigram.word))
    cdef int32_t table = bigram.first_table
    if draw < bigram.customers:
        while draw >= f.tables[table].customers:
            draw -= f.tables[table].customers
            table = f.tables[table].next
        return table
    while table and f.tables[table].customers:
        table = f.tables[table].next
    return table if table else add_table(f, bigram)


cdef inline void count(Franchise* f, Bigram* bigram, int32_t table, int change) noexcept nogil:
    """Seats a customer at `table` (change 1) or takes one away (change -1)."""
    cdef int opened = (f.tables[table].customers + change > 0) - (f.tables[table].customers > 0)
    f.tables[table].customers += change
    bigram.customers += change
    f.words[bigram.before].followers += change
    f.words[bigram.word].tables += opened
    f.occupied_tables += opened
