// The other side of native/operations/linear.cpp.
import { type DeviceArray, malloc } from '@rocjs/hip-runtime';
import { Call } from '../call/call.js';
import { translated } from '../errors.js';
import { activations, type Operand } from '../types.js';

// In the order of cpu-kernels' enum.
export const weightFormats = ['f32', 'bf16', 'int8'] as const;

/** How a layer stores its weights. `'int8'` has a scale for each output. */
export type WeightFormat = (typeof weightFormats)[number];

/** What a layer applies after its bias. `'gelu'` is the tanh form, and `'gelu_erf'` the exact one. */
export type Activation = (typeof activations)[number];

export interface LayerForm {
  readonly outputs: number;
  readonly inputs: number;
  readonly format: WeightFormat;
  readonly activation: Activation;
}

/** A layer's weights and bias in device memory, as the kernel reads them. */
export class PackedLayer {
  readonly form: LayerForm;
  readonly memory: DeviceArray<'f32'>;

  constructor(form: LayerForm, weights: Float32Array, bias: Float32Array | null) {
    this.form = form;
    const bytes = new Float64Array(1);
    this.#start('linear', 'measureLayer').output('bytes', 'f64', bytes, 1).run();
    try {
      this.memory = malloc('f32', (bytes[0] as number) / Float32Array.BYTES_PER_ELEMENT);
    } catch (error) {
      throw translated(error);
    }
    this.#start('linear', 'packLayer')
      .output('the layer', 'f32', this.memory, this.memory.length)
      .input('weights.data', 'f32', weights, form.outputs * form.inputs)
      .input('bias', 'f32', bias, bias ? form.outputs : 0)
      .run();
  }

  /** The call that computes y. `residual` is y or apart from it, and x is apart from it. */
  call(caller: string, rows: number, x: Operand, residual: Operand | null, y: Operand): Call {
    const { outputs, inputs, activation } = this.form;
    return this.#start(caller, 'linear')
      .input('the layer', 'f32', this.memory, this.memory.length)
      .numbers(activations.indexOf(activation))
      .numbers(rows)
      .input('x.data', 'f32', x, rows * inputs)
      .input('residual', 'f32', residual, residual ? rows * outputs : 0)
      .output('output', 'f32', y, rows * outputs);
  }

  #start(caller: string, operation: string): Call {
    const { outputs, inputs, format } = this.form;
    return new Call(caller, operation).numbers(outputs, inputs, weightFormats.indexOf(format));
  }
}
