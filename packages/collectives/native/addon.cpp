// The functions of src/addon.ts.
#include <algorithm>
#include <cstring>
#include <thread>

#include "arguments.hpp"
#include "mpi_transport.hpp"
#include "thread_transport.hpp"

// From libuv, which Node exports.
extern "C" int uv_loop_alive(const uv_loop_s* loop);

namespace rocjs::collectives {
namespace {

// About what it costs to sleep and be woken through the event loop, a few times over.
constexpr std::chrono::microseconds kSpinTime{200};
// A yield that lasts this long gave the core to other work. A sleeper would have got it back
// sooner.
constexpr std::chrono::milliseconds kLongYield{1};
// So many in a row, since one may only be V8's compiler or collector.
constexpr int kCrowdedAfter = 3;
constexpr std::chrono::milliseconds kCrowdedTime{50};

// Polls briefly, and says whether there has been a ring. On a crowded core it does not spin.
bool spin_for_ring(Transport& transport, std::uint64_t seen) {
  using Clock = std::chrono::steady_clock;
  thread_local Clock::time_point crowded_until;
  thread_local int long_yields = 0;
  for (const auto start = Clock::now();;) {
    transport.poll();
    if (transport.rank()->rings() != seen) return true;
    const auto now = Clock::now();
    if (now < crowded_until || now - start > kSpinTime) return false;
    std::this_thread::yield();
    const auto back = Clock::now();
    long_yields = back - now > kLongYield ? std::min(long_yields + 1, kCrowdedAfter) : 0;
    if (long_yields == kCrowdedAfter) crowded_until = back + kCrowdedTime;
  }
}

// Adds a function that takes Arguments, and whose exceptions become JavaScript's.
template <typename Body>
void define(Napi::Object object, const char* name, Body body) {
  const auto call = [body](const Napi::CallbackInfo& info) -> Napi::Value {
    Arguments arguments(info);
    try {
      if constexpr (std::is_void_v<decltype(body(arguments))>) {
        body(arguments);
        return info.Env().Undefined();
      } else {
        return Napi::Value::From(info.Env(), body(arguments));
      }
    } catch (const Napi::Error&) {
      throw;
    } catch (const std::exception& error) {
      throw Napi::Error::New(info.Env(), error.what());
    }
  };
  using Function = std::function<Napi::Value(const Napi::CallbackInfo&)>;
  object.Set(name, Napi::Function::New(object.Env(), Function(call), name));
}

void require_length(bool holds) {
  if (!holds) throw std::length_error("an array changed its length while the operation ran");
}

Place place_of(Arguments& in) { return {in.number(), in.number<std::size_t>()}; }

// With a reason, tells every rank that the job has failed. Then tells them that this one has left.
void announce_end(Transport& transport, const std::string& reason, bool leaves) {
  const int source = transport.rank()->index();
  if (!reason.empty()) {
    transport.send(kOthers, {.kind = Kind::kFailed, .source = source, .bytes = reason.size()},
                   reinterpret_cast<const std::byte*>(reason.data()));
  }
  if (leaves) transport.send(kOthers, {.kind = Kind::kLeft, .source = source}, nullptr);
}

void define_messages(Napi::Object port, const std::shared_ptr<Transport>& transport) {
  const std::shared_ptr<Rank> rank = transport->rank();
  const int me = rank->index();
  define(port, "allocate", [rank](Arguments& in) {
    const auto [segment, bytes] = place_of(in);
    auto* share = new Memory(rank->allocate(segment, bytes));
    return Napi::ArrayBuffer::New(
        in.env(), share->get(), bytes, [](Napi::Env, void*, Memory* held) { delete held; }, share);
  });
  define(port, "release", [rank](Arguments& in) {
    rank->release(in.number());
    in.value().As<Napi::ArrayBuffer>().Detach();
  });
  define(port, "put", [transport, me](Arguments& in) {
    const int peer = in.number<int>();
    const auto data = in.array();
    Message message{.kind = Kind::kPut, .source = me, .bytes = data.size(), .place = place_of(in)};
    message.update = {place_of(in), in.number<Type>(), in.number<Op>()};
    const auto operands = in.array();
    const std::size_t word = operands.size() / 2;
    require_length(word == 4 || word == 8);
    std::memcpy(&message.update.operand, operands.data(), word);
    std::memcpy(&message.update.expected, operands.data() + word, word);
    message.tag = in.number();
    transport->send(peer, message, data.data());
  });
  define(port, "get", [transport, me](Arguments& in) {
    const int peer = in.number<int>();
    transport->send(peer,
                    {.kind = Kind::kGet,
                     .source = me,
                     .tag = in.number(),
                     .value = in.number<std::uint64_t>(),
                     .place = place_of(in)},
                    nullptr);
  });
  define(port, "post", [transport, me](Arguments& in) {
    const int peer = in.number<int>();
    const auto data = in.array();
    transport->send(peer,
                    {.kind = Kind::kMail,
                     .source = me,
                     .tag = in.number(),
                     .value = in.number<std::uint64_t>(),
                     .bytes = data.size()},
                    data.data());
  });
  define(port, "peek", [rank](Arguments& in) -> Napi::Value {
    const int source = in.number<int>();
    const auto parcel = rank->mail(source, in.number(), false);
    if (!parcel) return in.env().Undefined();
    Napi::Object found = Napi::Object::New(in.env());
    found.Set("bytes", parcel->message.bytes);
    found.Set("label", parcel->message.value);
    return found;
  });
  define(port, "take", [rank](Arguments& in) {
    const int source = in.number<int>();
    const Parcel parcel = rank->mail(source, in.number(), true).value();
    const auto into = in.array();
    require_length(into.size() == parcel.message.bytes);
    if (!into.empty()) std::memmove(into.data(), parcel.payload.get(), into.size());
  });
  define(port, "fail", [transport](Arguments& in) {
    announce_end(*transport, in.value().As<Napi::String>(), false);
  });
}

void define_waiting(Napi::Object port, const std::shared_ptr<Transport>& transport) {
  const std::shared_ptr<Rank> rank = transport->rank();
  define(port, "rings", [rank](Arguments&) { return rank->rings(); });
  define(port, "hasLeft", [rank](Arguments& in) { return rank->has_left(in.number<int>()); });
  define(port, "failure", [rank](Arguments&) { return rank->failure(); });
  define(port, "spinOrArm", [transport, rank](Arguments& in) {
    const auto seen = in.number<std::uint64_t>();
    if (spin_for_ring(*transport, seen)) return false;
    transport->expect();
    return rank->arm(seen);
  });
  define(port, "isDeadlocked", [transport, rank](Arguments& in) {
    uv_loop_s* loop = nullptr;
    if (napi_get_uv_event_loop(in.env(), &loop) != napi_ok || uv_loop_alive(loop) != 0)
      return false;
    const auto [news, deadlock] = rank->stand_still(in.number<std::uint64_t>());
    if (news) transport->send(kOthers, *news, nullptr);
    return deadlock;
  });
}

Napi::Object port_of(const std::shared_ptr<Transport>& transport, Napi::Value on_ring) {
  const Napi::Env env = on_ring.Env();
  const std::shared_ptr<Rank> rank = transport->rank();
  const auto bell = Napi::ThreadSafeFunction::New(env, on_ring.As<Napi::Function>(), "collectives",
                                                  0, 1, [rank](Napi::Env) { rank->listen({}); });
  bell.Unref(env);
  rank->listen([bell] { bell.NonBlockingCall(); });

  Napi::Object port = Napi::Object::New(env);
  port.Set("rank", rank->index());
  port.Set("size", rank->size());
  define_messages(port, transport);
  define_waiting(port, transport);
  return port;
}

Napi::Object join_mpi(Arguments& in) {
  const auto list = in.value().As<Napi::Array>();
  std::vector<std::string> files(list.Length());
  for (std::uint32_t i = 0; i < files.size(); ++i) files[i] = list.Get(i).As<Napi::String>();
  MpiTransport* mpi = &MpiTransport::start(files);
  Napi::Object port = port_of({mpi, [](Transport*) {}}, in.value());
  define(port, "finish", [mpi](Arguments& in) { mpi->finish(in.number<int>()); });
  define(port, "collective", [mpi](Arguments& in) {
    mpi->run({in.number<Collective>(), in.array(), in.array(), in.integers(), in.integers(),
              in.number<Type>(), in.number<Op>(), in.number<int>()});
  });
  return port;
}

void copy_rows(Arguments& in) {
  const auto target = in.array();
  const auto source = in.array();
  const auto [rows, width, target_stride, source_stride] =
      std::array{in.number<std::size_t>(), in.number<std::size_t>(), in.number<std::size_t>(),
                 in.number<std::size_t>()};
  if (rows == 0 || width == 0) return;
  require_length((rows - 1) * target_stride + width <= target.size() &&
                 (rows - 1) * source_stride + width <= source.size());
  for (std::size_t i = 0; i < rows; ++i) {
    std::memmove(&target[i * target_stride], &source[i * source_stride], width);
  }
}

void reduce(Arguments& in) {
  const auto total = in.array();
  const auto term = in.array();
  require_length(total.size() == term.size());
  const Type type = in.number<Type>();
  const auto [apply, element_bytes] = reducer(type, in.number<Op>());
  apply(total.data(), term.data(), total.size() / element_bytes);
}

Napi::Object initialise(Napi::Env /*env*/, Napi::Object exports) {
  define(exports, "openJob", [](Arguments& in) { return open_job(in.number<int>()); });
  define(exports, "closeJob", [](Arguments& in) { close_job(in.number()); });
  const auto join = [](Arguments& in) {
    const std::int64_t job = in.number();
    return std::shared_ptr(join_job(job, in.number<int>()));
  };
  define(exports, "joinJob", [join](Arguments& in) {
    const auto transport = join(in);
    return port_of(transport, in.value());
  });
  define(exports, "leaveJob", [join](Arguments& in) {
    const auto transport = join(in);
    announce_end(*transport, in.value().As<Napi::String>(), true);
  });
  define(exports, "joinMpi", join_mpi);
  define(exports, "copyRows", copy_rows);
  define(exports, "reduce", reduce);
  define(exports, "sumRows", [](Arguments& in) {
    sum_rows({in.array<float>(), in.number<std::size_t>(), in.array<const float>(),
              in.number<std::size_t>(), in.array<const std::int32_t>(),
              in.array<const std::int32_t>(), in.array<const float>()});
  });
  return exports;
}

}  // namespace

NODE_API_MODULE(collectives, initialise)

}  // namespace rocjs::collectives
