#!/usr/bin/env node
import '../dist/hipblas-bench.js';
