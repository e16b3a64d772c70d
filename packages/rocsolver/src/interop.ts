// All that generated calls use is rocblas's.
export { type Entry, interop, type Untyped } from '@rocjs/rocblas';
