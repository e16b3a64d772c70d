// The exported symbols of the C ABI, and the declarations of what they call.
import { argumentsType, hooksSource } from './api-data.js';
import type { Declaration } from './declarations.js';

function signature({ returns, name, parameters }: Declaration): string {
  return `${returns} ${name}(${parameters.map((p) => `${p.type} ${p.name}`).join(', ')})`;
}

export function implementationsHeader(all: Declaration[]): string {
  return `#pragma once
#include <hip/hip_runtime_api.h>
namespace rocjs::abi {
${all.map((declaration) => `${signature(declaration)};`).join('\n')}
}
`;
}

function exported(declaration: Declaration): string {
  const { header, returns, name, parameters } = declaration;
  const names = parameters.map((p) => p.name).join(', ');
  const call = `rocjs::abi::${name}(${names})`;
  // Asking about errors works when nothing else does, and is not itself remembered as one.
  // hipGetDeviceCount has an answer too when there is no device, and enters by itself.
  const direct = header === 'errors.h' || returns !== 'hipError_t' || name === 'hipGetDeviceCount';
  const result = direct ? call : `rocjs::abi::enter([&] { return ${call}; })`;
  const seen = `HIP_API_ID_${name}, ${argumentsType(declaration)}{${names}}`;
  return `${signature(declaration)} {
  return rocjs::abi::observed(${seen}, [&] { return ${result}; });
}`;
}

export function exportsSource(all: Declaration[]): string {
  return `#include "abi/entry.hpp"
#include "abi/observed.hpp"
${all.map(exported).join('\n')}
${hooksSource(all)}`;
}
