# Forward-backward over the tags M, E, B, S = 0 .. 3. A tag is 2 * (cut before) + (cut after), so M and E
# follow M or B, and B and S follow E or S. `steps` [2][4] holds those eight transitions: steps[k][t] leads
# to t from (t >> 1) + 2 * k.

cdef enum:
    M, E, B, S


cdef inline void rescale(double* v) noexcept nogil:
    cdef double total = v[M] + v[E] + v[B] + v[S]
    cdef int t
    if total < 1e-40 or total > 1e40:
        for t in range(4):
            v[t] /= total


cdef inline void forward_backward(
    const double* factors, const double* steps, Py_ssize_t length, double* alpha, double* beta
) noexcept nogil:
    """All arrays are [length][4]; alpha * beta is proportional to each character's tag marginals."""
    cdef Py_ssize_t i
    cdef double m, e, b, s
    cdef const double* f
    cdef double* v
    alpha[M] = alpha[E] = 0
    alpha[B], alpha[S] = factors[B], factors[S]
    for i in range(1, length):
        v, f = alpha + 4 * i, factors + 4 * i
        m, e, b, s = v[M - 4], v[E - 4], v[B - 4], v[S - 4]
        v[M] = (m * steps[M] + b * steps[4 + M]) * f[M]
        v[E] = (m * steps[E] + b * steps[4 + E]) * f[E]
        v[B] = (e * steps[B] + s * steps[4 + B]) * f[B]
        v[S] = (e * steps[S] + s * steps[4 + S]) * f[S]
        rescale(v)
    v = beta + 4 * (length - 1)
    v[M] = v[B] = 0
    v[E] = v[S] = 1
    for i in range(length - 2, -1, -1):
        v, f = beta + 4 * i, factors + 4 * (i + 1)
        m, e, b, s = v[4 + M] * f[M], v[4 + E] * f[E], v[4 + B] * f[B], v[4 + S] * f[S]
        v[M] = m * steps[M] + e * steps[E]
        v[B] = m * steps[4 + M] + e * steps[4 + E]
        v[E] = b * steps[B] + s * steps[S]
        v[S] = b * steps[4 + B] + s * steps[4 + S]
        rescale(v)


cdef inline void forbid(double* factors, int8_t rule) noexcept nogil:
    """Removes the tags of one character that break the rule of the gap before it."""
    if rule >= ATOM_CUT:
        factors[M] = factors[E] = 0
    elif rule <= ATOM_JOIN:
        factors[B] = factors[S] = 0
