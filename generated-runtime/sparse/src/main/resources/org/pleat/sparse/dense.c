// VectorKernels.java: dense operations on column-major panels.
// Products have Goto and van de Geijn's blocking, but read B in place: in most fronts it is too small to repay packing.
// Rows are read MR at a time, also past a panel's last: the store has room for that, and no other row depends on them.

#if defined(LANES) // A test's, which this processor need not have.
#define IN_REGISTER(x)
#else
#if defined(__AVX512F__)
#define LANES 8
#else
#define LANES 4
#endif
// Compilers would otherwise load it again for each product.
#define IN_REGISTER(x) __asm__("" : "+v"(x))
#endif

// A tile of MR × NR sums stays in registers, and a packed block of MC × KC in the second-level cache.
enum { VECTORS = 3, MR = VECTORS * LANES, NR = LANES, MC = 120, KC = 256 };

// Larger triangles are halved.
enum { TRIANGLE = 96 };

typedef double vector __attribute__((vector_size(8 * LANES), aligned(8), may_alias));
typedef vector tile[NR][VECTORS];

#if defined(__clang__)
#define UNROLLED _Pragma("clang loop unroll(full)")
#else
#define UNROLLED _Pragma("GCC unroll 24")
#endif
#define EACH(i, count) UNROLLED for (int i = 0; i < (count); i++)
#define AT(address) (*(vector *) (address))
#define NATIVE(name, ...) EXPORT void Java_org_pleat_sparse_dense_VectorKernels_##name(jni env, void *type, __VA_ARGS__)

// The cache lines of m rows and NR columns. The first may be missed: it ends the rows above.
INLINE void prefetch(int m, const double *a, long lda) {
    EACH(j, NR) EACH(line, (m + 7) / 8) __builtin_prefetch(a + j * lda + m - 1 - 8 * line);
}

// Copies m rows into slivers of MR rows and k columns each.
static void pack(long m, long k, const double *a, long lda, double *slivers) {
    for (long p = 0; p < k; p++, a += lda) {
        for (long i = 0; i < m; i += MR) {
            EACH(line, (MR + 7) / 8) __builtin_prefetch(a + 4 * lda + i + 8 * line);
            EACH(v, VECTORS) AT(slivers + i * k + p * MR + v * LANES) = AT(a + i + v * LANES);
        }
    }
}

// t = -sliver b, in the first so many vectors of each column. Beyond n columns, the last is repeated.
INLINE void negate_product(int vectors, long n, long k, const double *sliver, const double *b, long ldb, tile t) {
    const double *column[NR];
    EACH(j, NR) column[j] = b + min(j, n - 1) * ldb;
    EACH(j, NR) EACH(v, vectors) t[j][v] = (vector) {0};
    for (long p = 0; p < k; p++, sliver += MR) {
        vector a[VECTORS];
        EACH(v, vectors) {
            a[v] = AT(sliver + v * LANES);
            IN_REGISTER(a[v]);
        }
        EACH(j, NR) EACH(v, vectors) t[j][v] -= a[v] * column[j][p];
    }
}

// c = t or c += t, for the part of a tile that lies within an edge.
static void put_part(long m, long n, const double *t, int adds, double *c, long ldc) {
    for (long j = 0; j < n; j++, t += MR, c += ldc) {
        long i = 0;
        for (; i + LANES <= m; i += LANES) {
            if (adds) AT(c + i) += AT(t + i);
            else AT(c + i) = AT(t + i);
        }
        for (; i < m; i++) c[i] = adds ? c[i] + t[i] : t[i];
    }
}

INLINE void put(int vectors, long m, long n, tile t, int adds, double *c, long ldc) {
    if (m == vectors * LANES && n == NR) {
        if (adds) EACH(j, NR) EACH(v, vectors) AT(c + j * ldc + v * LANES) += t[j][v];
        else EACH(j, NR) EACH(v, vectors) AT(c + j * ldc + v * LANES) = t[j][v];
    } else {
        tile spilt;
        EACH(j, NR) EACH(v, vectors) spilt[j][v] = t[j][v];
        put_part(m, n, (double *) spilt, adds, c, ldc);
    }
}

// t += c.
INLINE void add_to_tile(long n, const double *c, long ldc, tile t) {
    EACH(j, NR) EACH(v, VECTORS) t[j][v] += AT(c + min(j, n - 1) * ldc + v * LANES);
}

INLINE void multiply_tile(
        int vectors, long m, long n, long k, const double *sliver, const double *b, long ldb, int adds, double *c, long ldc) {
    tile t;
    prefetch(MR, c, ldc);
    negate_product(vectors, n, k, sliver, b, ldb, t);
    put(vectors, m, n, t, adds, c, ldc);
}

// c = -a b, or c -= a b if it adds. Tiles that lie more than so many rows above the diagonal are left out.
static void multiply(long m, long n, long k, const double *a, long lda, const double *b, long ldb, int adds,
        double *c, long ldc, long above, double *work) {
    long passes = k <= KC ? 1 : (k + KC - 1) / KC;
    for (long pass = 0; pass < passes; pass++, adds = 1) {
        long first = k * pass / passes, depth = k * (pass + 1) / passes - first;
        long height = MC * KC / (depth < 32 ? 32 : depth) / MR * MR;
        for (long top = 0; top < m; top += height) {
            long rows = min(height, m - top);
            pack(rows, depth, a + first * lda + top, lda, work);
            for (long j = 0; j < n; j += NR) {
                const double *right = b + j * ldb + first;
                long columns = min(NR, n - j);
                long skipped = j - above > top ? (j - above - top) / MR * MR : 0;
                for (long i = skipped, ahead = 0; i < rows; i += MR, ahead += 32) {
                    if (ahead < depth) prefetch(32, right + NR * ldb + ahead, ldb);
                    double *sliver = work + i * depth, *sums = c + j * ldc + top + i;
                    long left = min(MR, rows - i);
                    if (left > 2 * LANES) multiply_tile(3, left, columns, depth, sliver, right, ldb, adds, sums, ldc);
                    else if (left > LANES) multiply_tile(2, left, columns, depth, sliver, right, ldb, adds, sums, ldc);
                    else multiply_tile(1, left, columns, depth, sliver, right, ldb, adds, sums, ldc);
                }
            }
        }
    }
}

// b = b U⁻¹ for the upper triangle of order n, a sliver of rows at a time.
static void solve_upper_from_right(long m, long n, const double *u, long ldu, double *b, long ldb, double *work) {
    if (n > TRIANGLE) {
        long half = (n / 2 + MR) / MR * MR;
        solve_upper_from_right(m, half, u, ldu, b, ldb, work);
        multiply(m, n - half, half, b, ldb, u + half * ldu, ldu, 1, b + half * ldb, ldb, n, work);
        solve_upper_from_right(m, n - half, u + half * ldu + half, ldu, b + half * ldb, ldb, work);
        return;
    }
    double reciprocal[TRIANGLE];
    for (long j = 0; j < n; j++) reciprocal[j] = 1 / u[j * ldu + j];
    for (long i = 0; i < m; i += MR) {
        long rows = min(MR, m - i);
        for (long first = 0; first < n; first += NR) {
            long columns = min(NR, n - first);
            double *part = b + first * ldb + i;
            tile t;
            prefetch(MR, part + MR, ldb);
            negate_product(VECTORS, columns, first, work, u + first * ldu, ldu, t);
            add_to_tile(columns, part, ldb, t);
            EACH(j, NR) if (j < columns) {
                EACH(p, NR) if (p < j) EACH(v, VECTORS) t[j][v] -= t[p][v] * u[(first + j) * ldu + first + p];
                EACH(v, VECTORS) AT(work + (first + j) * MR + v * LANES) = t[j][v] *= reciprocal[first + j];
            }
            put(VECTORS, rows, columns, t, 0, part, ldb);
        }
    }
}

// b = L⁻¹ b for the unit lower triangle of order m, a sliver of rows at a time.
static void solve_lower(long m, long n, const double *l, long ldl, double *b, long ldb, double *work) {
    if (m > TRIANGLE) {
        long half = (m / 2 + MR) / MR * MR;
        solve_lower(half, n, l, ldl, b, ldb, work);
        multiply(m - half, n, half, l + half, ldl, b, ldb, 1, b + half, ldb, n, work);
        solve_lower(m - half, n, l + half * ldl + half, ldl, b + half, ldb, work);
        return;
    }
    for (long i = 0; i < m; i += MR) {
        long rows = min(MR, m - i);
        // The sliver ends in a square that is zero from the diagonal up.
        pack(rows, i + rows, l + i, ldl, work);
        for (long p = 0; p < rows; p++) for (long r = 0; r <= p; r++) work[(i + p) * MR + r] = 0;
        for (long first = 0; first < n; first += NR) {
            long columns = min(NR, n - first);
            double *part = b + first * ldb + i;
            tile t;
            negate_product(VECTORS, columns, i, work, b + first * ldb, ldb, t);
            add_to_tile(columns, part, ldb, t);
            EACH(p, MR - 1) if (p < rows) {
                EACH(j, NR) {
                    double x = t[j][p / LANES][p % LANES];
                    EACH(v, VECTORS) if (v >= (p + 1) / LANES) t[j][v] -= AT(work + (i + p) * MR + v * LANES) * x;
                }
            }
            put(VECTORS, rows, columns, t, 0, part, ldb);
        }
    }
}

// y -= factor x, for a column x. The one that comes four strides later is fetched meanwhile.
INLINE void subtract_multiple(long m, const double *x, long ld, double factor, double *y) {
    long i = 0;
    for (; i + 2 * LANES <= m; i += 2 * LANES) {
        __builtin_prefetch(x + 4 * ld + i);
        EACH(v, 2) AT(y + i + v * LANES) -= AT(x + i + v * LANES) * factor;
    }
    __builtin_prefetch(x + 4 * ld + i);
    for (; i < m; i++) y[i] -= x[i] * factor;
}

INLINE double dot(long m, const double *x, long ld, const double *y) {
    vector sums[2] = {0};
    double sum = 0;
    long i = 0;
    for (; i + 2 * LANES <= m; i += 2 * LANES) {
        __builtin_prefetch(x + 4 * ld + i);
        EACH(v, 2) sums[v] += AT(x + i + v * LANES) * AT(y + i + v * LANES);
    }
    __builtin_prefetch(x + 4 * ld + i);
    for (; i < m; i++) sum += x[i] * y[i];
    EACH(lane, LANES) sum += sums[0][lane] + sums[1][lane];
    return sum;
}

NATIVE(add, long m, long n, const double *a, long lda, double *c, long ldc) {
    for (long j = 0; j < n; j++) put_part(m, 1, a + j * lda, 1, c + j * ldc, ldc);
}

NATIVE(swap, long n, double *x, double *y, long stride) {
    for (long j = 0; j < n * stride; j += stride) {
        double kept = x[j];
        x[j] = y[j];
        y[j] = kept;
    }
}

NATIVE(transpose, long m, long n, const double *a, long lda, double *c, long ldc) {
    for (long first = 0; first < n; first += 8)
        for (long i = 0; i < m; i++)
            for (long j = first; j < min(n, first + 8); j++) c[i * ldc + j] = a[j * lda + i];
}

NATIVE(multiply, long m, long n, long k, const double *a, long lda, const double *b, long ldb, unsigned char adds,
        double *c, long ldc, long above, double *work) {
    multiply(m, n, k, a, lda, b, ldb, adds, c, ldc, above, work);
}

NATIVE(solveFromLeft, long m, long n, const double *lu, long ld, double *b, long ldb, double *work) {
    solve_lower(m, n, lu, ld, b, ldb, work);
}

NATIVE(solveFromRight, long m, long n, const double *lu, long ld, double *b, long ldb, double *work) {
    solve_upper_from_right(m, n, lu, ld, b, ldb, work);
}

NATIVE(multiplyVector, long m, long n, const double *a, long lda, unsigned char transposed, const double *x, double *y) {
    for (long j = 0; j < n; j++) {
        if (transposed) y[j] -= dot(m, a + j * lda, lda, x);
        else subtract_multiple(m, a + j * lda, lda, x[j], y);
    }
}

NATIVE(solveVector, long n, const double *lu, long ld, unsigned char upper, unsigned char transposed, double *x) {
    for (long step = 0; step < n; step++) {
        long j = upper == transposed ? step : n - 1 - step, top = upper ? 0 : j + 1, m = upper ? j : n - top;
        long next = upper == transposed ? ld : -ld;
        if (transposed) x[j] -= dot(m, lu + j * ld + top, next, x + top);
        if (upper) x[j] /= lu[j * ld + j];
        if (!transposed) subtract_multiple(m, lu + j * ld + top, next, x[j], x + top);
    }
}
