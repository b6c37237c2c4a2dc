#pragma once

#include "encode/quantise.h"

#include <fieldbake/view.h>

namespace fieldbake {

/// Compresses up to four rows into a row of BC4 blocks, 8 bytes for every four columns.
void to_bc4(View<const float> rows, Decoding decoding, std::uint8_t* out);

} // namespace fieldbake
