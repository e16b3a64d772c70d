// Every function and constant that the backends take from a vendor, read from their own tables.

import {
  type BlasVendor,
  type CEnum,
  cublasVendor,
  formsOf,
  precisionsIn,
  prototypeOf,
  rocblasVendor,
  routines,
  solverRoutines,
} from '@rocjs/blas-spec';
import { DEVICE_ATTRIBUTES } from '../../../packages/hip-runtime/src/generated/device-attributes.js';
import type { Constant } from '../../../packages/hip-runtime/src/gpu/prototype.js';
import * as own from '../../../packages/hip-runtime/src/gpu/runtime-constants.js';
import {
  compilerPrototypes,
  runtimePrototypes,
} from '../../../packages/hip-runtime/src/gpu/runtime-functions.js';
import { ltVendor } from '../../../packages/hipblaslt/src/gpu/vendors.js';
import { PROTOTYPES as roctx } from '../../../packages/roctx/src/vendor.js';
import type { Vendor } from './headers.js';
import { passedThrough } from './passed-through.js';

/** The prototypes of one library, and the constants that go with them. */
export interface Bindings {
  prototypes: string[];
  constants: Constant[];
}

function blas(vendor: BlasVendor): Bindings {
  const modes = Object.values(vendor.modes);
  const enums = new Set<CEnum>(modes);
  const prototypes = new Set([
    ...Object.values(vendor.handle),
    ...modes.map(({ setter, name }) => `${setter}(ptr, enum:${name})`),
  ]);
  for (const routine of [...routines, ...solverRoutines]) {
    for (const form of formsOf(routine)) {
      for (const precision of precisionsIn(routine, form)) {
        const call = vendor.callFor(routine, precision, form);
        if (!call) continue;
        for (const width of ['narrow', 'wide'] as const)
          prototypes.add(prototypeOf(call, width) ?? '');
        for (const { enumeration } of call.parameters) if (enumeration) enums.add(enumeration);
      }
    }
  }
  const statuses = vendor.statuses.map(([name, value]): Constant => [name, value]);
  return {
    prototypes: [...prototypes].filter(Boolean),
    constants: [...[...enums].flatMap(({ values }) => Object.values(values)), ...statuses],
  };
}

/** `hipDeviceAttribute_t`'s enumerators by our names, which have lost their capitals. */
function hipAttributes(header: string): Constant[] {
  const enumerators = header.match(/\bhipDeviceAttribute[A-Z]\w*/g) ?? [];
  const plain = (name: string) => name.replace(/^hipDeviceAttribute|_/g, '').toLowerCase();
  return Object.entries(DEVICE_ATTRIBUTES).flatMap(([name, value]): Constant[] => {
    // Those that a version lacks are strings, structs, or newer than it.
    const enumerator = enumerators.find((each) => plain(each) === plain(name));
    return enumerator ? [[enumerator, value]] : [];
  });
}

/** `header` is the text of the vendor's headers. */
export function runtimeBindings(vendor: Vendor, header: string): Bindings {
  const prefix = vendor === 'amd' ? 'hip' : 'cuda';
  const nodeTypes = Object.entries(own.NODE_TYPES).map(
    ([name, [value]]): Constant => [`${prefix}GraphNodeType${name}`, value],
  );
  const tables =
    vendor === 'amd'
      ? [...Object.values(own.HIP_PROPERTIES), ...hipAttributes(header)]
      : [
          ...Object.values(own.CUDA_FLAGS),
          ...own.CUDA_PEER_ATTRIBUTES,
          ...Object.values(own.CUDA_ATTRIBUTES),
        ];
  return {
    prototypes: [...runtimePrototypes(vendor).values(), ...compilerPrototypes(vendor).values()],
    constants: [...tables, ...nodeTypes, ...passedThrough(vendor)],
  };
}

export function allBindings(vendor: Vendor, header: string): Bindings {
  const lt = ltVendor(vendor);
  const parts: Bindings[] = [
    runtimeBindings(vendor, header),
    blas(vendor === 'amd' ? rocblasVendor() : cublasVendor()),
    {
      prototypes: [...Object.values(lt.prototypes), ...(vendor === 'amd' ? roctx : [])],
      constants: Object.values(lt.enums).flatMap((values) => Object.values(values)),
    },
  ];
  return {
    prototypes: parts.flatMap(({ prototypes }) => prototypes),
    constants: parts.flatMap(({ constants }) => constants),
  };
}
