// The exported symbols of the C ABI, and the declarations of what they call.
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
  const call = `rocjs::abi::${name}(${parameters.map((p) => p.name).join(', ')})`;
  // Asking about errors works when nothing else does, and is not itself remembered as one.
  const direct = header === 'errors.h' || returns !== 'hipError_t';
  const result = direct ? call : `rocjs::abi::enter([&] { return ${call}; })`;
  return `${signature(declaration)} { return ${result}; }`;
}

export function exportsSource(all: Declaration[]): string {
  return `#include "abi/entry.hpp"\n${all.map(exported).join('\n')}\n`;
}
