export { CompileError, type CompileOptions, compile } from './compile.js';
export {
  type FuncAttribute,
  type FuncAttributes,
  funcGetAttribute,
  funcGetAttributes,
  Kernel,
  occupancyMaxActiveBlocksPerMultiprocessor,
  occupancyMaxPotentialBlockSize,
  type Signature,
} from './kernel.js';
export {
  type Dim3,
  type KernelArguments,
  type LaunchConfig,
  launchCooperativeKernel,
  launchKernel,
} from './launch.js';
export { moduleLoad, moduleLoadData } from './load.js';
export { Module, moduleGetFunction, moduleGetGlobal, moduleUnload } from './module.js';
export type { KernelArgument, ParameterType } from './parameter-types.js';
export * from './symbols.js';
