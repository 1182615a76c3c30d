/* mpi_grid SIDE FILE: writes R(1, x) at the centres of a SIDE x SIDE grid on [-1, 1]^2, as rows of double complex in
 * the machine's byte order. Outside the disc the values are NaN. The file is the same for any number of ranks.
 *
 * Rows are dealt out in turn, since those near the circle cost more. A rank holds one row at a time and writes it
 * itself, so the grid need not fit in memory. */
#include <mpi.h>
#include <qprod.h>
#include <stdio.h>
#include <stdlib.h>

static void require(int condition, const char *complaint) {
    if (condition) return;
    fprintf(stderr, "mpi_grid: %s\n", complaint);
    MPI_Abort(MPI_COMM_WORLD, 1);
}

int main(int argc, char **argv) {
    int rank, ranks;
    MPI_Init(&argc, &argv);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm_size(MPI_COMM_WORLD, &ranks);

    char *end = NULL;
    const long side = argc == 3 ? strtol(argv[1], &end, 10) : 0;
    require(side >= 1 && side <= 10000000 && *end == '\0', "usage: mpi_grid SIDE FILE, with SIDE from 1 to 10000000");
    const qprod_complex t = {1, 0};
    const MPI_Offset row_bytes = side * (MPI_Offset)sizeof t;
    qprod_complex *row = malloc((size_t)row_bytes);
    require(row != NULL, "out of memory");

    MPI_File file;
    int error = MPI_File_open(MPI_COMM_WORLD, argv[2], MPI_MODE_CREATE | MPI_MODE_WRONLY, MPI_INFO_NULL, &file);
    require(error == MPI_SUCCESS, "cannot open the file");
    MPI_File_set_errhandler(file, MPI_ERRORS_ARE_FATAL);
    MPI_File_set_size(file, side * row_bytes);

    for (long i = rank; i < side; i += ranks) {
        for (long j = 0; j < side; j++) {
            row[j].re = (double)(2 * j + 1 - side) / side;
            row[j].im = (double)(2 * i + 1 - side) / side;
        }
        qprod_R_array((size_t)side, &t, 0, row, 1, row, NULL, NULL, 1);
        MPI_File_write_at(file, i * row_bytes, row, (int)(2 * side), MPI_DOUBLE, MPI_STATUS_IGNORE);
    }

    MPI_File_close(&file);
    free(row);
    MPI_Finalize();
    return 0;
}
