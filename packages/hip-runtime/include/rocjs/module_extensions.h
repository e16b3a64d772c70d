/* What a host that checks launches, such as Node, needs to know of a module. */
#ifndef ROCJS_MODULE_EXTENSIONS_H_
#define ROCJS_MODULE_EXTENSIONS_H_

#include <hip/api/modules.h>
#include <rocjs/kernel_abi.h>

ROCJS_BEGIN_API

/* hipModuleLoadData that reads no more than `bytes`. rocjsTakeFailureCause says why it failed. */
hipError_t rocjsModuleLoad(hipModule_t* module, const void* image, size_t bytes);

/* Its pointers are good while the module is loaded. */
typedef struct RocjsModuleKernel {
  const RocjsKernel* code;
  const char* name;      /* with its scope, template arguments and parameters */
  const size_t* offsets; /* of each argument in a buffer that has them all */
  size_t argument_bytes;
} RocjsModuleKernel;

/* Describes one of the kernels that hipModuleGetFunctionCount counts. */
hipError_t rocjsModuleGetKernel(RocjsModuleKernel* kernel, hipModule_t module, unsigned int index);

/* hipModuleGetGlobal that also says whether the variable may be written. */
hipError_t rocjsModuleGetVariable(RocjsSymbol* variable, hipModule_t module, const char* name);

ROCJS_END_API

#endif /* ROCJS_MODULE_EXTENSIONS_H_ */
