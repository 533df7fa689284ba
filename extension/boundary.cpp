#include <array>
#include <cstring>
#include <new>

#include "core/error.h"
#include "core/interrupt.h"

#include "extension/boundary.h"
#include "extension/datum.h"

extern "C" {
#include <mb/pg_wchar.h>
}

namespace molgraph::pg {
namespace {

using Sentence = std::array<char, 1024>;

struct Failure {
  bool is_pending_error;
  int sqlstate;
  Sentence message;
  Sentence hint;
} failure;

int sqlstate_of(ErrorKind kind) {
  switch (kind) {
    case ErrorKind::kBadText:
      return ERRCODE_INVALID_TEXT_REPRESENTATION;
    case ErrorKind::kBadParameter:
      return ERRCODE_INVALID_PARAMETER_VALUE;
    case ErrorKind::kLimit:
      return ERRCODE_PROGRAM_LIMIT_EXCEEDED;
    case ErrorKind::kDamaged:
      break;
  }
  return ERRCODE_DATA_CORRUPTED;
}

void keep(Sentence& sentence, const char* text) {
  const int length =
      pg_encoding_mbcliplen(PG_UTF8, text, static_cast<int>(strlen(text)), sizeof sentence - 1);
  std::memcpy(sentence.data(), text, length);
  sentence[length] = '\0';
}

void record(int sqlstate, const char* message, const char* hint = "") {
  failure.sqlstate = sqlstate;
  keep(failure.message, message);
  keep(failure.hint, hint);
}

}  // namespace

void record_failure() noexcept {
  failure.is_pending_error = false;
  try {
    throw;
  } catch (const PendingError&) {
    failure.is_pending_error = true;
  } catch (const Error& error) {
    record(sqlstate_of(error.kind()), error.what(), error.hint().c_str());
  } catch (const std::bad_alloc&) {
    record(ERRCODE_OUT_OF_MEMORY, "out of memory");
  } catch (const std::exception& error) {
    record(ERRCODE_INTERNAL_ERROR, error.what());
  } catch (...) {
    record(ERRCODE_INTERNAL_ERROR, "unknown exception in molgraph");
  }
}

void raise_failure() {
  if (failure.is_pending_error) PG_RE_THROW();
  const char* message = from_utf8(failure.message.data());
  const char* hint = from_utf8(failure.hint.data());
  ereport(ERROR, errcode(failure.sqlstate), errmsg("%s", message),
          hint[0] != '\0' ? errhint("%s", hint) : 0);
  pg_unreachable();
}

void run_catching_errors(void (*function)(void*), void* argument) {
  volatile bool failed = false;
  PG_TRY();
  { function(argument); }
  PG_CATCH();
  { failed = true; }
  PG_END_TRY();
  if (failed) throw PendingError{};
}

void forward_interrupts() {
  set_interrupt_check([] {
    if (INTERRUPTS_PENDING_CONDITION()) call_postgres([] { ProcessInterrupts(); });
  });
}

}  // namespace molgraph::pg
