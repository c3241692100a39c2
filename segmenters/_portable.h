/* GCC's builtins for compilers that lack them. setup.py puts this before every kernel there. */
#define __builtin_prefetch(address, ...) ((void)(address))
#define __builtin_ctzll(bits) lowest_set_bit(bits)

static inline int lowest_set_bit(unsigned long long bits) {
    int place = 0;
    while (!(bits >> place & 1)) place++;
    return place;
}
