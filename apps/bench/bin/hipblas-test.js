#!/usr/bin/env node
import '../dist/hipblas-test.js';
