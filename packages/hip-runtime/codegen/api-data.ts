// What tools need to know of the C ABI: a number for each function, and its arguments' layout.
import type { Declaration } from './declarations.js';

/** The structure that holds a function's arguments. */
export function argumentsType({ name }: Declaration): string {
  return `${name}_args_t`;
}

function memberType(type: string): string {
  return type.replace(/^const ([\w ]+)$/, '$1').replace(/\s*const$/, '');
}

function structure(declaration: Declaration): string {
  const members = declaration.parameters.map((p) => `${memberType(p.type)} ${p.name};`);
  return `typedef struct { ${members.join(' ') || 'char unused;'} } ${argumentsType(declaration)};`;
}

/** The public header, which roctracer_hip.h includes. */
export function apiDataHeader(all: Declaration[]): string {
  return `#pragma once
#include <hip/hip_runtime_api.h>
typedef enum hip_api_id_t {
${all.map(({ name }) => `  HIP_API_ID_${name},`).join('\n')}
  HIP_API_ID_NUMBER,
  HIP_API_ID_ANY = 0xffff
} hip_api_id_t;
${all.map(structure).join('\n')}
typedef struct hip_api_data_t {
  uint64_t correlation_id;
  uint32_t phase;
  hipError_t status; /* what the function returned, on exit */
  union {
${all.map((each) => `    ${argumentsType(each)} ${each.name};`).join('\n')}
  } args;
} hip_api_data_t;
`;
}

/** `rocjsHooks`, with its table of functions. */
export function hooksSource(all: Declaration[]): string {
  const parameters: string[] = [];
  const functions = all.map((declaration) => {
    const type = argumentsType(declaration);
    const first = `kParameters + ${parameters.length}`;
    for (const { name, type: own } of declaration.parameters) {
      parameters.push(`  parameter<${memberType(own)}>("${name}", offsetof(${type}, ${name})),`);
    }
    return `  {"${declaration.name}", ${first}, ${declaration.parameters.length}, sizeof(${type})},`;
  });
  return `namespace {
using rocjs::abi::parameter;
constexpr RocjsApiParameter kParameters[] = {
${parameters.join('\n')}
};
constexpr RocjsApiFunction kFunctions[] = {
${functions.join('\n')}
};
constexpr RocjsHooks kHooks{ROCJS_HOOKS_VERSION, HIP_API_ID_NUMBER, kFunctions,
                            &rocjs::device::observer_slot};
}
const RocjsHooks* rocjsHooks() { return &kHooks; }
`;
}
