/* Checks for the tests in C. They print only failures, so any other output is the library's. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <radialflow.h>

enum { ROOM = 24576 };

static int failures;
static char message[RF_MESSAGE_SIZE];
#define MESSAGE message, RF_MESSAGE_SIZE

static void expect(int holds, int line, const char *claim)
{
    if (holds) return;
    fprintf(stderr, "line %d: %s\n", line, claim);
    failures++;
}

#define EXPECT(claim) expect((claim) != 0, __LINE__, #claim)
#define OK(call) EXPECT((call) == RF_OK)

static int starts_with(const char *text, const char *start)
{
    if (strncmp(text, start, strlen(start)) == 0) return 1;
    fprintf(stderr, "the message is \"%s\"\n", text);
    return 0;
}

typedef struct {
    double values[ROOM];
} Snapshot;

static Snapshot snapshot_of(rf_solver *solver)
{
    Snapshot snapshot = {{0.0}};
    if (rf_snapshot_size(solver) > ROOM) abort();
    OK(rf_snapshot(solver, snapshot.values, rf_snapshot_size(solver)));
    return snapshot;
}

static int is_at(rf_solver *solver, const Snapshot *snapshot)
{
    Snapshot now = snapshot_of(solver);
    return memcmp(&now, snapshot, sizeof now) == 0;
}

/* One for all refusals: under a sanitizer, a copy in each would overflow the stack. */
static Snapshot before_refusal;

static void remember(rf_solver *solver)
{
    before_refusal = snapshot_of(solver);
}

/* The call on `solver` is refused with this message, and changes nothing. */
#define REFUSED(call, start)                            \
    do {                                                \
        remember(solver);                               \
        EXPECT((call) == RF_INPUT_ERROR);               \
        EXPECT(starts_with(rf_message(solver), start)); \
        EXPECT(is_at(solver, &before_refusal));         \
    } while (0)

/* The creation of `solver` is refused with this message, and leaves NULL there. */
#define NOT_CREATED(call, start)                  \
    do {                                          \
        rf_solver *solver = (void *)&failures;    \
        EXPECT((call) == RF_INPUT_ERROR);         \
        EXPECT(starts_with(message, start));      \
        EXPECT(solver == NULL);                   \
    } while (0)
