#pragma once

#include <fieldbake/runtime/asset.h>

#include <string>

namespace fieldbake::test {

/// All that the runtime's public interface reads from an asset, a line for each image or record.
/// Frozen listings are compared with it, so what it prints for an old asset must never change.
std::string listing_of(const Asset& asset);

} // namespace fieldbake::test
