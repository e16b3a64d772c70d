export * from './driver.js';
export { type DecodedSource, decode } from './encoding.js';
export type { Library } from './flags.js';
export * from './lexer.js';
export {
  compileSource,
  type Outcome,
  type SourceRequest,
} from './runtime-compile/compile-source.js';
export { serveHiprtc } from './runtime-compile/serve.js';
export {
  type Compiler,
  findCompiler,
  includeDirectory,
  libraryDirectory,
  platformDefines,
} from './toolchain.js';
