// The C of the sparse LU, for GCC and Clang on x86-64 with AVX2 or AVX-512. This file is the one to compile.
#define _DEFAULT_SOURCE
#include <stdlib.h>
#include <sys/mman.h>

#if defined(__FAST_MATH__) || __FINITE_MATH_ONLY__ || defined(__ASSOCIATIVE_MATH__)
#error "the factorisation needs IEEE arithmetic, which -ffast-math and its parts give up"
#endif
_Static_assert(sizeof(long) == 8 && sizeof(double *) == 8, "Java passes addresses and sizes as 64-bit integers");

#define INLINE static inline __attribute__((always_inline))
#define EXPORT __attribute__((visibility("default")))

// JNI, without jni.h, which a JRE lacks. Its specification fixes each function's place in the table.
typedef void *const *const *jni;
#define JNI(env, place, result, ...) ((result (*)(jni, __VA_ARGS__)) (*env)[place])
#define GetObjectArrayElement(env) JNI(env, 173, void *, void *, int)
#define GetPrimitiveArrayCritical(env) JNI(env, 222, void *, void *, unsigned char *)
#define ReleasePrimitiveArrayCritical(env) JNI(env, 223, void, void *, void *, int)
#define NewDirectByteBuffer(env) JNI(env, 229, void *, void *, long)
enum { JNI_ABORT = 2 };

INLINE long min(long a, long b) { return a < b ? a : b; }

#include "dense.c"
#include "entries.c"

// VectorMemory.java. Huge pages halve the time that the first factorisation spends in page faults.
enum { CACHE_LINE = 64, HUGE_PAGE = 1 << 21 };

EXPORT void *Java_org_pleat_sparse_dense_VectorMemory_allocate(jni env, void *self, long bytes) {
    void *start;
    if (posix_memalign(&start, bytes < 4 * HUGE_PAGE ? CACHE_LINE : HUGE_PAGE, bytes) != 0) return 0;
#if defined(MADV_HUGEPAGE)
    if (bytes >= 4 * HUGE_PAGE) madvise(start, bytes, MADV_HUGEPAGE);
#endif
    return start;
}

EXPORT void Java_org_pleat_sparse_dense_VectorMemory_free(jni env, void *self, void *start) { free(start); }

EXPORT void *Java_org_pleat_sparse_dense_VectorMemory_view(jni env, void *self, void *start, long bytes) {
    return NewDirectByteBuffer(env)(env, start, bytes);
}
