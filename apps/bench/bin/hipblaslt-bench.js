#!/usr/bin/env node
import '../dist/hipblaslt-bench.js';
