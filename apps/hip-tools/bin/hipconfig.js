#!/usr/bin/env node
import '../dist/hipconfig.js';
