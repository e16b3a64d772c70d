#include "mpi_transport.hpp"

#include <algorithm>
#include <array>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <numeric>
#include <stdexcept>

namespace rocjs::collectives {
namespace {

using namespace std::chrono_literals;

constexpr int kThreadSerialized = 2;
constexpr int kHeaderTag = 0;
constexpr int kPayloadTag = 1;
// A payload of up to this size travels with its header.
constexpr std::size_t kInlineBytes = 1024;
// A larger one goes in pieces that TCP transports send without asking first. The answer would
// queue behind the data that is coming the other way.
constexpr std::size_t kPieceBytes = std::size_t{60} << 10;
constexpr std::size_t kMostPieces = 1024;

// MPI cannot be slept on, so it is polled: the longer since anyone was kept waiting, the more
// seldom. While the rank computes, each poll is time taken from it, and the sockets' buffers bridge
// the gaps.
constexpr auto kShortestNap = 100us;
constexpr auto kLongestNap = 2ms;
constexpr int kQuietPerNap = 4;

// Calls visit(offset, bytes).
template <typename Visit>
void for_each_piece(std::size_t bytes, Visit visit) {
  if (bytes <= kInlineBytes) return;
  const std::size_t piece = std::max(kPieceBytes, bytes / kMostPieces);
  for (std::size_t at = 0; at < bytes; at += piece) {
    visit(at, static_cast<int>(std::min(piece, bytes - at)));
  }
}

// A copy of a message whose memory holds the header and then the payload.
Parcel packet_of(const Message& message, const std::byte* payload) {
  Parcel packet{message, heap_memory(sizeof message + message.bytes)};
  std::memcpy(packet.payload.get(), &message, sizeof message);
  if (message.bytes > 0) std::memcpy(packet.payload.get() + sizeof message, payload, message.bytes);
  return packet;
}

// Where each of the sizes starts. Throws unless there is one for each rank and they fill the array.
std::vector<int> starts_of(const std::vector<int>& sizes, int ranks, std::size_t bytes) {
  if (std::ssize(sizes) != ranks ||
      std::accumulate(sizes.begin(), sizes.end(), std::size_t{0}) != bytes) {
    throw std::length_error("an array changed its length while the operation ran");
  }
  std::vector<int> starts(sizes.size());
  std::exclusive_scan(sizes.begin(), sizes.end(), starts.begin(), 0);
  return starts;
}

// MPI's callbacks and the exit handler take no argument of ours.
Reducer current_reducer;
const MpiLibrary* library_to_abort = nullptr;
int abort_status = 0;

}  // namespace

MpiTransport& MpiTransport::start(const std::vector<std::string>& files) {
  const MpiLibrary mpi(files);
  int provided = 0;
  mpi.Init_thread(nullptr, nullptr, kThreadSerialized, &provided);
  if (provided < kThreadSerialized) throw std::runtime_error("it lacks MPI_THREAD_SERIALIZED");
  int rank = 0;
  int size = 0;
  mpi.Comm_rank(mpi.world, &rank);
  mpi.Comm_size(mpi.world, &size);
  return *new MpiTransport(mpi, rank, size);
}

MpiTransport::MpiTransport(const MpiLibrary& mpi, int rank, int size)
    : Transport(std::make_shared<Rank>(rank, size)), mpi_(mpi) {
  mpi_.Op_create([](void* term, void* total, int* count,
                    void* /*type*/) { current_reducer.apply(total, term, *count); },
                 1, &own_op_);
  mover_ = std::thread([this] { keep_moving(); });
}

void MpiTransport::send(int peer, const Message& message, const std::byte* payload) {
  if (peer == rank()->index()) {
    for_each_target(peer, message.kind, [&](int) { hand_over(*rank(), message, payload); });
    return;
  }
  const Parcel packet = packet_of(message, payload);
  const std::lock_guard lock(mutex_);
  for_each_target(peer, message.kind, [&](int target) { post(target, packet); });
}

void MpiTransport::post(int peer, const Parcel& packet) {
  Transfer& transfer = departures_[peer].emplace_back(Transfer{packet, {}});
  const auto isend = [&](std::size_t offset, std::size_t bytes, int tag) {
    mpi_.Isend(packet.payload.get() + offset, static_cast<int>(bytes), mpi_.u8, peer, tag,
               mpi_.world, &transfer.requests.emplace_back(0));
  };
  const std::size_t bytes = packet.message.bytes;
  isend(0, sizeof(Message) + (bytes <= kInlineBytes ? bytes : 0), kHeaderTag);
  for_each_piece(bytes,
                 [&](std::size_t at, int size) { isend(sizeof(Message) + at, size, kPayloadTag); });
}

bool MpiTransport::test(Handle& request) {
  int done = 0;
  mpi_.Test(&request, &done, mpi_.no_status);
  return done != 0;
}

bool MpiTransport::complete_some(Transfer& transfer) {
  auto& requests = transfer.requests;
  const std::size_t before = requests.size();
  while (!requests.empty() && test(requests.front())) requests.pop_front();
  return requests.size() < before;
}

bool MpiTransport::receive_headers() {
  for (bool any = false;; any = true) {
    int found = 0;
    mpi_.Iprobe(mpi_.any_source, kHeaderTag, mpi_.world, &found, mpi_.no_status);
    if (found == 0) return any;
    std::array<std::byte, sizeof(Message) + kInlineBytes> buffer;
    mpi_.Recv(buffer.data(), buffer.size(), mpi_.u8, mpi_.any_source, kHeaderTag, mpi_.world,
              mpi_.no_status);
    Parcel parcel;
    std::memcpy(&parcel.message, buffer.data(), sizeof(Message));
    if (const std::size_t bytes = parcel.message.bytes; bytes > 0 && bytes <= kInlineBytes) {
      parcel.payload = heap_memory(bytes);
      std::memcpy(parcel.payload.get(), &buffer[sizeof(Message)], bytes);
    }
    arrivals_[parcel.message.source].push_back({parcel, {}});
  }
}

// Only the oldest message from a peer touches memory, which keeps them in order.
bool MpiTransport::advance_arrivals(std::deque<Transfer>& queue) {
  bool moved = false;
  for (; !queue.empty(); queue.pop_front(), moved = true) {
    Transfer& transfer = queue.front();
    const Message& message = transfer.parcel.message;
    if (!transfer.started) {
      transfer.started = true;
      Memory room = rank()->room_for(message);
      if (transfer.parcel.payload) {
        std::memcpy(room.get(), transfer.parcel.payload.get(), message.bytes);
      }
      for_each_piece(message.bytes, [&](std::size_t at, int size) {
        mpi_.Irecv(room.get() + at, size, mpi_.u8, message.source, kPayloadTag, mpi_.world,
                   &transfer.requests.emplace_back(0));
      });
      transfer.parcel.payload = std::move(room);
    }
    moved |= complete_some(transfer);
    if (!transfer.requests.empty()) break;
    if (const auto reply = rank()->deliver(transfer.parcel)) {
      post(message.source, packet_of(reply->message, reply->payload.get()));
      last_urgent_ = Clock::now();
    }
  }
  return moved;
}

bool MpiTransport::advance() {
  bool moved = receive_headers();
  for (auto& [peer, queue] : arrivals_) moved |= advance_arrivals(queue);
  for (auto& [peer, queue] : departures_) {
    for (; !queue.empty(); queue.pop_front()) {
      moved |= complete_some(queue.front());
      if (!queue.front().requests.empty()) break;
    }
  }
  const auto is_empty = [](const auto& entry) { return entry.second.empty(); };
  std::erase_if(arrivals_, is_empty);
  std::erase_if(departures_, is_empty);
  if (moved && rank()->is_armed()) last_urgent_ = Clock::now();
  return moved;
}

void MpiTransport::poll() {
  const std::lock_guard lock(mutex_);
  advance();
}

void MpiTransport::expect() {
  const std::lock_guard lock(mutex_);
  last_urgent_ = Clock::now();
  wake_.notify_one();
}

void MpiTransport::keep_moving() {
  std::unique_lock lock(mutex_);
  try {
    while (!stopping_) {
      // A probe that finds nothing may have read a message, which the next one finds.
      for (int misses = 0; misses < 2;) misses = advance() ? 0 : misses + 1;
      const Clock::duration nap = (Clock::now() - last_urgent_) / kQuietPerNap;
      wake_.wait_for(lock, std::clamp<Clock::duration>(nap, kShortestNap, kLongestNap));
    }
  } catch (const std::exception& error) {
    std::fprintf(stderr, "@rocjs/collectives: rank %d: %s\n", rank()->index(), error.what());
    mpi_.Abort(mpi_.world, 1);
  }
}

// MPI's operations serve for sums and products of f32 and f64 alone. It has none for 16-bit floats,
// and in min and max its libraries lose NaNs, and differ on how integers compare and overflow.
std::pair<MpiLibrary::Handle, MpiLibrary::Handle> MpiTransport::type_and_op(
    const CollectiveCall& call) {
  current_reducer = reducer(call.type, call.op);
  if (call.type <= Type::kF64 && call.op <= Op::kProduct) {
    return {call.type == Type::kF32 ? mpi_.f32 : mpi_.f64,
            call.op == Op::kSum ? mpi_.sum : mpi_.product};
  }
  const std::array by_size{mpi_.u8, mpi_.u16, mpi_.u32, mpi_.u64, mpi_.cf64};
  return {by_size.at(__builtin_ctzl(current_reducer.element_bytes)), own_op_};
}

void MpiTransport::run(const CollectiveCall& call) {
  const std::lock_guard lock(mutex_);
  const int me = rank()->index();
  const int ranks = rank()->size();
  // MPI takes two empty arrays at one address for an overlap.
  std::array<std::byte, 2> nothing{};
  const void* input = call.input.empty() ? &nothing[0] : call.input.data();
  void* output = call.output.empty() ? &nothing[1] : call.output.data();
  const auto input_starts = starts_of(call.input_sizes, ranks, call.input.size());
  const auto output_starts = starts_of(call.output_sizes, ranks, call.output.size());
  const auto [type, op] = type_and_op(call);
  const auto count_of = [](std::size_t bytes) {
    return static_cast<int>(bytes / current_reducer.element_bytes);
  };
  const int count = count_of(call.output.size());
  switch (call.collective) {
    case Collective::kBroadcast:
      mpi_.Bcast(output, count, type, call.root, mpi_.world);
      break;
    case Collective::kReduce: {
      // Not in place: MPICH 4.0 crashes on that unless the root is rank 0.
      const bool is_root = me == call.root;
      const std::vector<std::byte> own(call.output.begin(),
                                       is_root ? call.output.end() : call.output.begin());
      mpi_.Reduce(own.empty() ? input : own.data(), is_root ? output : nullptr, count, type, op,
                  call.root, mpi_.world);
      break;
    }
    case Collective::kAllReduce:
      mpi_.Allreduce(mpi_.in_place, output, count, type, op, mpi_.world);
      break;
    case Collective::kReduceScatter: {
      std::vector<int> counts(ranks);
      std::transform(call.input_sizes.begin(), call.input_sizes.end(), counts.begin(), count_of);
      mpi_.Reduce_scatter(input, output, counts.data(), type, op, mpi_.world);
      break;
    }
    case Collective::kAllGather:
      mpi_.Allgatherv(input, static_cast<int>(call.input.size()), mpi_.u8, output,
                      call.output_sizes.data(), output_starts.data(), mpi_.u8, mpi_.world);
      break;
    case Collective::kAllToAll:
      mpi_.Alltoallv(input, call.input_sizes.data(), input_starts.data(), mpi_.u8, output,
                     call.output_sizes.data(), output_starts.data(), mpi_.u8, mpi_.world);
      break;
  }
}

void MpiTransport::finish(int status) {
  if (!mover_.joinable()) return;
  if (status == 0) send(kOthers, {.kind = Kind::kLeft, .source = rank()->index()}, nullptr);
  {
    const std::lock_guard lock(mutex_);
    stopping_ = true;
    wake_.notify_one();
  }
  mover_.join();
  if (status != 0) {
    library_to_abort = &mpi_;
    abort_status = status;
    std::atexit([] { library_to_abort->Abort(library_to_abort->world, abort_status); });
    return;
  }
  const auto serve_until = [&](auto done) {
    while (!done()) {
      if (!advance()) std::this_thread::sleep_for(kLongestNap / 2);
    }
  };
  serve_until([&] { return rank()->others_have_left() && departures_.empty(); });
  // Another rank may still be sending a reply that nobody awaited.
  Handle barrier = 0;
  mpi_.Ibarrier(mpi_.world, &barrier);
  serve_until([&] { return test(barrier); });
  serve_until([&] { return !advance() && arrivals_.empty(); });
  mpi_.Finalize();
}

}  // namespace rocjs::collectives
