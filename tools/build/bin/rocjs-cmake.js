#!/usr/bin/env node
import { tsImport } from 'tsx/esm/api';

await tsImport('../src/cmake.ts', import.meta.url);
