/* Programs whose structs are those of an older or a later header. */
#include "hostile.h"

enum { COUNT = 3, ROOM = 2048, UNTOUCHED = 0x55 };

static fiveparton_amplitudes *amplitudes;
static double momenta[COUNT][20];

/* Fills `count` structs: one by the call for a point, and more by that for a batch. */
static fiveparton_code call(int32_t kind, size_t count, void *results, size_t size) {
    const size_t processes[COUNT] = {0, 1, 0};
    const double scales[COUNT] = {10, 20, 30};
    if (kind == FIVEPARTON_RESULT_HARD)
        return count == 1 ? fiveparton_amplitudes_hard(amplitudes, 0, good, 10, results, size, &message)
                          : fiveparton_amplitudes_hard_batch(amplitudes, count, processes, momenta[0], scales, 1, results, size, &message);
    if (kind == FIVEPARTON_RESULT_CORRELATED_BORNS)
        return count == 1 ? fiveparton_amplitudes_correlated_borns(amplitudes, 0, good, results, size, &message)
                          : fiveparton_amplitudes_correlated_borns_batch(amplitudes, count, processes, momenta[0], results, size, &message);
    return count == 1 ? fiveparton_amplitudes_remainders(amplitudes, good, 10, results, count + 1, size, &message)
                      : fiveparton_amplitudes_remainders_batch(amplitudes, count, momenta[0], scales, results, count, size, &message);
}

static void check(int32_t kind, size_t ours, size_t count) {
    _Alignas(double) unsigned char expected[ROOM], found[ROOM];
    size_t known;
    assert(!fiveparton_result_size(kind, &known, NULL) && known == ours && !call(kind, count, expected, known));
    for (size_t size = 24; size <= known + 32; size += 8) {
        const size_t common = size < known ? size : known;
        memset(found, UNTOUCHED, ROOM);
        assert(!call(kind, count, found, size));
        for (size_t r = 0; r < count; r++) {
            const unsigned char *record = found + r * size, *right = expected + r * known;
            /* Bytes 4 to 7 are padding. */
            assert(!memcmp(record, &(int32_t){FIVEPARTON_STATUS_DOUBLE}, 4) && !memcmp(record + 8, right + 8, common - 8));
            for (size_t place = common; place < size; place += 8) {
                double later;
                memcpy(&later, record + place, sizeof later);
                assert(isnan(later));
            }
        }
        for (size_t place = count * size; place < ROOM; place++) assert(found[place] == UNTOUCHED);
    }
    FAILS(call(kind, count, found, 0), ARGUMENT, "`result_size` is 0");
    FAILS(call(kind, count, found, sizeof(void *)), ARGUMENT, "`result_size`");
    FAILS(call(kind, count, found, known + 4), ARGUMENT, "`result_size`");
    FAILS(call(kind, count, found, SIZE_MAX - 7), ARGUMENT, "impossible length");
}

int main(void) {
    size_t number;
    for (int p = 0; p < COUNT; p++) memcpy(momenta[p], good, sizeof good);
    assert(!fiveparton_amplitudes_new(NULL, &amplitudes, NULL) && !fiveparton_amplitudes_add_remainder(amplitudes, "ggggg/mpmpp", NULL));
    assert(!fiveparton_amplitudes_add_process(amplitudes, (int32_t[]){2, 21, 2, 21, 21}, NULL, &number, NULL));
    assert(!fiveparton_amplitudes_add_process(amplitudes, (int32_t[]){2, 1, 2, 1, 21}, NULL, &number, NULL));
    for (size_t count = 1; count <= COUNT; count++) {
        check(FIVEPARTON_RESULT_HARD, sizeof(fiveparton_hard), count);
        check(FIVEPARTON_RESULT_CORRELATED_BORNS, sizeof(fiveparton_correlated_borns), count);
        check(FIVEPARTON_RESULT_REMAINDERS, sizeof(fiveparton_remainders), count);
    }
    FAILS(fiveparton_result_size(99, &number, &message), ARGUMENT, "no kind of result 99");
    fiveparton_amplitudes_free(amplitudes);
    return 0;
}
