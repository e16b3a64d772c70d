import { frameLayout, slotOffset } from '@rocjs/blas-spec';

/** This thread's frame, laid out as `frameLayout` says. */
export const frame = new Float64Array(slotOffset(frameLayout.maxArguments));
