// How a product's output is divided between threads.
#pragma once

#include "gemm/kernel.hpp"

namespace rocjs::cpu {

// The output is cut into rows x columns parts. choose_grid gives each thread one at most.
struct Grid {
  Index rows;
  Index columns;
  // Whether the parts last long enough for threads that finish early to help the others.
  bool share = false;
};

// The grid that should finish first. It leaves threads out when they would not repay their start.
Grid choose_grid(const Kernel& kernel, Index m, Index n, Index k, int threads);

// Cuts each part of a grid further, until its sums take about 4 MiB at most and suit the caches.
Grid bound_parts(const Kernel& kernel, const Caches& caches, Index m, Index n, Grid grid);

// Part `index` of `size` cut into `parts` that start on multiples of `unit`, as evenly as can be.
Range split(Index size, Index unit, Index parts, Index index);

// A triangle is cut only between columns.
Grid choose_triangle_grid(const Kernel& kernel, Index n, Index k, int threads);

struct Rectangle {
  Range rows;
  Range columns;
};

// The rectangle around part `index` of a triangle that is cut into `parts` of about equal area.
Rectangle split_triangle(const Kernel& kernel, Fill uplo, Index n, Index parts, Index index);

}  // namespace rocjs::cpu
