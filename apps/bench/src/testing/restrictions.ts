import { getPlatform } from '@rocjs/hip-runtime';
import type { Case } from '../case/case.js';

/** Whether a field of bit flags, given by name or by number, includes the one called `name`. */
function includes(value: Case[string], name: string, bit: number): boolean {
  if (typeof value === 'number') return (value & bit) !== 0;
  return typeof value !== 'string' || value === name || value.startsWith('ALL');
}

/** Why a case is not to be run here, if it is not. Every platform takes the AMD backend's cases. */
export function restriction(input: Case): string | undefined {
  const [system, bit] = process.platform === 'win32' ? ['WINDOWS', 2] : ['LINUX', 1];
  if (input.category === 'known_bug') return 'known bug';
  if (!includes(input.os_flags, system, bit)) return 'for another system (os_flags)';
  const isForNvidia = getPlatform() === 'nvidia' && includes(input.backend_flags, 'NVIDIA', 2);
  if (!isForNvidia && !includes(input.backend_flags, 'AMD', 1))
    return 'for another backend (backend_flags)';
  // gemm_ex3's cases name a GPU only because others lack its types.
  if (input.gpu_arch && !input.function.includes('_ex3')) return 'for a particular GPU (gpu_arch)';
  if (input.function.endsWith('_internal_interfaces')) return "tests upstream's private API";
  return undefined;
}
