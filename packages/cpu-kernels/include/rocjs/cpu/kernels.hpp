// Every kernel that the routine table names.
#pragma once

#include "rocjs/cpu/gemm_ex.hpp"
#include "rocjs/cpu/gemm_ex3.hpp"
#include "rocjs/cpu/level1.hpp"
#include "rocjs/cpu/level2.hpp"
#include "rocjs/cpu/level3.hpp"
#include "rocjs/cpu/solver.hpp"
