#!/usr/bin/env node
import '../dist/rocblas-bench.js';
