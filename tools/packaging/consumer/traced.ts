// Records a range around a BLAS call, as a user of the installed packages would.
import { deepStrictEqual } from 'node:assert';
import * as blas from '@rocjs/hipblas';
import * as tracer from '@rocjs/roctracer';
import * as roctx from '@rocjs/roctx';

const names: string[] = [];
tracer.openPool({ bufferCallback: (records) => names.push(...records.map(({ name }) => name)) });
tracer.enableDomainActivity('blas');
tracer.enableDomainActivity('roctx');
roctx.range('scale', () => blas.sscal(blas.createHandle(), 1, 2, Float32Array.of(1), 1));
tracer.closePool();
deepStrictEqual(names, ['sscal', 'scale']);
