// The one boundary between C++ exceptions and PostgreSQL errors.
//
// Code in extension/ is on PostgreSQL's side unless it is inside call_core(): it may raise errors,
// and so may hold nothing with a destructor. Inside call_core() it may throw and hold what it
// likes, but reaches PostgreSQL only through call_postgres().
#pragma once

#include <memory>
#include <type_traits>

#include "extension/pg.h"

namespace molgraph::pg {

// PostgreSQL's own error is still on its stack, SQLSTATE and all, and is raised again once the C++
// frames are gone.
struct PendingError {};

// Inside a catch block: keeps what raise_failure() needs, without allocating.
void record_failure() noexcept;
[[noreturn]] void raise_failure();

template <typename Function>
auto call_core(Function function) {
  using Result = decltype(function());
  static_assert(std::is_void_v<Result> || std::is_trivially_destructible_v<Result>);
  try {
    return function();
  } catch (...) {
    record_failure();
  }
  raise_failure();
}

void run_catching_errors(void (*function)(void*), void* argument);

template <typename Function>
auto call_postgres(Function function) {
  using Result = decltype(function());
  if constexpr (std::is_void_v<Result>) {
    run_catching_errors([](void* closure) { (*static_cast<Function*>(closure))(); }, &function);
  } else {
    Result result{};
    call_postgres([&] { result = function(); });
    return result;
  }
}

// Makes a C++ object that is destroyed with the memory context, after an error too.
template <typename Object, typename... Arguments>
Object* create_in(MemoryContext context, Arguments&&... arguments) {
  auto* callback = static_cast<MemoryContextCallback*>(
      MemoryContextAlloc(context, sizeof(MemoryContextCallback)));
  Object* object = call_core([&] { return new Object(std::forward<Arguments>(arguments)...); });
  callback->func = [](void* owned) { delete static_cast<Object*>(owned); };
  callback->arg = object;
  MemoryContextRegisterResetCallback(context, callback);
  return object;
}

// Lets cancel and statement_timeout stop the loops in core/.
void forward_interrupts();

}  // namespace molgraph::pg
