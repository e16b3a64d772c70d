import type { Result } from './driver.js';

type WaitValue = (
  stream: number,
  address: number,
  value: bigint,
  condition: number,
  mask: bigint,
) => Result;
type WriteValue = (stream: number, address: number, value: bigint, flags: 0) => Result;

/** The part of the Driver that deals with streams and events. */
export interface StreamDriver {
  streamCreateWithPriority(owner: object, flags: number, priority: number): Result;
  deviceGetStreamPriorityRange(): Result<{ leastPriority: number; greatestPriority: number }>;
  streamGetPriority(stream: number): Result<{ value: number }>;
  streamGetFlags(stream: number): Result;
  streamGetDevice(stream: number): Result;
  streamGetId(stream: number): Result;
  streamQuery(stream: number): Result;
  streamSynchronize(stream: number): Result;
  streamNotify(stream: number, callback: (result: Result, cause: string) => void): void;
  streamWaitEvent(stream: number, event: number, flags: number): Result;
  streamWaitValue32: WaitValue;
  streamWaitValue64: WaitValue;
  streamWriteValue32: WriteValue;
  streamWriteValue64: WriteValue;
  /** `run` gets the stream's unreported `hipError_t`, and returns why it failed, if it did. */
  launchHostWork(
    stream: number,
    isCopy: boolean,
    run: (pending: number) => string | undefined,
  ): Result;

  eventRecord(event: number, stream: number): Result;
  eventRecordWithFlags(event: number, stream: number, flags: number): Result;
  eventQuery(event: number): Result;
  eventSynchronize(event: number): Result;
  eventNotify(event: number, callback: (result: Result) => void): void;
  eventElapsedTime(start: number, stop: number): Result<{ value: number }>;
}
