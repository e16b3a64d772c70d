#!/usr/bin/env node
import '../dist/collectives-bench.js';
