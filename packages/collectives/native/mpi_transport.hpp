// Ranks as MPI processes. Messages are MPI's point-to-point ones, which a thread of ours keeps
// moving while the rank computes. MPI's own windows would not: over TCP they advance only while
// the target is inside MPI.
#pragma once

#include <chrono>
#include <condition_variable>
#include <span>
#include <thread>

#include "mpi_library.hpp"
#include "transport.hpp"

namespace rocjs::collectives {

// In the order of src/addon.ts.
enum class Collective : std::uint8_t {
  kBroadcast,
  kReduce,
  kAllReduce,
  kReduceScatter,
  kAllGather,
  kAllToAll,
};

struct CollectiveCall {
  Collective collective;
  std::span<const std::byte> input;
  std::span<std::byte> output;  // is the input too for broadcast, reduce and allReduce
  // In bytes, for each rank.
  std::vector<int> input_sizes;
  std::vector<int> output_sizes;
  Type type;
  Op op;
  int root;
};

class MpiTransport final : public Transport {
 public:
  // Initialises MPI, which a process can do once. The result lasts as long as the process.
  static MpiTransport& start(const std::vector<std::string>& files);

  void send(int peer, const Message& message, const std::byte* payload) override;
  void poll() override;
  void expect() override;

  // Blocks, and MPI may spin meanwhile: call it when all ranks are known to be doing so.
  void run(const CollectiveCall& call);

  // With status 0, serves the other ranks until they have all ended, and finalises. With any other,
  // the job is aborted when the process exits, after Node has printed its error.
  void finish(int status);

 private:
  using Handle = MpiLibrary::Handle;
  using Clock = std::chrono::steady_clock;

  struct Transfer {
    Parcel parcel;
    std::deque<Handle> requests;
    bool started = false;
  };

  MpiTransport(const MpiLibrary& mpi, int rank, int size);

  // These need the mutex. Those that return a bool say whether anything happened.
  void post(int peer, const Parcel& packet);
  bool advance();
  bool receive_headers();
  bool advance_arrivals(std::deque<Transfer>& queue);
  bool complete_some(Transfer& transfer);
  bool test(Handle& request);
  std::pair<Handle, Handle> type_and_op(const CollectiveCall& call);

  void keep_moving();

  const MpiLibrary mpi_;
  Handle own_op_ = 0;
  std::mutex mutex_;
  // By peer, and only for those with a transfer under way.
  std::map<int, std::deque<Transfer>> departures_;
  std::map<int, std::deque<Transfer>> arrivals_;
  Clock::time_point last_urgent_ = Clock::now();
  std::condition_variable wake_;
  bool stopping_ = false;
  std::thread mover_;
};

}  // namespace rocjs::collectives
