// The system's MPI, bound at run time. Open MPI's handles are the addresses of its objects, and
// MPICH's (with Intel MPI, MVAPICH and Cray's) are fixed ints. Both travel in one register, so one
// set of signatures serves; a handle that MPI writes must start as 0.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace rocjs::collectives {

struct MpiLibrary {
  using Handle = std::uintptr_t;
  using UserFunction = void(void* term, void* total, int* count, void* type);

  // Loads the first of the files that it can. Throws if there is none.
  explicit MpiLibrary(const std::vector<std::string>& files);

  Handle world, sum, product;
  Handle f32, f64, u8, u16, u32, u64, cf64;
  void* in_place;
  void* no_status;
  int any_source;

  int (*Init_thread)(int*, char***, int required, int* provided);
  int (*Finalize)();
  int (*Abort)(Handle comm, int code);
  int (*Comm_rank)(Handle comm, int*);
  int (*Comm_size)(Handle comm, int*);
  int (*Op_create)(UserFunction*, int commutes, Handle* op);
  int (*Isend)(const void*, int, Handle type, int to, int tag, Handle comm, Handle* request);
  int (*Irecv)(void*, int, Handle type, int from, int tag, Handle comm, Handle* request);
  int (*Recv)(void*, int, Handle type, int from, int tag, Handle comm, void* status);
  int (*Iprobe)(int from, int tag, Handle comm, int* found, void* status);
  int (*Test)(Handle* request, int* done, void* status);
  int (*Ibarrier)(Handle comm, Handle* request);
  int (*Bcast)(void*, int, Handle type, int root, Handle comm);
  int (*Reduce)(const void*, void*, int, Handle type, Handle op, int root, Handle comm);
  int (*Allreduce)(const void*, void*, int, Handle type, Handle op, Handle comm);
  int (*Reduce_scatter)(const void*, void*, const int*, Handle type, Handle op, Handle comm);
  int (*Allgatherv)(const void*, int, Handle, void*, const int*, const int*, Handle, Handle comm);
  int (*Alltoallv)(const void*, const int*, const int*, Handle, void*, const int*, const int*,
                   Handle, Handle comm);
};

}  // namespace rocjs::collectives
