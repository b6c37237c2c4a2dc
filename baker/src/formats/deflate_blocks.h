#pragma once

#include "core/bytes.h"

namespace fieldbake {

/// Turns a whole deflate stream into the first part of a longer one: its last block is no longer
/// marked as final, and it ends on a byte boundary. The stream must be valid.
void leave_stream_open(Bytes& stream);

} // namespace fieldbake
