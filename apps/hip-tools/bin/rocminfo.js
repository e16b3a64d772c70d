#!/usr/bin/env node
import '../dist/rocminfo.js';
