/* One evaluator on two threads, as in an OpenMP loop that forgot to clone: each call is right, or refused. */
#include "hostile.h"

#include <sched.h>
#include <stdatomic.h>
#include <unistd.h>

static const double other[20] = {-140, 0, 0, -140, -50, 0, 0, 50, 70, 60, 20, 30, 90, -70, -40, 40, 30, 10, 20, 20};
static fiveparton_amplitudes *amplitudes;
static fiveparton_evaluator *evaluator;

typedef fiveparton_code (*Call)(const double *point, double *value, int32_t *status, fiveparton_message *message);

static fiveparton_code two_loops(const double *point, double *value, int32_t *status, fiveparton_message *message) {
    fiveparton_hard hard = {0};
    const fiveparton_code code = fiveparton_amplitudes_hard(amplitudes, 0, point, 100, &hard, sizeof hard, message);
    *value = hard.leading_colour_two_loop.value, *status = hard.status;
    return code;
}

static fiveparton_code coefficient(const double *point, double *value, int32_t *status, fiveparton_message *message) {
    double values[4] = {0};
    const fiveparton_code code = fiveparton_evaluator_point(evaluator, point, values, 2, NULL, 0, status, message);
    *value = values[0];
    return code;
}

typedef struct {
    Call call;
    const double *point;
    double expected;
} Job;

static atomic_int refused, answered;

static void *run(void *argument) {
    const Job *job = argument;
    while (refused < 20 || answered < 500) {
        fiveparton_message message;
        double value;
        int32_t status = FIVEPARTON_STATUS_DOUBLE;
        const fiveparton_code code = job->call(job->point, &value, &status, &message);
        if (code == FIVEPARTON_OK) {
            assert(value == job->expected && status <= FIVEPARTON_STATUS_RESCUED);
            answered++;
        } else {
            /* The status too, for a host that reads no codes. */
            assert(code == FIVEPARTON_ERROR_BUSY && strstr(message.text, "another thread") && status == FIVEPARTON_STATUS_INVALID);
            refused++;
            sched_yield();
        }
    }
    return NULL;
}

static void share(Call call) {
    Job jobs[2] = {{call, good}, {call, other}};
    pthread_t threads[2];
    refused = answered = 0;
    for (int t = 0; t < 2; t++) assert(!call(jobs[t].point, &jobs[t].expected, &(int32_t){0}, NULL));
    assert(jobs[0].expected != jobs[1].expected);
    for (int t = 0; t < 2; t++) assert(!pthread_create(&threads[t], NULL, run, &jobs[t]));
    for (int t = 0; t < 2; t++) assert(!pthread_join(threads[t], NULL));
}

int main(void) {
    fiveparton_sets *sets;
    alarm(120);
    assert(!fiveparton_amplitudes_new(NULL, &amplitudes, NULL));
    assert(!fiveparton_amplitudes_add_process(amplitudes, (int32_t[]){2, 21, 2, 21, 21}, NULL, &(size_t){0}, NULL));
    assert(!fiveparton_sets_new(&sets, NULL) && !fiveparton_sets_add_builtin(sets, "paper", NULL));
    assert(!fiveparton_evaluator_new(sets, NULL, &evaluator, NULL));
    share(two_loops);
    share(coefficient);
    return 0;
}
