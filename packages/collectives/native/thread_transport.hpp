// Ranks as threads of this process. A put is one copy, made by its sender.
#pragma once

#include "transport.hpp"

namespace rocjs::collectives {

// Returns the number by which threads join the job.
std::int64_t open_job(int size);
// The job lasts until its last transport has gone too.
void close_job(std::int64_t job);

std::unique_ptr<Transport> join_job(std::int64_t job, int rank);

}  // namespace rocjs::collectives
