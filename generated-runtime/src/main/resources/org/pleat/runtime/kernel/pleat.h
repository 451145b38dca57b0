// Vector types and elementary functions for Pleat's generated kernels, for GCC and Clang. Each lane holds one cell.
// No lane's result depends on another's. Errors are within 4 units in the last place.
#ifndef PLEAT_H
#define PLEAT_H

#if defined(__FAST_MATH__) || __FINITE_MATH_ONLY__ || defined(__ASSOCIATIVE_MATH__)
#error "the kernels need IEEE arithmetic, which -ffast-math and its parts give up"
#endif

#if defined(__AVX512F__)
enum { LANES = 8 };
#elif defined(__AVX__)
enum { LANES = 4 };
#else
enum { LANES = 2 };
#endif

typedef double real __attribute__((vector_size(8 * LANES)));
typedef unsigned long long bits __attribute__((vector_size(8 * LANES)));

// What a comparison gives: all ones in the lanes where it holds.
typedef __typeof__((real) {0} < (real) {0}) mask;

typedef struct workspace workspace;

enum quantity { ENERGY, RESIDUAL, TANGENT, RATE, MAGNITUDES, REQUIREMENTS, MASS, DATA_TANGENT, PENALTY_TANGENT };

#define INLINE static inline __attribute__((always_inline, unused))
#define FUNCTION static __attribute__((noinline, const, unused))
#define PROCEDURE static __attribute__((noinline, unused))

INLINE real splat(double x) { return x - (real) {0}; }

// Picks bits, so a NaN on the other side does no harm.
INLINE real vselect(mask condition, real then, real otherwise) {
    return (real) (((mask) then & condition) | ((mask) otherwise & ~condition));
}

INLINE int vany(mask condition) {
    long long any = 0;
    for (int lane = 0; lane < LANES; lane++) any |= condition[lane];
    return any != 0;
}

INLINE real vabs(real x) { return (real) ((bits) x & 0x7fffffffffffffff); }

INLINE real vcopysign(real magnitude, real x) { return (real) ((bits) magnitude | ((bits) x & 0x8000000000000000)); }

INLINE real vsqrt(real x) {
#if defined(__AVX__)
    __asm__("vsqrtpd %1, %0" : "=v"(x) : "v"(x));
#elif defined(__aarch64__)
    __asm__("fsqrt %0.2d, %1.2d" : "=w"(x) : "w"(x));
#else
    for (int lane = 0; lane < LANES; lane++) x[lane] = __builtin_sqrt(x[lane]);
#endif
    return x;
}

// Each function has a vector formula for the usual arguments. The C library does the other lanes, one by one.
#define RETURN_UNLESS(usual, result, scalar)                      \
    real value = (result);                                        \
    mask unusual = ~(usual);                                      \
    if (__builtin_expect(vany(unusual), 0))                       \
        for (int lane = 0; lane < LANES; lane++)                  \
            if (unusual[lane]) value[lane] = __builtin_##scalar;  \
    return value

// Adding this rounds to a whole number, and leaves that number in the low bits.
#define ROUNDER 0x1.8p52

// ln 2 and pi/2 in parts, the leading ones so short that their products with a reduction's whole number are exact.
#define LN2_HEAD 0x1.62e42feep-1
#define LN2_TAIL 0x1.a39ef35793c76p-33
#define HALF_PI_HEAD 0x1.921fb544p+0
#define HALF_PI_MIDDLE 0x1.0b4611a6p-34
#define HALF_PI_TAIL 0x1.3198a2e037073p-69
#define HALF_PI 0x1.921fb54442d18p+0

// Cody and Waite's reduction to |r| <= pi/4, and Taylor's series. The result is sin(x + quarters * pi/2).
FUNCTION real shifted_sine(real x, int quarters) {
    real rounded = x * (1 / HALF_PI) + ROUNDER, k = rounded - ROUNDER;
    real r = x - k * HALF_PI_HEAD - k * HALF_PI_MIDDLE - k * HALF_PI_TAIL, z = r * r, zz = z * z;
    real sine = r + r * z * (-1. / 6 + z * (1. / 120) + zz * (-1. / 5040 + z * (1. / 362880) + zz * (-1. / 39916800
            + z * (1. / 6227020800) + zz * (-1. / 1307674368000 + z * (1. / 355687428096000)))));
    real cosine = 1 + z * (-1. / 2 + z * (1. / 24) + zz * (-1. / 720 + z * (1. / 40320) + zz * (-1. / 3628800
            + z * (1. / 479001600) + zz * (-1. / 87178291200 + z * (1. / 20922789888000)))));
    bits quadrant = (bits) rounded + (unsigned long long) quarters;
    return (real) ((bits) vselect((mask) -(quadrant & 1), cosine, sine) ^ ((quadrant & 2) << 62));
}

FUNCTION real vsin(real x) { RETURN_UNLESS(vabs(x) < 1e5, shifted_sine(x, 0), sin(x[lane])); }

FUNCTION real vcos(real x) { RETURN_UNLESS(vabs(x) < 1e5, shifted_sine(x, 1), cos(x[lane])); }

FUNCTION real vtan(real x) { RETURN_UNLESS(vabs(x) < 1e5, shifted_sine(x, 0) / shifted_sine(x, 1), tan(x[lane])); }

// exp(x + tail) - less, as 2^k exp(r) - less with |r| <= (ln 2) / 2, by Taylor's series. It needs |x| < 700.
FUNCTION real exp_less(real x, real tail, double less) {
    real rounded = x * (1 / (LN2_HEAD + LN2_TAIL)) + ROUNDER, k = rounded - ROUNDER;
    real r = (x - k * LN2_HEAD) + (tail - k * LN2_TAIL), z = r * r;
    real series = r + z * (1. / 2 + r * (1. / 6) + z * (1. / 24 + r * (1. / 120) + z * (1. / 720 + r * (1. / 5040)
            + z * (1. / 40320 + r * (1. / 362880) + z * (1. / 3628800 + r * (1. / 39916800)
            + z * (1. / 479001600 + r * (1. / 6227020800)))))));
    real scale = (real) (((bits) rounded + 1023) << 52);
    return (scale - less) + scale * series;
}

FUNCTION real vexp(real x) { RETURN_UNLESS(vabs(x) < 700, exp_less(x, splat(0), 0), exp(x[lane])); }

FUNCTION real vsinh(real x) {
    real e = exp_less(vabs(x), splat(0), 1);
    RETURN_UNLESS(vabs(x) < 700, vcopysign((e + e / (e + 1)) / 2, x), sinh(x[lane]));
}

FUNCTION real vcosh(real x) {
    real e = exp_less(vabs(x), splat(0), 0);
    RETURN_UNLESS(vabs(x) < 700, (e + 1 / e) / 2, cosh(x[lane]));
}

FUNCTION real vtanh(real x) {
    real e = exp_less(2 * vselect(vabs(x) < 20, vabs(x), splat(20)), splat(0), 1);
    RETURN_UNLESS(x == x, vcopysign(e / (e + 2), x), tanh(x[lane]));
}

INLINE mask is_normal(real x) { return (x >= __DBL_MIN__) & (x <= __DBL_MAX__); }

// log x as the result plus *tail. With x = 2^k (1 + f) and s = f / (2 + f), log(1 + f) is the series of 2 artanh s.
INLINE real log_in_parts(real x, real *tail) {
    bits exponent = ((bits) x + ((bits) splat(1) - (bits) splat(0x1.6a09e667f3bcdp-1))) >> 52;
    real k = (real) (exponent + (bits) splat(ROUNDER)) - (ROUNDER + 1023);
    real f = (real) ((bits) x - ((exponent - 1023) << 52)) - 1;
    real s = f / (2 + f), z = s * s, zz = z * z;
    real series = z * (2. / 3 + z * (2. / 5) + zz * (2. / 7 + z * (2. / 9) + zz * (2. / 11 + z * (2. / 13)
            + zz * (2. / 15 + z * (2. / 17) + zz * (2. / 19 + z * (2. / 21))))));
    real head = k * LN2_HEAD + f;
    real rest = (k * LN2_HEAD - head) + f + (k * LN2_TAIL - s * (f - series));
    real sum = head + rest;
    *tail = (head - sum) + rest;
    return sum;
}

FUNCTION real vlog(real x) {
    real tail;
    RETURN_UNLESS(is_normal(x), log_in_parts(x, &tail), log(x[lane]));
}

// The leading 26 bits, so that the product of two is exact.
INLINE real head_of(real x) { return (real) ((bits) x & 0xfffffffff8000000); }

FUNCTION real vpow(real x, real y) {
    real tail, logarithm = log_in_parts(x, &tail), a = head_of(logarithm), b = head_of(y);
    RETURN_UNLESS(
            is_normal(x) & (vabs(y) <= 12) & (vabs(a * b) < 700),
            exp_less(a * b, a * (y - b) + y * ((logarithm - a) + tail), 0),
            pow(x[lane], y[lane]));
}

// In the first octant, atan t = atan c + atan((t - c) / (1 + t c)) for the quarter c below t + 1/16, by Gregory's series.
FUNCTION real vatan2(real y, real x) {
    mask steep = vabs(y) > vabs(x);
    real larger = vselect(steep, vabs(y), vabs(x)), t = vselect(steep, vabs(x), vabs(y)) / larger;
    real c = ((4 * t - 0.25 + ROUNDER) - ROUNDER) / 4, u = (t - c) / (1 + t * c), z = u * u, zz = z * z;
    real base = vselect(c < 0.5, vselect(c == 0, splat(0), splat(0.24497866312686414)),
            vselect(c == 0.5, splat(0.4636476090008061), vselect(c < 1, splat(0.6435011087932844), splat(HALF_PI / 2))));
    real angle = base + (u + u * z * (-1. / 3 + z * (1. / 5) + zz * (-1. / 7 + z * (1. / 9) + zz * (-1. / 11
            + z * (1. / 13) + zz * (-1. / 15 + z * (1. / 17) + zz * (-1. / 19 + z * (1. / 21)))))));
    angle = vselect(steep, HALF_PI - angle, angle);
    RETURN_UNLESS(
            is_normal(larger) & (t == t),
            vcopysign(vselect(x < 0, 2 * HALF_PI - angle, angle), y),
            atan2(y[lane], x[lane]));
}

INLINE real vatan(real x) { return vatan2(x, splat(1)); }

INLINE real vasin(real x) { return vatan2(x, vsqrt((1 - x) * (1 + x))); }

INLINE real vacos(real x) { return vatan2(vsqrt((1 - x) * (1 + x)), x); }

// An equation reads its unknown from slots[0], and writes its residual to slots[1].
typedef void equation(workspace *);

INLINE real residual_at(workspace *work, equation *residual, real *slots, real unknown) {
    slots[0] = unknown;
    residual(work);
    return slots[1];
}

// Moves an end inwards while the residual does not exist there.
PROCEDURE real usable_end(workspace *work, equation *residual, real *slots, real end, real other) {
    real point = end;
    for (double inset = 1e-15; inset < 1e-3; inset *= 10) {
        real value = residual_at(work, residual, slots, point);
        if (!vany(value != value)) break;
        point = vselect(value != value, end + inset * (other - end), point);
    }
    return point;
}

// Bisection to the last bit, step for step as in the class Roots. NaN if the residual has one sign at both ends.
PROCEDURE real vroot(workspace *work, equation *residual, real *slots, real low, real high) {
    real a = usable_end(work, residual, slots, low, high), b = usable_end(work, residual, slots, high, low);
    real at_a = residual_at(work, residual, slots, a), at_b = residual_at(work, residual, slots, b);
    mask exists = ((at_a <= 0) & (at_b >= 0)) | ((at_a >= 0) & (at_b <= 0));
    real middle = vselect(((a < 0) & (b > 0)) | ((a > 0) & (b < 0)), splat(0), a + (b - a) / 2);
    for (;;) {
        mask open = exists & (at_a != 0) & (at_b != 0) & (middle != a) & (middle != b);
        if (!vany(open)) break;
        real value = residual_at(work, residual, slots, middle);
        exists &= ~(open & ((value != value) | (middle != middle)));
        mask like_a = ((value < 0) & (at_a < 0)) | ((value > 0) & (at_a > 0));
        a = vselect(open & like_a, middle, a);
        at_a = vselect(open & like_a, value, at_a);
        b = vselect(open & ~like_a, middle, b);
        at_b = vselect(open & ~like_a, value, at_b);
        middle = a + (b - a) / 2;
    }
    return vselect(exists, vselect(vabs(at_a) <= vabs(at_b), a, b), splat(__builtin_nan("")));
}

#endif
