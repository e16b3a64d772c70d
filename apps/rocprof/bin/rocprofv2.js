#!/usr/bin/env node
import '../dist/rocprofv2.js';
