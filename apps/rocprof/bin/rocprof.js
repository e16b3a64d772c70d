#!/usr/bin/env node
import '../dist/rocprof.js';
