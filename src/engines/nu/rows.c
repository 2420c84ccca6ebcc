#include "engines/nu/rows.h"

#if defined(__x86_64__) && defined(__GNUC__)

#include <immintrin.h>

#define AVX2 __attribute__((target("avx2")))

enum { LANES = 4 };

Rows rows_choose(int words)
{
    return (Rows){words, words >= LANES && __builtin_cpu_supports("avx2")};
}

AVX2 static inline __m256i load(const Word *from)
{
    return _mm256_loadu_si256((const void *)from);
}

/* Both operations may be repeated without harm, so the last vector overlaps the one before it. */
AVX2 bool vector_and(Word *to, const Word *a, const Word *b, int words)
{
    int last = words - LANES;
    __m256i tail = _mm256_and_si256(load(a + last), load(b + last)), any = tail;
    for (int i = 0; i < last; i += LANES) {
        __m256i both = _mm256_and_si256(load(a + i), load(b + i));
        _mm256_storeu_si256((void *)(to + i), both);
        any = _mm256_or_si256(any, both);
    }
    _mm256_storeu_si256((void *)(to + last), tail);
    return !_mm256_testz_si256(any, any);
}

AVX2 bool vector_merge(Word *to, const Word *from, int words)
{
    int last = words - LANES;
    __m256i added = _mm256_andnot_si256(load(to + last), load(from + last));
    __m256i tail = _mm256_or_si256(load(to + last), added);
    for (int i = 0; i < last; i += LANES) {
        __m256i old = load(to + i), fresh = _mm256_andnot_si256(old, load(from + i));
        _mm256_storeu_si256((void *)(to + i), _mm256_or_si256(old, fresh));
        added = _mm256_or_si256(added, fresh);
    }
    _mm256_storeu_si256((void *)(to + last), tail);
    return !_mm256_testz_si256(added, added);
}

#else

Rows rows_choose(int words)
{
    return (Rows){words, false};
}

bool vector_and(Word *to, const Word *a, const Word *b, int words)
{
    return bits_and(to, a, b, words);
}

bool vector_merge(Word *to, const Word *from, int words)
{
    return bits_merge(to, from, words);
}

#endif
