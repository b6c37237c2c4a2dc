#include "baked.h"

#include <stdexcept>

namespace fieldbake::test {
namespace {

template <class T>
T opened(const Result<T>& result) {
  if (!result) {
    throw std::runtime_error("the runtime refuses the asset");
  }
  return *result;
}

} // namespace

Baked::Baked(Bytes file)
    : file_(std::move(file)), asset_(opened(Asset::open(file_.data(), file_.size()))) {}

Texels Baked::texels() const {
  return opened(Texels::open(asset_));
}

Distances Baked::row(int y) const {
  const Texels all = texels();
  Distances values(all.width());
  for (int x = 0; x < all.width(); ++x) {
    values[x] = all.at(x, y);
  }
  return values;
}

Bytes Baked::raw() const {
  const ByteRange texels = asset_.level(0).texels;
  return {texels.data, texels.data + texels.size};
}

} // namespace fieldbake::test
