/* Reads problems, and prints a status and an answer for each. Arrays have their exact size, for the sanitizer to guard. */
#define LIEGEN_INTERNAL
#include <stdio.h>
#include <stdlib.h>

#include "liegen_runtime.h"

static void read_matrix(double *given, int count) {
    for (int k = 0; k < count; k++) {
        if (scanf("%lf", &given[k]) != 1) exit(1);
    }
}

static void print(liegen_status status, const double *result, int count) {
    printf("%s", liegen_status_name(status));
    for (int k = 0; k < count && liegen_advanced(status); k++) printf(" %.17g", result[k]);
    puts("");
}

static void filter(int n, int wishes, int constraints, int barriers) {
    const liegen_filter_shape shape = {n, wishes, 0, constraints, barriers};
    int hard = constraints + barriers, rows = wishes + hard;
    int wide = n + (constraints > barriers ? constraints : barriers);
    double given[(rows + 1) * (n + 1)], result[n], active[rows], reals[LIEGEN_FILTER_REALS(n, rows, wide, hard)];
    int ints[LIEGEN_FILTER_INTS(n, rows, wide, hard)];
    read_matrix(given, (rows + 1) * (n + 1));
    print(liegen_solve_filter(&shape, given, result, active, reals, ints), result, n);
}

static void linear(int n) {
    double given[n * (n + 1)], result[n], reals[LIEGEN_LINEAR_REALS(n)];
    int ints[LIEGEN_LINEAR_INTS(n)];
    read_matrix(given, n * (n + 1));
    print(liegen_solve_linear(n, 1, given, result, reals, ints), result, n);
}

static void allocation(int rows, int columns) {
    double given[rows * columns], result[columns * columns], reals[LIEGEN_ALLOCATION_REALS(columns)];
    read_matrix(given, rows * columns);
    print(liegen_solve_allocation(rows, columns, given, result, reals), result, rows * columns);
}

int main(void) {
    char kind;
    int a, b, c, d;
    while (scanf(" %c %d %d %d %d", &kind, &a, &b, &c, &d) == 5) {
        if (kind == 'f') filter(a, b, c, d);
        if (kind == 'l') linear(a);
        if (kind == 'a') allocation(a, b);
    }
    return 0;
}
