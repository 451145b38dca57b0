// VectorEntries.java: writes a matrix's scaled entries into columns of a front.

// The arrays that Java passes, in its order. Their meanings are in BlockPattern, FrontTree, Scaling and Front.
typedef struct {
    const double *values, *row_scales, *column_scales;
    const int *first_unknown, *first_neighbour, *neighbours, *row_offset, *column_start, *place_of_block;
    int *row_of_block;
    const int *blocks, *first_row;
    const unsigned char *coupled;
} arrays;

// The entries that couple two blocks.
typedef struct {
    const double *source, *row_scales, *column_scales;
    double *target;
    int rows, columns, stride;
} rectangle;

// Rectangles lie all over the matrix. Each is fetched as it is found, and copied so many later.
enum { DELAY = 16 };

INLINE void copy(const rectangle *r, long height) {
    for (long j = 0; j < r->columns; j++) {
        for (long i = 0; i < r->rows; i++) {
            r->target[j * height + i] = r->source[j * r->stride + i] * r->row_scales[i] * r->column_scales[j];
        }
    }
}

static void write_entries(const arrays *a, int row_blocks, int from, int to, double *target) {
    long height = a->first_row[row_blocks];
    int first_place = a->place_of_block[a->blocks[0]], last_place = a->place_of_block[a->blocks[row_blocks - 1]];
    for (int i = 0; i < row_blocks; i++) a->row_of_block[a->blocks[i]] = a->first_row[i];
    __builtin_memset(target, 0, sizeof(double) * height * (to - from));
    rectangle waiting[DELAY] = {0};
    unsigned found = 0;
    for (int i = 0; a->first_row[i] < to; i++) {
        if (a->first_row[i + 1] <= from || !a->coupled[i]) continue;
        int block = a->blocks[i], first = a->first_row[i] < from ? from : a->first_row[i];
        int column = a->first_unknown[block] + first - a->first_row[i];
        for (int k = a->first_neighbour[block]; k < a->first_neighbour[block + 1]; k++) {
            int other = a->neighbours[k];
            if (a->place_of_block[other] < first_place || a->place_of_block[other] > last_place) continue;
            rectangle *r = &waiting[found++ % DELAY];
            copy(r, height);
            r->source = a->values + a->column_start[column] + a->row_offset[k];
            r->row_scales = a->row_scales + a->first_unknown[other];
            r->column_scales = a->column_scales + column;
            r->target = target + (first - from) * height + a->row_of_block[other];
            r->rows = a->first_unknown[other + 1] - a->first_unknown[other];
            r->columns = min(to, a->first_row[i + 1]) - first;
            r->stride = a->column_start[column + 1] - a->column_start[column];
            for (long j = 0; j < r->columns; j++) __builtin_prefetch(r->source + j * r->stride + r->rows / 2);
        }
    }
    for (int i = 0; i < DELAY; i++) copy(&waiting[i], height);
}

enum { ARRAYS = sizeof(arrays) / sizeof(void *) };

EXPORT unsigned char Java_org_pleat_sparse_VectorEntries_write(
        jni env, void *type, void *list, int row_blocks, int from, int to, double *target) {
    void *handles[ARRAYS];
    union { void *each[ARRAYS]; arrays named; } a;
    int pinned = 0;
    for (int i = 0; i < ARRAYS; i++) handles[i] = GetObjectArrayElement(env)(env, list, i);
    while (pinned < ARRAYS && (a.each[pinned] = GetPrimitiveArrayCritical(env)(env, handles[pinned], 0))) pinned++;
    if (pinned == ARRAYS) write_entries(&a.named, row_blocks, from, to, target);
    for (int i = pinned; i-- > 0;) ReleasePrimitiveArrayCritical(env)(env, handles[i], a.each[i], JNI_ABORT);
    return pinned == ARRAYS;
}

EXPORT unsigned char Java_org_pleat_sparse_VectorEntries_isLentInPlace(jni env, void *type, void *array) {
    void *once = GetPrimitiveArrayCritical(env)(env, array, 0), *twice = GetPrimitiveArrayCritical(env)(env, array, 0);
    if (twice) ReleasePrimitiveArrayCritical(env)(env, array, twice, JNI_ABORT);
    if (once) ReleasePrimitiveArrayCritical(env)(env, array, once, JNI_ABORT);
    return once && once == twice;
}
