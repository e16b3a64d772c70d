// allreduce BYTES CALLS: the median time, in microseconds, of the slowest rank's MPI_Allreduce.
// It is timed as collectives-bench times ours.
#include <mpi.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { kColdCalls = 5 };

static int ascending(const void* a, const void* b) {
  const double difference = *(const double*)a - *(const double*)b;
  return (difference > 0) - (difference < 0);
}

int main(int argc, char** argv) {
  if (argc != 3) return 2;
  const int count = atoi(argv[1]) / (int)sizeof(float);
  const int calls = atoi(argv[2]);
  int rank = 0;
  MPI_Init(&argc, &argv);
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  float* original = malloc(count * sizeof(float));
  float* data = malloc(count * sizeof(float));
  double* times = malloc(calls * sizeof(double));
  for (int i = 0; i < count; ++i) original[i] = (float)(rank + i % 97);
  for (int call = -kColdCalls; call < calls; ++call) {
    memcpy(data, original, count * sizeof(float));
    MPI_Barrier(MPI_COMM_WORLD);
    const double start = MPI_Wtime();
    MPI_Allreduce(MPI_IN_PLACE, data, count, MPI_FLOAT, MPI_SUM, MPI_COMM_WORLD);
    double time = MPI_Wtime() - start;
    MPI_Allreduce(MPI_IN_PLACE, &time, 1, MPI_DOUBLE, MPI_MAX, MPI_COMM_WORLD);
    if (call >= 0) times[call] = time;
  }
  qsort(times, calls, sizeof(double), ascending);
  if (rank == 0) printf("%f\n", times[calls / 2] * 1e6);
  return MPI_Finalize();
}
