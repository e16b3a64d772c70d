// The handle is rocblas's own, so one serves both packages.
export { createHandle, destroyHandle, getStream, type Handle, setStream } from '@rocjs/rocblas';
