#include "abi/decoder.hpp"

#include <cstring>

namespace rocjs::tracer {
namespace {

class Cursor {
 public:
  explicit Cursor(const std::byte* at) : at_(at) {}

  template <class T>
  void read(T& value) {
    std::memcpy(&value, at_, sizeof(T));
    at_ += sizeof(T);
  }

  template <class T>
  T next() {
    T value;
    read(value);
    return value;
  }

  const char* text() {
    const auto length = next<uint32_t>();
    const auto* start = reinterpret_cast<const char*>(at_);
    at_ += length + 1;
    return start;
  }

  double number() {
    if (*at_ == std::byte{kRealNumber}) {
      ++at_;
      return next<double>();
    }
    uint64_t twice = 0;
    for (int shift = 0;; shift += 7) {
      const auto byte = next<uint8_t>();
      twice |= uint64_t{byte & 0x7FU} << shift;
      if (byte < 0x80) return static_cast<double>(twice >> 1);
    }
  }

 private:
  const std::byte* at_;
};

void read_counts(Cursor& cursor, Counts& counts) {
  cursor.read(counts.present);
  for (unsigned left = counts.present; left != 0; left &= left - 1) {
    cursor.read(counts.values[std::countr_zero(left)]);
  }
}

void read_work(Cursor& cursor, RocjsLibraryCall& call) {
  call = blas_signature(cursor.next<Signature>());
  for (double* number : {&call.batch_count, &call.flops, &call.bytes}) *number = cursor.number();
  for (int i = 0; i < call.shape_count; ++i) call.shape[i] = cursor.number();
}

void read_operation(Cursor& cursor, Entry& entry) {
  RocjsOperation& operation = entry.operation;
  operation.kind = static_cast<RocjsOperationKind>(entry.head.operation);
  cursor.next<uint64_t>();  // when it was submitted
  cursor.read(operation.stream);
  cursor.read(operation.device);
  cursor.read(operation.bytes);
  read_counts(cursor, entry.counts);
  if (operation.kind == ROCJS_OPERATION_KERNEL) {
    operation.name = cursor.text();
    cursor.read(operation.grid);
    cursor.read(operation.block);
    cursor.read(operation.shared_bytes);
  } else if (operation.kind == ROCJS_OPERATION_COPY) {
    operation.direction = cursor.next<uint8_t>();
  } else if (operation.kind == ROCJS_OPERATION_LIBRARY) {
    read_work(cursor, operation.call);
  }
}

}  // namespace

std::vector<Entry> decode(Bytes block) {
  const uint32_t thread_id = Cursor(block.data()).next<BlockHeader>().thread_id;
  std::vector<Entry> entries;
  for (size_t at = sizeof(BlockHeader); at < block.size();) {
    Cursor cursor(&block[at]);
    const auto header = cursor.next<RecordHeader>();
    at += header.size;
    if (header.type >= kDomains) continue;  // a signature, which this process knows already
    Entry entry{
        Domain(header.type), thread_id, {header.operation, header.id, header.begin, header.end}};
    if ((header.flags & kHasExternalId) != 0) entry.head.external_id = cursor.next<uint64_t>();
    if (entry.domain == kHipOps) {
      read_operation(cursor, entry);
    } else if (entry.domain == kRoctx) {
      cursor.next<uint32_t>();  // its depth
      entry.message = cursor.text();
    } else if (entry.domain == kBlas) {
      read_counts(cursor, entry.counts);
      read_work(cursor, entry.operation.call);
    }
    entries.push_back(entry);
  }
  return entries;
}

}  // namespace rocjs::tracer
