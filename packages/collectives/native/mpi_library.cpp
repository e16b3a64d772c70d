#include "mpi_library.hpp"

#include <stdexcept>

#include "os.hpp"

namespace rocjs::collectives {
namespace {

void* open_first(const std::vector<std::string>& files) {
  std::string reasons;
  for (const std::string& file : files) {
    std::string reason;
    if (void* library = os::open_library(file, reason)) return library;
    reasons += (reasons.empty() ? "" : "; ") + reason;
  }
  throw std::runtime_error(reasons);
}

void* symbol_of(void* library, const char* name) {
  if (void* address = os::find_symbol(library, name)) return address;
  throw std::runtime_error(std::string("the library has no ") + name);
}

}  // namespace

MpiLibrary::MpiLibrary(const std::vector<std::string>& files) {
  void* library = open_first(files);
  const auto bind = [&]<typename Function>(Function& function, const char* name) {
    function = reinterpret_cast<Function>(symbol_of(library, name));
  };
#define ROCJS_BIND(name) bind(name, "MPI_" #name)
  ROCJS_BIND(Init_thread);
  ROCJS_BIND(Finalize);
  ROCJS_BIND(Abort);
  ROCJS_BIND(Comm_rank);
  ROCJS_BIND(Comm_size);
  ROCJS_BIND(Op_create);
  ROCJS_BIND(Isend);
  ROCJS_BIND(Irecv);
  ROCJS_BIND(Recv);
  ROCJS_BIND(Iprobe);
  ROCJS_BIND(Test);
  ROCJS_BIND(Ibarrier);
  ROCJS_BIND(Bcast);
  ROCJS_BIND(Reduce);
  ROCJS_BIND(Allreduce);
  ROCJS_BIND(Reduce_scatter);
  ROCJS_BIND(Allgatherv);
  ROCJS_BIND(Alltoallv);
#undef ROCJS_BIND

  const bool open_mpi = os::find_symbol(library, "ompi_mpi_comm_world") != nullptr;
  // Any other ABI would take MPICH's numbers for addresses. MPICH's mpi.h refers to this function.
  if (!open_mpi && os::find_symbol(library, "MPIR_Dup_fn") == nullptr) {
    throw std::runtime_error("the library has the ABI of neither Open MPI nor MPICH");
  }
  const auto handle = [&](const char* object, Handle number) {
    return open_mpi ? reinterpret_cast<Handle>(symbol_of(library, object)) : number;
  };
  world = handle("ompi_mpi_comm_world", 0x44000000);
  sum = handle("ompi_mpi_op_sum", 0x58000003);
  product = handle("ompi_mpi_op_prod", 0x58000004);
  f32 = handle("ompi_mpi_float", 0x4c00040a);
  f64 = handle("ompi_mpi_double", 0x4c00080b);
  u8 = handle("ompi_mpi_uint8_t", 0x4c00013b);
  u16 = handle("ompi_mpi_uint16_t", 0x4c00023c);
  u32 = handle("ompi_mpi_uint32_t", 0x4c00043d);
  u64 = handle("ompi_mpi_uint64_t", 0x4c00083e);
  cf64 = handle("ompi_mpi_c_double_complex", 0x4c001041);
  in_place = reinterpret_cast<void*>(std::intptr_t{open_mpi ? 1 : -1});
  no_status = reinterpret_cast<void*>(std::intptr_t{open_mpi ? 0 : 1});
  any_source = open_mpi ? -1 : -2;
}

}  // namespace rocjs::collectives
