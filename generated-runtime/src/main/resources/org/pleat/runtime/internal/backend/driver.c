// Runs generated kernels on batches of cells, a lane for each. NativeBackend calls it, and Job describes its arguments.
#include "kernels.c"

enum mode { STORE, SUM, VECTOR, MATRIX };

typedef struct {
    int quantity, facets, size, from, to;
    int dof_stride, dofs_read, data_stride, data_read;
    int mode, blocks_length, stride;
} numbers;

typedef struct {
    double *target;
    const numbers *n;
    const double *constants, *values;
    const int *dofs;
    const double *data;
    const int *blocks, *positions;
    char *work;
} job;

// A part batch repeats its last cell, so no lane computes on garbage.
static void gather(const job *j, int first, int count, workspace *work) {
    const numbers n = *j->n;
    for (int lane = 0; lane < LANES; lane++) {
        long cell = first + (lane < count ? lane : count - 1);
        const int *dofs = j->dofs + cell * n.dof_stride;
        const double *data = j->data + cell * n.data_stride;
        for (int k = 0; k < n.dofs_read; k++) work->dofs[k][lane] = j->values[dofs[k]];
        for (int k = 0; k < n.data_read; k++) work->data[k][lane] = data[k];
    }
}

// Adds `width` columns of a block at once, so that they share the look-up of each row. The tensor is one lane's.
static inline __attribute__((always_inline)) void add_columns(
        int width, const int *columns, const double *tensor, const int *places, double *target, long height) {
    const double *source[4];
    for (int k = 0; k < width; k++) source[k] = tensor + (long) columns[k] * ROWS * LANES;
    for (int row = 0; row < ROWS; row++) {
        double *entry = target + places[row];
#pragma GCC unroll 4
        for (int k = 0; k < width; k++) entry[k * height] += source[k][row * LANES];
    }
}

static void add_matrix(const job *j, long cell, const double *tensor) {
    const int *in_block = j->positions + cell * j->n->stride, *position = in_block + ROWS;
    for (const int *block = j->blocks + ROWS + 1; block < j->blocks + j->n->blocks_length; block += 1 + *block) {
        double *target = j->target + position[0];
        long height = position[1];
        int places[ROWS];
        for (int row = 0; row < ROWS; row++) places[row] = position[3 + j->blocks[row]] + in_block[row];
        if (position[2]) __builtin_memset(target, 0, sizeof(double) * height * *block);
        for (int done = 0; done < *block; done += 4, target += 4 * height) {
            const int *columns = block + 1 + done;
            switch (*block - done) {
                case 1: add_columns(1, columns, tensor, places, target, height); break;
                case 2: add_columns(2, columns, tensor, places, target, height); break;
                case 3: add_columns(3, columns, tensor, places, target, height); break;
                default: add_columns(4, columns, tensor, places, target, height);
            }
        }
        position += 3 + j->blocks[ROWS];
    }
}

static void scatter(const job *j, long cell, const double *tensor) {
    const numbers n = *j->n;
    if (n.mode == STORE) {
        for (int k = 0; k < n.stride; k++) j->target[cell * n.stride + k] = tensor[k * LANES];
    } else if (n.mode == SUM) {
        j->target[cell] = 0;
        for (int k = 0; k < n.size; k++) j->target[cell] += tensor[k * LANES];
    } else if (n.mode == VECTOR) {
        for (int row = 0; row < ROWS; row++) j->target[j->positions[cell * ROWS + row]] += tensor[row * LANES];
    } else {
        add_matrix(j, cell, tensor);
    }
}

static void run(const job *j) {
    const numbers n = *j->n;
    workspace *work = (workspace *) (j->work + (-(__UINTPTR_TYPE__) j->work & (sizeof(real) - 1)));
    work->constants = j->constants;
    __builtin_memset(work->dofs, 0, sizeof work->dofs);
    __builtin_memset(work->data, 0, sizeof work->data);
    for (int first = n.from; first < n.to; first += LANES) {
        int count = n.to - first < LANES ? n.to - first : LANES;
        gather(j, first, count, work);
        __builtin_memset(work->out, 0, sizeof(real) * n.size);
        tabulate_cell(work, n.quantity);
        for (int facet = 0; facet < n.facets; facet++) tabulate_facet(work, n.quantity, facet);
        for (int lane = 0; lane < count; lane++) scatter(j, first + lane, (const double *) work->out + lane);
    }
}

// Some options give up IEEE arithmetic and define no macro that says so.
static int is_exact(void) {
    volatile double x = 3.3, large = 1e17, zero = 0, tiny = 1e-310;
    real v = splat(x), big = splat(large), nan = splat(zero) / splat(zero);
    real error = vabs(vexp(-v) - 0.036883167401240015) + vabs(vlog(v) - 1.1939224684724346)
            + vabs(vsin(100 * v) + 0.13238162920545193) + vabs((v + big) - big);
    return error[0] < 1e-12 && sizeof 0.1 == sizeof(double) && vany(nan != nan) && !vany(nan < v) && vany(~(nan >= v)) && tiny * x > 0;
}

// JNI, without jni.h, which a JRE lacks. Its specification fixes each function's place in the two tables.
typedef void *const *const *jni;
#define JNI(table, place, result, ...) ((result (*)(jni, __VA_ARGS__)) (*table)[place])
#define GetEnv(vm) JNI(vm, 6, int, jni *, int)
#define FindClass(env) JNI(env, 6, void *, const char *)
#define GetStaticFieldID(env) JNI(env, 144, void *, void *, const char *, const char *)
#define SetStaticLongField(env) JNI(env, 160, void, void *, void *, long long)
#define GetArrayLength(env) JNI(env, 171, int, void *)
#define GetObjectArrayElement(env) JNI(env, 173, void *, void *, int)
#define GetPrimitiveArrayCritical(env) JNI(env, 222, void *, void *, unsigned char *)
#define ReleasePrimitiveArrayCritical(env) JNI(env, 223, void, void *, void *, int)
#define EXPORT __attribute__((visibility("default")))
enum { JNI_VERSION = 0x00010008, JNI_ABORT = 2, MOST_ARRAYS = sizeof(job) / sizeof(void *) };

EXPORT int JNI_OnLoad(jni vm, void *reserved) {
    jni env;
    if (GetEnv(vm)(vm, &env, JNI_VERSION) != 0) return -1;
    void *backend = FindClass(env)(env, "org/pleat/runtime/internal/backend/NativeBackend");
    const char *names[] = {"loadedEntry", "loadedLanes", "loadedWorkBytes"};
    long long values[] = {(__INTPTR_TYPE__) run, is_exact() ? LANES : 0, sizeof(workspace)};
    for (int i = 0; i < 3; i++) {
        void *field = backend ? GetStaticFieldID(env)(env, backend, names[i], "J") : 0;
        if (!field) return -1;
        SetStaticLongField(env)(env, backend, field, values[i]);
    }
    return JNI_VERSION;
}

// The JVM binds this name in whichever library it finds first, so the entry of the wanted one is an argument.
EXPORT unsigned char Java_org_pleat_runtime_internal_backend_NativeBackend_run(
        jni env, void *backend, long long entry, void *list) {
    int count = GetArrayLength(env)(env, list), pinned = 0;
    void *arrays[MOST_ARRAYS], *a[MOST_ARRAYS];
    for (int i = 0; i < count; i++) arrays[i] = GetObjectArrayElement(env)(env, list, i);
    void *again = GetPrimitiveArrayCritical(env)(env, arrays[0], 0);
    while (again && pinned < count && (a[pinned] = GetPrimitiveArrayCritical(env)(env, arrays[pinned], 0))) pinned++;
    int in_place = pinned == count && a[0] == again;
    if (in_place && entry) {
        job j = {a[0], a[1], a[2], a[3], a[4], a[5], a[6], a[7], a[8]};
        ((void (*)(const job *)) (__INTPTR_TYPE__) entry)(&j);
    }
    while (pinned-- > 0) ReleasePrimitiveArrayCritical(env)(env, arrays[pinned], a[pinned], JNI_ABORT);
    if (again) ReleasePrimitiveArrayCritical(env)(env, arrays[0], again, JNI_ABORT);
    return in_place;
}
