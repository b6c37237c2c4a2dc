#include "decode/cursor.h"

#include "core/fail.h"

namespace fieldbake::decode {

void Cursor::cut_short() const {
  fail(ErrorKind::input, "the {} file is cut short; copy or export it again", format_);
}

void Cursor::damaged(std::string_view how) const {
  fail(ErrorKind::input, "the {} file is damaged: {}; copy or export it again", format_, how);
}

void Cursor::unsupported(std::string_view variant, std::string_view remedy) {
  fail(ErrorKind::input, "this is {}, which cannot be read; {}", variant, remedy);
}

} // namespace fieldbake::decode
