#include "device/dispatch.hpp"

#include <new>

#include "device/observer.hpp"

namespace rocjs::device {
namespace {

static_assert(static_cast<int>(OperationKind::kLibraryCall) == ROCJS_OPERATION_LIBRARY);

hipError_t run(const Operation& operation) {
  try {
    return operation.run();
  } catch (const std::bad_alloc&) {
    return hipErrorOutOfMemory;
  }
}

RocjsOperation describe(const Operation& operation, const Dispatch& dispatch) {
  const OperationInfo info = operation.info();
  RocjsOperation described{
      .kind = static_cast<RocjsOperationKind>(info.kind),
      .device = dispatch.device,
      .stream = dispatch.stream_id,
      .bytes = info.bytes,
      .direction = info.direction,
      .name = info.name,
      .grid = {info.grid.x, info.grid.y, info.grid.z},
      .block = {info.block.x, info.block.y, info.block.z},
      .shared_bytes = static_cast<uint32_t>(info.shared_bytes),
      .call = {"", "libraryCall", "", 1, 0, 0, "", 0, 0, {}},
  };
  if (info.describe != nullptr) info.describe(info.subject, &described.call);
  return described;
}

}  // namespace

Dispatch announce(const Operation& operation, uint64_t stream_id, int device) {
  Dispatch dispatch{stream_id, device};
  if (const RocjsObserver* watching = observer()) [[unlikely]] {
    const OperationKind kind = operation.info().kind;
    if (kind == OperationKind::kChore) return dispatch;
    watching->submit(&dispatch.ticket, static_cast<RocjsOperationKind>(kind));
    if (dispatch.ticket.words[0] != 0) dispatch.observer = watching;
  }
  return dispatch;
}

hipError_t execute(const Operation& operation, const Dispatch& dispatch) {
  if (dispatch.observer == nullptr) [[likely]] {
    return run(operation);
  }
  const RocjsOperation described = describe(operation, dispatch);
  RocjsSpan span;
  dispatch.observer->begin_operation(&span, &dispatch.ticket);
  const hipError_t status = run(operation);
  dispatch.observer->end_operation(&span, &described);
  return status;
}

}  // namespace rocjs::device
