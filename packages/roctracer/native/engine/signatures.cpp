#include "engine/signatures.hpp"

#include <map>
#include <mutex>

#include "engine/libraries.hpp"

namespace rocjs::tracer {
namespace {

struct BlasSignatures {
  std::mutex mutex;
  std::map<BlasNumbers::Texts, size_t> places;
  std::vector<RocjsLibraryCall> calls;
};

BlasSignatures& blas_signatures() {
  static auto& all = *new BlasSignatures;
  return all;
}

}  // namespace

RocjsLibraryCall blas_signature(Signature signature) {
  BlasSignatures& all = blas_signatures();
  const std::lock_guard lock(all.mutex);
  return all.calls[signature - kFirstBlasSignature];
}

BlasNumbers::Known BlasNumbers::look_up(const Texts& texts, const RocjsLibraryCall& call) {
  const uint16_t function = blas_function_id(call.name);
  BlasSignatures& all = blas_signatures();
  const std::lock_guard lock(all.mutex);
  auto found = all.places.find(texts);
  if (found == all.places.end()) {
    all.calls.push_back(call);
    found = all.places.emplace(texts, all.calls.size() - 1).first;
  }
  const auto signature = static_cast<Signature>(kFirstBlasSignature + found->second);
  return {texts, function, signature};
}

}  // namespace rocjs::tracer
