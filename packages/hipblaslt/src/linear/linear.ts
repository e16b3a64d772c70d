import { mallocManaged, type Stream, streamCreateWithFlags } from '@rocjs/hip-runtime';
import { checkObject, oneOf } from '../checks.js';
import { badArgument, HipblasltError, translated } from '../errors.js';
import { log } from '../logging.js';
import { activations } from '../types.js';
import { type Activation, PackedLayer, type WeightFormat, weightFormats } from './packed-layer.js';
import { checkData, checkTensor, overlap, refusal, show, sizeOf, type Tensor } from './tensor.js';

/** What `linear` takes besides the weights. */
export interface LinearOptions {
  /** One number for each output. */
  bias?: Float32Array | Tensor | null | undefined;
  /** The default is `'none'`. */
  activation?: Activation | null | undefined;
  /** The default is `'f32'`. The others save memory and its traffic; x and the sums stay f32. */
  weights?: WeightFormat | undefined;
}

/** What a layer takes besides x. */
export interface RunOptions {
  /** Receives the result. A bare array may be longer than that. */
  output?: Float32Array | Tensor | null | undefined;
  /** Is added after the activation. It has the result's shape, and may be the output. */
  residual?: Float32Array | Tensor | null | undefined;
}

/** A tensor that a layer has computed. */
export interface LinearResult extends Tensor {
  shape: number[];
}

/** Refuses a misspelt option, which would otherwise change the result in silence. */
export function checkOptions(caller: string, options: unknown, names: readonly string[]): void {
  if (ArrayBuffer.isView(options)) throw badArgument(caller, 'options', 'be an object', options);
  for (const name of Object.keys(checkObject(caller, 'options', options))) {
    if (names.includes(name)) continue;
    throw badArgument(caller, 'an option', `be one of ${names.join(', ')}`, name);
  }
}

function runOptions(caller: string, given: unknown): { output?: unknown; residual?: unknown } {
  if (given === undefined || given === null) return {};
  if (ArrayBuffer.isView(given) || (typeof given === 'object' && 'data' in given)) {
    return { output: given };
  }
  checkOptions(caller, given, ['output', 'residual']);
  return given as RunOptions;
}

export function allocate(caller: string, shape: readonly number[]): Float32Array {
  try {
    return new Float32Array(sizeOf(shape));
  } catch (cause) {
    const message = `${caller}: cannot allocate a result of shape ${show(shape)}`;
    throw new HipblasltError('alloc_failed', message, { cause });
  }
}

/** Every `runAsync` of this thread shares it. Nothing else waits for it, not even `run`. */
let background: Stream | undefined;

/** A fully connected layer with packed weights. It is made by `linear`. */
export class Linear implements Disposable {
  /** The shape of the weights: `[outputs, inputs]`. */
  readonly shape: readonly [number, number];
  /** The memory that the packed layer takes. */
  readonly byteLength: number;
  #packed: PackedLayer | undefined;

  /** @internal */
  constructor(packed: PackedLayer) {
    this.#packed = packed;
    this.shape = Object.freeze([packed.form.outputs, packed.form.inputs] as const);
    this.byteLength = packed.memory.byteLength;
  }

  /**
   * `activation(x Wᵀ + bias) + residual`, from shape `[..., inputs]` to `[..., outputs]`. The second
   * argument is an output to reuse, or options.
   */
  run(x: Tensor, options?: RunOptions | Float32Array | Tensor | null): LinearResult {
    const caller = 'linear.run';
    const { packed, rows, shape, input, output, residual } = this.#check(caller, x, options);
    const data = output ?? allocate(caller, shape);
    const apart = (array: Float32Array) =>
      output && overlap(array, output) ? new Float32Array(array) : array;
    const added = residual === null || residual === output ? residual : apart(residual);
    packed.call(caller, rows, apart(input), added, data).run();
    return { data, shape };
  }

  /**
   * As `run`, off the JavaScript thread. x and the residual are copied before this returns, and an
   * output is written just before the promise resolves.
   */
  async runAsync(
    x: Tensor,
    options?: RunOptions | Float32Array | Tensor | null,
  ): Promise<LinearResult> {
    const caller = 'linear.runAsync';
    const { packed, rows, shape, input, output, residual } = this.#check(caller, x, options);
    if (rows === 0) return { data: output ?? allocate(caller, shape), shape };
    try {
      using dx = mallocManaged('f32', rows * packed.form.inputs);
      using dy = mallocManaged('f32', sizeOf(shape));
      dx.host.set(input);
      if (residual) dy.host.set(residual);
      background ??= streamCreateWithFlags('non_blocking');
      packed.call(caller, rows, dx, residual && dy, dy).run(background);
      await background.done();
      const data = checkData(caller, 'output', output ?? allocate(caller, shape), shape, true);
      data.set(dy.host);
      return { data, shape };
    } catch (error) {
      throw translated(error);
    }
  }

  /** Frees the weights now, and not when the layer is collected. Runs under way still finish. */
  dispose(): void {
    this.#packed?.memory[Symbol.dispose]();
    this.#packed = undefined;
  }

  /** The same as `dispose`, for `using`. */
  [Symbol.dispose](): void {
    this.dispose();
  }

  #check(caller: string, x: unknown, options: unknown) {
    const packed = this.#packed;
    if (!packed) throw refusal(caller, 'the layer has been disposed');
    const { outputs, inputs, format, activation } = packed.form;
    const { output, residual } = runOptions(caller, options);
    const { data, shape } = checkTensor(caller, 'x', x);
    if (shape.at(-1) !== inputs) {
      const expected = `[..., ${inputs}] for weights of shape ${show(this.shape)}`;
      throw refusal(caller, `x must have shape ${expected}, got ${show(shape)}`);
    }
    const rows = sizeOf(shape) / inputs;
    shape[shape.length - 1] = outputs;
    (log.trace ?? log.api)?.(caller, `${rows}x${outputs}x${inputs} ${format} ${activation}`);
    return {
      packed,
      rows,
      shape,
      input: data,
      output: (output ?? null) === null ? null : checkData(caller, 'output', output, shape, true),
      residual: (residual ?? null) === null ? null : checkData(caller, 'residual', residual, shape),
    };
  }
}

/**
 * Makes a layer from row-major weights of shape `[outputs, inputs]`. The weights and the bias are
 * packed into memory of the layer's own, so the arrays may then change or be dropped.
 */
export function linear(weights: Tensor, options: LinearOptions = {}): Linear {
  const caller = 'linear';
  const { data, shape } = checkTensor(caller, 'weights', weights);
  const [outputs, inputs] = shape;
  if (shape.length !== 2 || !outputs || !inputs) {
    const expected = '[outputs, inputs], both at least 1';
    throw refusal(caller, `weights must have shape ${expected}, got ${show(shape)}`);
  }
  checkOptions(caller, options, ['bias', 'activation', 'weights']);
  const format = oneOf(weightFormats)(caller, 'options.weights', options.weights ?? 'f32');
  const activation = oneOf(activations)(caller, 'activation', options.activation ?? 'none');
  const given = options.bias ?? null;
  const bias = given === null ? null : checkData(caller, 'bias', given, [outputs]);
  return new Linear(new PackedLayer({ outputs, inputs, format, activation }, data, bias));
}
