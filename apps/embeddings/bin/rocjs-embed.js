#!/usr/bin/env node
import '../dist/rocjs-embed.js';
