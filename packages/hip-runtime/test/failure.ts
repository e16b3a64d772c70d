import { HipError } from '@rocjs/hip-runtime';

/** The HipError that `action` throws, as "status | message". */
export function failure(action: () => unknown): string {
  try {
    action();
  } catch (error) {
    if (error instanceof HipError) return `${error.status} | ${error.message}`;
    throw error;
  }
  return 'nothing was thrown';
}
