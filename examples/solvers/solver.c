/* The best of many random peelings. Reads `tail head weight` lines, and prints a vertex a line.
 *
 *     cc -O2 -o solver examples/solvers/solver.c
 *     certify gate --run './solver {graph}'
 */
#include <stdio.h>
#include <stdlib.h>

enum { TRIES = 100 };

typedef struct {
    int tail, head;
    double weight;
} Arc;

static void *resized(void *memory, size_t bytes) {
    memory = realloc(memory, bytes);
    if (!memory) {
        perror("solver");
        exit(1);
    }
    return memory;
}

/* Peel in a random order. Writes the two-block order, and returns its surplus. */
static double peel(const Arc *arcs, int arc_count, int size, int *order) {
    int *peeling = resized(NULL, size * sizeof(int)), *place = resized(NULL, size * sizeof(int));
    double *gain = resized(NULL, size * sizeof(double)), surplus = 0;
    for (int vertex = 0; vertex < size; vertex++) {
        int other = rand() % (vertex + 1);
        peeling[vertex] = other == vertex ? vertex : peeling[other];
        peeling[other] = vertex;
        gain[vertex] = 0;
    }
    for (int row = 0; row < size; row++) place[peeling[row]] = row;
    for (const Arc *arc = arcs; arc < arcs + arc_count; arc++) {
        if (place[arc->tail] < place[arc->head]) gain[arc->tail] += arc->weight;
        if (place[arc->head] < place[arc->tail]) gain[arc->head] -= arc->weight;
    }
    for (int row = 0, first = 0, last = size - 1; row < size; row++) {
        int vertex = peeling[row];
        order[gain[vertex] >= 0 ? first++ : last--] = vertex;
        surplus += gain[vertex] >= 0 ? gain[vertex] : -gain[vertex];
    }
    free(peeling), free(place), free(gain);
    return surplus;
}

int main(int argc, char **argv) {
    FILE *file = argc > 1 ? fopen(argv[1], "r") : stdin;
    if (!file) {
        perror(argv[1]);
        return 1;
    }
    Arc arc, *arcs = NULL;
    int arc_count = 0, room = 0, size = 1;
    while (fscanf(file, "%d %d %lf", &arc.tail, &arc.head, &arc.weight) == 3) {
        if (arc_count == room) arcs = resized(arcs, (room = 2 * room + 16) * sizeof(Arc));
        arcs[arc_count++] = arc;
        if (arc.tail >= size) size = arc.tail + 1;
        if (arc.head >= size) size = arc.head + 1;
    }

    int *best = resized(NULL, size * sizeof(int)), *order = resized(NULL, size * sizeof(int));
    double best_surplus = -1;
    for (int try = 0; try < TRIES; try++) {
        double surplus = peel(arcs, arc_count, size, order);
        if (surplus > best_surplus) {
            int *spare = best;
            best = order, order = spare, best_surplus = surplus;
        }
    }
    for (int place = 0; place < size; place++) printf("%d\n", best[place]);
    free(arcs), free(best), free(order);
    return 0;
}
