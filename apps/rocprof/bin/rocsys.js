#!/usr/bin/env node
import '../dist/rocsys.js';
