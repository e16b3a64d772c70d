// A C function of the program's, as an operation.
#pragma once

#include "device/operation.hpp"

namespace rocjs::device {

class HostCall final : public Operation {
 public:
  explicit HostCall(const hipHostNodeParams& parameters) : parameters_(parameters) {}

  hipError_t run() const override {
    parameters_.fn(parameters_.userData);
    return hipSuccess;
  }
  OperationInfo info() const override { return {OperationKind::kHostCall}; }
  const hipHostNodeParams& parameters() const { return parameters_; }

 private:
  hipHostNodeParams parameters_;
};

}  // namespace rocjs::device
