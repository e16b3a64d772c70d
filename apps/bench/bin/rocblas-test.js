#!/usr/bin/env node
import '../dist/rocblas-test.js';
