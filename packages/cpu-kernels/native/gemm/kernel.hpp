// The interface between the GEMM driver, which is compiled once and knows no element type, and the
// kernels, which are compiled for each ISA. Strides count elements.
//
// Both factors are seen as rows by depth: A is m x k and B is n x k, the transpose of the BLAS's
// op(B). One packer and one panel layout then serve both.
#pragma once

#include "element.hpp"
#include "rocjs/cpu/context.hpp"

namespace rocjs::cpu {

// Element (i, p) is data[i * row_stride + p * depth_stride]. One of the strides is 1.
struct View {
  const void* data;
  Index row_stride;
  Index depth_stride;
  bool conjugate;
};

struct Range {
  Index begin;
  Index size;
};

// Copies part of a factor into panels of w rows, where w is the kernel's mr for A and nr for B.
// Element (i, p) of the part goes to panels[(i / w * depth.size + p) * w + i % w]. The packer may
// write anything to the rows that pad the last panel. It is told where the part lies in the whole,
// so that it can tell which side of a diagonal an element is on.
using Packer = void (*)(const View& source, Range rows, Range depth, void* panels);

// A factor as a kernel reads it, packed or in place. Element (i, p) is
// data[i / w * panel_stride + i % w * row_stride + p * depth_stride]. For A, row_stride is 1.
struct Panels {
  const void* data;
  Index row_stride;
  Index depth_stride;
  Index panel_stride;
};

// D = alpha A B^T + beta C, with C and D column-major. C may be D, and is not read if beta is 0.
struct Update {
  const void* alpha;
  const void* beta;
  const void* c;
  Index ldc;
  void* d;
  Index ldd;
};

// One call of a kernel. No size is 0.
struct Block {
  Index m;
  Index n;
  Index k;
  Panels a;
  Panels b;
  Update update;
  // If not null, room for the kernel to pack A into while it first reads it.
  void* a_buffer;
};

struct ThinKernels;

struct Kernel {
  // What the packers read. The kernel itself reads it only if it is also the type of the sums.
  Type type;
  Isa isa;
  // Of a sum, and so of an element of C and D and of a scalar.
  Index element_bytes;
  // Of an element in a panel.
  Index packed_bytes;
  // How many steps in k lie side by side in a panel, the last group filled up with zeros. To the
  // kernel a group is one element: Block::k and the strides of Panels count groups.
  Index depth_group;
  // Whether it takes only packed factors, writes whole tiles past m and n, and ignores alpha and
  // any beta but 0 and 1. Such a kernel needs an output stage. So does one with groups.
  bool whole_tiles;
  // The tile that is held in registers.
  Index mr;
  Index nr;
  // The beta with which a block adds to the blocks before it in k.
  const void* one;
  // Sums over k in order, so an element's bits depend on neither m, n, its place nor the strides.
  void (*multiply)(const Block& block);
  Packer pack_a;
  Packer pack_b;
  // The Feature bits that it needs.
  u32 features = 0;
  // Null if the type has none.
  const ThinKernels* thin = nullptr;
};

// How many sums one vector holds.
constexpr Index sums_per_vector(const Kernel& kernel) {
  const Index bytes = kernel.isa == Isa::kAvx512 ? 64 : kernel.isa == Isa::kAvx2 ? 32 : 16;
  return bytes / kernel.element_bytes;
}

}  // namespace rocjs::cpu
