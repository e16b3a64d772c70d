import { decode } from '@rocjs/hip-runtime/compiler';
import { describe, expect, it } from 'vitest';
import { NameMap } from '../../src/hipify/names.js';
import { translate } from '../../src/hipify/translate.js';
import { readVocabulary } from '../../src/hipify/vocabulary.js';
import { includeFolders } from '../../src/installation.js';

const vocabulary = readVocabulary(includeFolders());
const INCLUDE = '#include <hip/hip_runtime.h>\n';

function run(source: string, launchesAsCalls = false) {
  const settings = { vocabulary, whitelist: new Set<string>(), launchesAsCalls };
  return translate(source, settings, { ownNames: new Map(), hasHeader: () => false });
}
const body = (source: string, asCalls = false) => run(source, asCalls).text.replace(INCLUDE, '');

describe('names', () => {
  it.each([
    ['cudaMemcpyAsync', 'hipMemcpyAsync'],
    ['cudaDeviceProp', 'hipDeviceProp_t'],
    ['cudaMallocHost', 'hipHostMalloc'],
    ['cudaThreadSynchronize', 'hipDeviceSynchronize'],
    ['cudaDevAttrMultiProcessorCount', 'hipDeviceAttributeMultiprocessorCount'],
    ['cudaErrorLaunchTimeout', 'hipErrorLaunchTimeOut'],
    ['make_cudaExtent', 'make_hipExtent'],
    ['CUdeviceptr', 'hipDeviceptr_t'],
    ['CUDA_SUCCESS', 'hipSuccess'],
    ['CUDA_ERROR_INVALID_VALUE', 'hipErrorInvalidValue'],
    ['cuGetErrorString', 'hipDrvGetErrorString'],
    ['cuDeviceGetCount', 'hipGetDeviceCount'],
    ['CU_TR_FILTER_MODE_LINEAR', 'HIP_TR_FILTER_MODE_LINEAR'],
    ['cuCmulf', 'hipCmulf'],
    ['make_cuDoubleComplex', 'make_hipDoubleComplex'],
    ['__DRIVER_TYPES_H__', 'HIP_INCLUDE_HIP_DRIVER_TYPES_H'],
    ['CUDA_ERROR_NOT_FOUND', 'hipErrorNotFound'],
    ['CU_DEVICE_ATTRIBUTE_WARP_SIZE', 'hipDeviceAttributeWarpSize'],
    ['CU_LAUNCH_PARAM_END', 'HIP_LAUNCH_PARAM_END'],
    ['CU_JIT_MAX_REGISTERS', 'hipJitOptionMaxRegisters'],
    ['cuMemAlloc_v2', 'hipMalloc'],
    ['cuMemcpyHtoD', 'hipMemcpyHtoD'],
    ['cuMemcpy3D', 'hipDrvMemcpy3D'],
    ['cuLaunchKernel', 'hipModuleLaunchKernel'],
    ['nvrtcGetPTX', 'hiprtcGetCode'],
    ['NVRTC_SUCCESS', 'HIPRTC_SUCCESS'],
    ['nvtxRangePushA', 'roctxRangePushA'],
    ['nvtxRangeEnd', 'roctxRangeStop'],
    ['__CUDACC__', '__HIPCC__'],
  ])('maps %s to %s', (cuda, hip) => {
    expect(vocabulary.names.find(cuda)).toBe(hip);
  });

  it('maps to no name that the headers lack', () => {
    const names = new NameMap(new Set(['hipFree']));
    expect(['cudaFree', 'cudaMalloc', 'CUresult'].map((name) => names.find(name))).toEqual([
      'hipFree',
      undefined,
      undefined,
    ]);
  });

  it('does not map a function to a namesake with other arguments', () => {
    const names = new NameMap(new Set(['hipMemcpy', 'hipGetErrorString']));
    expect(names.find('cuMemcpy') ?? names.find('cuGetErrorString')).toBeUndefined();
  });
});

describe('translate', () => {
  it('leaves comments, strings and longer names alone', () => {
    const rest = '/* cudaFree */ "cudaFree" R"(\ncudaFree)" my_cudaFree // cudaFree \\\n cudaFree';
    expect(body(`cudaFree(p); ${rest}`)).toBe(`hipFree(p); ${rest}`);
  });

  it('translates inside macros, and a name that a splice divides', () => {
    expect(body('#define FREE \\\n cudaFree\ncuda\\\nFree(p);')).toBe(
      '#define FREE \\\n hipFree\nhipFree(p);',
    );
  });

  it('replaces headers, and adds the runtime header only where it is missing', () => {
    expect(run('#include <cuda_runtime.h>\n#include "nvrtc.h"\n__global__ void k();').text).toBe(
      `${INCLUDE}#include "hip/hiprtc.h"\n__global__ void k();`,
    );
    expect(run('__global__ void k();\r\n').text).toBe(
      '#include <hip/hip_runtime.h>\r\n__global__ void k();\r\n',
    );
    expect(run('int main() {}\n').text).toBe('int main() {}\n');
  });

  it.each([
    ['#ifndef __CUDA_ARCH__', '#ifndef __HIP_DEVICE_COMPILE__'],
    ['#if defined(__CUDA_ARCH__)', '#if defined(__HIP_DEVICE_COMPILE__)'],
    ['void CUDART_CB done(void*);', 'void  done(void*);'],
  ])('turns %s into %s', (source, expected) => {
    expect(run(source)).toMatchObject({ text: expected, warnings: [] });
  });

  it('chooses among overloads by the number of arguments', () => {
    expect(body('cudaEventCreate(f(a, b)); cudaEventCreate(&e, 2); g(cudaEventCreate, 1);')).toBe(
      'hipEventCreate(f(a, b)); hipEventCreateWithFlags(&e, 2); g(hipEventCreate, 1);',
    );
  });

  it('leaves a test of the architecture whole', () => {
    const source = '#if !defined(__CUDA_ARCH__) || __CUDA_ARCH__ >= 600';
    expect(run(source).text).toBe(source);
  });

  it('changes nothing the second time', () => {
    const once = run(
      '#include <cuda_runtime_api.h>\nvoid f() { k<<<1, 1>>>(); cudaFree(0); }',
    ).text;
    expect(run(once).text).toBe(once);
  });

  it('warns, by line, of what it cannot map, and keeps it', () => {
    const source = '#include <cublas_v2.h>\n\ncublasHandle_t h;\n#if __CUDA_ARCH__\n#endif';
    const { text, warnings } = run(source);
    expect(text).toBe(source);
    expect(warnings).toEqual([
      { line: 1, message: 'no HIP header here stands for <cublas_v2.h>' },
      { line: 3, message: "no HIP name here stands for 'cublasHandle_t'" },
      { line: 4, message: "no HIP name here stands for '__CUDA_ARCH__'" },
    ]);
  });

  it("neither renames nor warns of the program's own names", () => {
    const own = '#define CUDA_CHECK(x) x\nstruct cuComplex { float* cudaData; };\n';
    const source = `${own}cudaError cudaError = CUDA_CHECK(cudaFree(0)); f(cudaError, cuComplex());`;
    expect(body(source)).toBe(
      `${own}hipError_t cudaError = CUDA_CHECK(hipFree(0)); f(cudaError, cuComplex());`,
    );
    expect(run(source).warnings).toEqual([]);
  });

  it.each([
    ['k<<<g, b>>>(x, y);', 'hipLaunchKernelGGL(k, g, b, 0, 0, x, y);'],
    ['else n::k<<<dim3(1, 2), 3, 4>>>();', 'else hipLaunchKernelGGL(n::k, dim3(1, 2), 3, 4, 0);'],
    [
      'k<A<B>, 2><<<1, n >> 1>>>(x);',
      'hipLaunchKernelGGL(HIP_KERNEL_NAME(k<A<B>, 2>), 1, n >> 1, 0, 0, x);',
    ],
    ['k<<<f<a, b>(), 1>>>(x);', 'k<<<f<a, b>(), 1>>>(x);'],
    ['K<T>::k<<<1, 1>>>(x);', 'K<T>::k<<<1, 1>>>(x);'],
    ['K::template k<1><<<1, 1>>>(x);', 'K::template k<1><<<1, 1>>>(x);'],
    ['operator<<<T>(a, b);', 'operator<<<T>(a, b);'],
  ])('on request turns %s into %s', (source, call) => {
    expect(body(source, true)).toBe(call);
    expect(body(source)).toBe(source);
  });
});

describe('decode', () => {
  const encodings: Record<string, (text: string) => Buffer> = {
    'UTF-8 with a mark': (text) => Buffer.from(`\ufeff${text}`),
    'Latin-1': (text) => Buffer.from(text, 'latin1'),
    'UTF-16LE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
    'UTF-16BE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
    'UTF-16 with no mark': (text) => Buffer.from(text, 'utf16le'),
  };
  it.each(Object.entries(encodings))('keeps %s', (_, bytesOf) => {
    const { text, encode } = decode(bytesOf('cudaFree(p); // é\r\n'));
    expect(encode(run(text).text)).toEqual(
      bytesOf('#include <hip/hip_runtime.h>\r\nhipFree(p); // é\r\n'),
    );
  });
});
