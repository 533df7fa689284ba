// Cancellation: long loops call a function of the host's, which throws to stop them.
#pragma once

namespace molgraph {

using InterruptCheck = void (*)();

// Applies to the whole process; nullptr (the default) never interrupts.
void set_interrupt_check(InterruptCheck check);

// Lets whatever the host's function throws pass through.
void poll_interrupt();

}  // namespace molgraph
