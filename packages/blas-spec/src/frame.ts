/**
 * The frame: the Float64Array through which a call's numbers reach the addon. Reading memory costs
 * a tenth of what a Node-API argument does, so only the arrays travel as arguments.
 *
 * A header is followed by one slot of three numbers for each of the routine's `arguments`:
 *
 * | role | 0 | 1 | 2 |
 * | --- | --- | --- | --- |
 * | flag | its code (`flagCode`) | | |
 * | size | its value | | |
 * | scalar | real part | imaginary part | device address, or 0 |
 * | operand | leading dimension or increment | extent of one member | stride between members |
 */
export const frameLayout = {
  /** The index of the kernel in the addon's table. */
  kernel: 0,
  /** The `hipStream_t`, or -1 to check the operands and run nothing. */
  stream: 1,
  batchCount: 2,
  /** Operations of one member of a batch; decides whether members run side by side. */
  flops: 3,
  /** Written by the addon: the member of a list that it refused. */
  refusedMember: 4,
  /** The slot of a single result that the function returns, or 0. Its array is not looked at. */
  returnedSlot: 5,
  /** Written by the kernel: that result, in its own type, in up to 16 bytes. */
  returned: 6,
  /** The place of the function's form in `formNames`. */
  form: 8,
  firstSlot: 9,
  slotSize: 3,
  maxArguments: 24,
} as const;

/** Where the slot of a routine's argument starts. */
export function slotOffset(argumentIndex: number): number {
  return frameLayout.firstSlot + frameLayout.slotSize * argumentIndex;
}
