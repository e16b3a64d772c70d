#!/usr/bin/env node
import '../dist/hipcc.js';
