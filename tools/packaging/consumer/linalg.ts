// Fits a line. The types must follow the operands' precision, as the values do.
import { deepStrictEqual, ok, throws } from 'node:assert';
import { HipblasError } from '@rocjs/hipblas';
import { inv, lstsq, matmul, type Tensor } from '@rocjs/hipblas/linalg';

const design = [0, 1, 2, 3].map((x) => [1, x]);
const double: Tensor<Float64Array> = lstsq(design, [5, 7, 9, 11]);
const single: Tensor<Float32Array> = lstsq(design, Float32Array.of(5, 7, 9, 11));
const mixed: Tensor<Float64Array> = matmul(single, double);
deepStrictEqual(Array.from(double.data, Math.round), [5, 2]);
ok(single.data instanceof Float32Array && mixed.data instanceof Float64Array);
throws(() => inv([[0]]), HipblasError);
