import { describe } from './describe.js';

/** The statuses that the runtime reports, by their `hipError_t`, each with its meaning. */
const STATUSES = {
  1: ['invalid_value', 'an argument is out of range'],
  2: ['out_of_memory', 'there is not enough memory'],
  3: ['not_initialized', 'the runtime has not started'],
  9: ['invalid_configuration', "the launch exceeds the device's limits"],
  100: ['no_device', 'there is no device'],
  101: ['invalid_device', 'no device has that number'],
  200: ['invalid_image', 'not a code object'],
  209: ['no_binary_for_gpu', 'the code object is for another device'],
  301: ['file_not_found', 'the file cannot be read'],
  303: ['shared_object_init_failed', 'the code object does not load'],
  304: ['operating_system', 'a system call failed'],
  400: ['invalid_handle', 'a stream or event has been destroyed'],
  401: ['illegal_state', 'the call is not allowed in this state, or inside a host function'],
  500: ['not_found', 'nothing has that name'],
  600: ['not_ready', 'the work has not finished'],
  704: ['peer_access_already_enabled', 'peer access is on already'],
  705: ['peer_access_not_enabled', 'peer access is off'],
  712: ['host_memory_already_registered', 'the memory is registered already'],
  713: ['host_memory_not_registered', 'the memory is not registered'],
  701: ['launch_out_of_resources', 'the kernel declares more shared memory than a block has'],
  710: ['assert', 'an assertion in a kernel failed'],
  719: ['launch_failure', 'queued work failed'],
  720: ['cooperative_launch_too_large', 'the blocks of so large a grid cannot all run at once'],
  801: ['not_supported', 'the device cannot do this'],
  900: [
    'stream_capture_unsupported',
    'the call cannot be captured, since it waits for the stream, allocates, or has a TypedArray ' +
      'operand or a result on the host; the capture is now invalid',
  ],
  901: ['stream_capture_invalidated', 'an earlier call made the capture invalid'],
  902: ['stream_capture_merge', 'the event belongs to another capture; both are now invalid'],
  903: ['stream_capture_unmatched', 'the capture began on another stream'],
  904: ['stream_capture_unjoined', 'the stream has not waited for all that joined its capture'],
  905: ['stream_capture_isolation', 'the event was recorded outside the capture, now invalid'],
  906: [
    'stream_capture_implicit',
    'the null stream would wait for a stream that is being captured',
  ],
  907: ['captured_event', 'the event was recorded in a capture'],
  908: ['stream_capture_wrong_thread', 'the capture began on another thread'],
  910: ['graph_exec_update_failure', 'the graph has changed too much'],
  999: ['unknown', 'the runtime failed'],
} as const;

/** A `hipError_t` in lower case, without its prefix, or hiprtc's `'compilation'`. */
export type HipStatus = (typeof STATUSES)[keyof typeof STATUSES][0] | 'compilation';

let lastStatus: HipStatus | 'success' = 'success';

/** What every function of this package throws. */
export class HipError extends Error {
  override readonly name = 'HipError';

  /** The kind of failure, as HIP classes it. */
  readonly status: HipStatus;

  constructor(status: HipStatus, message: string, options?: ErrorOptions) {
    super(message, options);
    this.status = status;
    if (status !== 'not_ready') lastStatus = status;
  }
}

/** The status of this thread's latest HipError, which stays the latest. */
export function peekAtLastError(): HipStatus | 'success' {
  return lastStatus;
}

/** The status of this thread's latest HipError since the last call. */
export function getLastError(): HipStatus | 'success' {
  const status = lastStatus;
  lastStatus = 'success';
  return status;
}

/** Forgets a failure that the package has dealt with itself. */
export function restoreLastError(status: HipStatus | 'success'): void {
  lastStatus = status;
}

function meaningOf(fn: string, status: unknown): string {
  if (status === 'success') return 'no error';
  if (status === 'compilation') return 'the source does not compile';
  const found = Object.values(STATUSES).find(([name]) => name === status);
  if (found) return found[1];
  const expected = "a HipError's status, or 'success'";
  throw new HipError('invalid_value', `${fn}: status must be ${expected}, got ${describe(status)}`);
}

/** What a status means, in a few words. */
export function getErrorString(status: HipStatus | 'success'): string {
  return meaningOf('getErrorString', status);
}

/** The name that a status has in C, such as `hipErrorOutOfMemory`. */
export function getErrorName(status: HipStatus | 'success'): string {
  meaningOf('getErrorName', status);
  if (status === 'compilation') return 'HIPRTC_ERROR_COMPILATION';
  const words = status.replace(/(?:^|_)(.)/g, (_, first: string) => first.toUpperCase());
  return `${status === 'success' ? 'hip' : 'hipError'}${words}`;
}

/** The status of a `hipError_t`, and its meaning. */
export function statusOf(code: number): readonly [HipStatus, string] {
  return STATUSES[code as keyof typeof STATUSES] ?? STATUSES[999];
}

/** What host functions have thrown lately, by the words in which native code will report it. */
export const thrownByHostFunctions = new Map<string, unknown>();

/** The error for a `hipError_t` that native code returned to the named function. */
export function errorFromCode(functionName: string, code: number, cause = ''): HipError {
  const [status, meaning] = statusOf(code);
  if (cause) {
    const thrown = thrownByHostFunctions.get(cause);
    const options = thrownByHostFunctions.delete(cause) ? { cause: thrown } : undefined;
    return new HipError(status, `${functionName}: queued work failed: ${cause}`, options);
  }
  return new HipError(status, `${functionName}: ${meaning} (HIP error ${code})`);
}
