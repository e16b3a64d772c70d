/** The statuses that the runtime reports, by their `hipError_t`, each with its meaning. */
const STATUSES = {
  1: ['invalid_value', 'an argument is out of range'],
  2: ['out_of_memory', 'there is not enough memory'],
  3: ['not_initialized', 'the runtime has not started'],
  100: ['no_device', 'there is no device'],
  101: ['invalid_device', 'no device has that number'],
  400: ['invalid_handle', 'a stream or event has been destroyed'],
  401: ['illegal_state', 'the call is not allowed in this state'],
  600: ['not_ready', 'the work has not finished'],
  719: ['launch_failure', 'queued work failed'],
  801: ['not_supported', 'the device cannot do this'],
  999: ['unknown', 'the runtime failed'],
} as const;

/** A `hipError_t` in lower case, without its prefix. */
export type HipStatus = (typeof STATUSES)[keyof typeof STATUSES][0];

/** What every function of this package throws. */
export class HipError extends Error {
  override readonly name = 'HipError';

  /** The kind of failure, as HIP classes it. */
  readonly status: HipStatus;

  constructor(status: HipStatus, message: string, options?: ErrorOptions) {
    super(message, options);
    this.status = status;
  }
}

/** The error for a `hipError_t` that native code returned to the named function. */
export function errorFromCode(functionName: string, code: number, cause = ''): HipError {
  const [status, meaning] = STATUSES[code as keyof typeof STATUSES] ?? STATUSES[999];
  if (cause) return new HipError(status, `${functionName}: queued work failed: ${cause}`);
  return new HipError(status, `${functionName}: ${meaning} (HIP error ${code})`);
}
