#include "thread_transport.hpp"

namespace rocjs::collectives {
namespace {

using Job = std::vector<std::shared_ptr<Rank>>;

struct Jobs {
  std::mutex mutex;
  std::map<std::int64_t, std::shared_ptr<const Job>> open;
  std::int64_t last = 0;
};

// Never destroyed, since workers may outlast the static objects.
Jobs& jobs() {
  static auto* const all = new Jobs;
  return *all;
}

class ThreadTransport final : public Transport {
 public:
  ThreadTransport(std::shared_ptr<const Job> job, int rank)
      : Transport(job->at(rank)), job_(std::move(job)) {}

  void send(int peer, const Message& message, const std::byte* payload) override {
    for_each_target(peer, message.kind,
                    [&](int target) { hand_over(*job_->at(target), message, payload); });
  }

 private:
  std::shared_ptr<const Job> job_;
};

}  // namespace

std::int64_t open_job(int size) {
  auto job = std::make_shared<Job>();
  for (int rank = 0; rank < size; ++rank) job->push_back(std::make_shared<Rank>(rank, size));
  const std::lock_guard lock(jobs().mutex);
  jobs().open[++jobs().last] = job;
  return jobs().last;
}

void close_job(std::int64_t job) {
  const std::lock_guard lock(jobs().mutex);
  jobs().open.erase(job);
}

std::unique_ptr<Transport> join_job(std::int64_t job, int rank) {
  const std::lock_guard lock(jobs().mutex);
  return std::make_unique<ThreadTransport>(jobs().open.at(job), rank);
}

}  // namespace rocjs::collectives
