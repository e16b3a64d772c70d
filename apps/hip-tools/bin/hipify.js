#!/usr/bin/env node
import '../dist/hipify.js';
