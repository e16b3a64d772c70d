#!/usr/bin/env node
import '../dist/hipblaslt-test.js';
