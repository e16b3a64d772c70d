export * from './driver.js';
export type { Library } from './flags.js';
export * from './lexer.js';
export {
  type Compiler,
  findCompiler,
  includeDirectory,
  libraryDirectory,
  platformDefines,
} from './toolchain.js';
