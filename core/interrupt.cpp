#include "core/interrupt.h"

namespace molgraph {
namespace {
InterruptCheck interrupt_check = nullptr;
}

void set_interrupt_check(InterruptCheck check) {
  interrupt_check = check;
}

void poll_interrupt() {
  if (interrupt_check != nullptr) interrupt_check();
}

}  // namespace molgraph
