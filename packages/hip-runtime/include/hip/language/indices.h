// The built-in variables, which are thread-locals of the device library.
#ifndef ROCJS_HIP_LANGUAGE_INDICES_H_
#define ROCJS_HIP_LANGUAGE_INDICES_H_

#include <hip/library/vectors.h>
#include <rocjs/kernel_abi.h>

namespace rocjs::language {

template <class Component>
struct Index {
  Component x, y, z;

  operator dim3() const { return dim3(x, y, z); }
  operator uint3() const { return uint3(+x, +y, +z); }
};

// The loop over a block's threads vectorises only if the compiler can tell that a kernel's stores
// leave the loop's own variables alone. So those that change have types which no program's data
// has, and the others are const. The translator turns threadIdx.x back into a plain unsigned.
enum Coordinate : unsigned {};
enum class Waited : unsigned { kNo };

#pragma GCC visibility push(default)
extern __thread RocjsBlock* const block asm("rocjsBlock");
extern __thread Waited waited asm("rocjsHasWaited");
#pragma GCC visibility pop

}  // namespace rocjs::language

#pragma GCC visibility push(default)
extern __thread rocjs::language::Index<rocjs::language::Coordinate> threadIdx asm("rocjsThreadIdx");
extern __thread const rocjs::language::Index<unsigned> blockIdx asm("rocjsBlockIdx");
extern __thread const rocjs::language::Index<unsigned> blockDim asm("rocjsBlockDim");
extern __thread const rocjs::language::Index<unsigned> gridDim asm("rocjsGridDim");
#pragma GCC visibility pop

inline constexpr int warpSize = ROCJS_WARP_SIZE;

#define hipThreadIdx_x (+::threadIdx.x)
#define hipThreadIdx_y (+::threadIdx.y)
#define hipThreadIdx_z (+::threadIdx.z)
#define hipBlockIdx_x (+::blockIdx.x)
#define hipBlockIdx_y (+::blockIdx.y)
#define hipBlockIdx_z (+::blockIdx.z)
#define hipBlockDim_x (+::blockDim.x)
#define hipBlockDim_y (+::blockDim.y)
#define hipBlockDim_z (+::blockDim.z)
#define hipGridDim_x (+::gridDim.x)
#define hipGridDim_y (+::gridDim.y)
#define hipGridDim_z (+::gridDim.z)

namespace rocjs::language {

inline unsigned thread_rank() {
  return (threadIdx.z * blockDim.y + threadIdx.y) * blockDim.x + threadIdx.x;
}

}  // namespace rocjs::language

#endif  // ROCJS_HIP_LANGUAGE_INDICES_H_
