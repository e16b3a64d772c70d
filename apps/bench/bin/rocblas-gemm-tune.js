#!/usr/bin/env node
import '../dist/rocblas-gemm-tune.js';
