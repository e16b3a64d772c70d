// Where a case means less on a GPU than on the CPU device.
import { getPlatform } from '@rocjs/hip-runtime';

/** A vendor may choose its kernel by the operands' alignment, and may sum with atomics. */
export const repeatsBitForBit = (): boolean => getPlatform() === 'cpu';

/** Whether an error says that the vendor's library lacks a routine or a type. */
export function isLacking(error: unknown): boolean {
  const status = (error as { status?: string } | undefined)?.status;
  return (status === 'not_supported' || status === 'not_implemented') && getPlatform() !== 'cpu';
}
