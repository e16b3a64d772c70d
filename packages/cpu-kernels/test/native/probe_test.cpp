#include "rocjs/cpu/probe.hpp"

#include <algorithm>

#include "guarded_memory.hpp"
#include "machine.hpp"

namespace rocjs::cpu::test {
namespace {

void counts_the_bytes_that_it_moves(const Context& context, Traffic traffic, int pattern) {
  constexpr Index kLength = 500'009;
  const GuardedMemory memory(kLength * sizeof(f32));
  f32* data = memory.place<f32>(kLength);
  std::fill_n(data, kLength, 1.0F);
  const double moved = probe_memory(context, traffic, pattern, data, kLength) / sizeof(f32);
  const auto written = static_cast<double>(std::count(data, data + kLength, -1.0F));
  const double read = moved - written;
  EXPECT(read > 0.95 * kLength && read <= kLength, read);
  EXPECT(written == read * static_cast<int>(traffic) / 2, written, " of ", read);
}

const Suite suite([] {
  for (const Isa isa : runnable_isas()) {
    add_test(text("probe/a sweep counts the bytes that it moves/", isa_name(isa)), [isa] {
      for (const Traffic traffic : {Traffic::kRead, Traffic::kMixed, Traffic::kUpdate}) {
        for (int pattern = 0; pattern < kSweepPatterns; ++pattern) {
          counts_the_bytes_that_it_moves(make_context(isa, {}, 3), traffic, pattern);
        }
      }
    });
  }
});

}  // namespace
}  // namespace rocjs::cpu::test
