// The types that the vendors' manuals give for each `Ex` function, in the order of its parameters.

import type { Vendor } from '../headers.js';

const SHORT: Record<string, string> = {
  h: 'f16',
  b: 'bf16',
  s: 'f32',
  d: 'f64',
  c: 'cf32',
  z: 'cf64',
  '8': 'i8',
  i: 'i32',
  e: 'f8_e4m3_fnuz',
  f: 'f8_e5m2_fnuz',
};

const rows = (words: string) => words.split(' ').map((word) => [...word].map((c) => SHORT[c] ?? c));

const eightBits = [...'efs'].flatMap((a) =>
  [...'efs'].flatMap((b) => [...'efsh'].map((out) => `${a}${b}${out}${out}s`)),
);

const amdDot = rows('hhhh hhhs bbbs hhss bbss ssss ssdd dddd cccc zzzz');
const nvidiaDot = rows('hhhs bbbs ssss dddd cccc zzzz');
const rot = rows('hhhs bbbs ssss dddd ccsc cccc zzdz zzzz');
const nrm2 = rows('hhs bbs sss css ddd zdd');

/** By kernel. The last type of a product is that of alpha and beta. */
export const typeRows: Record<Vendor, Record<string, string[][]>> = {
  amd: {
    axpy: rows('hhhh hhhs bbbs shhs sbbs ssss dddd cccc zzzz'),
    dot: amdDot,
    dotc: amdDot,
    nrm2,
    rot,
    scal: rows('hhh hhs bbs shs sbs sss ddd ccc zzz scc dzz'),
    gemm_ex: rows('hhhhh hhhhs hhsss bbbbs bbsss sssss ddddd ccccc zzzzz 88iii'),
    gemm_ex3: rows([...eightBits, 'hhhhs'].join(' ')),
    geam_ex: rows('hhhhh sssss ddddd'),
    trsm_ex: rows('s d c z'),
  },
  nvidia: {
    axpy: rows('shhs sbbs ssss dddd cccc zzzz'),
    dot: nvidiaDot,
    dotc: nvidiaDot,
    nrm2,
    rot,
    scal: rows('shs sbs sss ddd ccc zzz'),
    gemm_ex: rows('hhhh hhhs hhss bbbs bbss ssss dddd cccc zzzz 88ii'),
  },
};

/** The enumerator of each element type. */
export const dataTypes: Record<Vendor, Record<string, string>> = {
  amd: {
    f16: 'rocblas_datatype_f16_r',
    bf16: 'rocblas_datatype_bf16_r',
    f32: 'rocblas_datatype_f32_r',
    f64: 'rocblas_datatype_f64_r',
    cf32: 'rocblas_datatype_f32_c',
    cf64: 'rocblas_datatype_f64_c',
    i8: 'rocblas_datatype_i8_r',
    i32: 'rocblas_datatype_i32_r',
    f8_e4m3_fnuz: 'rocblas_datatype_f8_r',
    f8_e5m2_fnuz: 'rocblas_datatype_bf8_r',
  },
  nvidia: {
    f16: 'CUDA_R_16F',
    bf16: 'CUDA_R_16BF',
    f32: 'CUDA_R_32F',
    f64: 'CUDA_R_64F',
    cf32: 'CUDA_C_32F',
    cf64: 'CUDA_C_64F',
    i8: 'CUDA_R_8I',
    i32: 'CUDA_R_32I',
  },
};
