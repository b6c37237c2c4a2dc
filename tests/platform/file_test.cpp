// These need nothing but platform/, so that tests/suites/windows can run them on its Windows side.
#include "platform/file.h"
#include "platform/paths.h"
#include "platform/process.h"
#include "support/catch.h"
#include "support/files.h"

#include <chrono>

using namespace fieldbake;
namespace fs = std::filesystem;

namespace {

void put(const std::string& path, std::string_view text) {
  File(path, File::Mode::append).write(bytes_of(text));
}

std::string get(const std::string& path) {
  Bytes bytes(100);
  bytes.resize(File(path, File::Mode::read).read(bytes));
  return std::string(text_of(bytes));
}

} // namespace

TEST_CASE("a name that no code page can spell reaches the file system") {
  const test::TemporaryFolder folder;
  const std::string path = to_utf8(folder.path()) + "/héros 地図 🗺.png";
  put(path, "one");
  put(path, " two");
  CHECK(get(path) == "one two");
  CHECK(to_utf8(fs::directory_iterator(folder.path())->path()) == path);
  CHECK(fs::exists(folder / u8"héros 地図 🗺.png"));
}

TEST_CASE("a path may be longer than 260 characters") {
  const test::TemporaryFolder folder;
  const std::string path = to_utf8(folder.path()) + '/' + std::string(250, 'n');
  put(path, "long");
  CHECK(get(path) == "long");
  replace_file(path, to_utf8(folder / "short"));
  CHECK(file_status(path).kind == FileKind::missing);
}

TEST_CASE("a scratch file stays only if it is kept") {
  const test::TemporaryFolder folder;
  const std::string path = to_utf8(folder / "scratch");
  File(path, File::Mode::scratch).write(bytes_of("dropped"));
  CHECK(fs::is_empty(folder.path()));

  File file(path, File::Mode::scratch);
  file.write(bytes_of("kept"));
  file.keep();
  CHECK(get(path) == "kept");
}

TEST_CASE("replacing a file leaves the new one under the old name") {
  const test::TemporaryFolder folder;
  const std::string old_file = to_utf8(folder / "old");
  const std::string new_file = to_utf8(folder / "new");
  put(old_file, "old");
  put(new_file, "new");
  const FileStatus before = file_status(old_file);
  replace_file(new_file, old_file);
  CHECK(get(old_file) == "new");
  CHECK(file_status(old_file).serial != before.serial);
  CHECK(file_status(new_file).kind == FileKind::missing);
}

TEST_CASE("a file's status gives its kind, size and times") {
  using namespace std::chrono;
  const test::TemporaryFolder folder;
  const std::string path = to_utf8(folder / "file");
  put(path, "12345");
  const FileStatus status = file_status(path);
  CHECK(status.kind == FileKind::regular);
  CHECK(status.size == 5);
  CHECK_FALSE(status.read_only);
  CHECK(abs(nanoseconds(status.modified) - system_clock::now().time_since_epoch()) < minutes(1));
  CHECK(abs(nanoseconds(status.changed) - system_clock::now().time_since_epoch()) < minutes(1));
  CHECK(File(path, File::Mode::read).status().serial == status.serial);
  CHECK(file_status(to_utf8(folder.path())).kind == FileKind::folder);

  fs::permissions(folder / "file", fs::perms::owner_read);
  CHECK(file_status(path).read_only);
  fs::permissions(folder / "file", fs::perms::owner_all);
}

TEST_CASE("a missing file is an error that portable code can recognise") {
  const test::TemporaryFolder folder;
  for (const char* name : {"missing", "missing/file"}) {
    std::error_code cause;
    try {
      get(to_utf8(folder / name));
    } catch (const std::system_error& error) {
      cause = error.code();
    }
    CHECK(cause == std::errc::no_such_file_or_directory);
  }
}

TEST_CASE("a lock keeps others out until its file is closed") {
  const test::TemporaryFolder folder;
  const std::string path = to_utf8(folder / "lock");
  File second(path, File::Mode::append);
  {
    File first(path, File::Mode::append);
    first.lock();
    CHECK_FALSE(second.try_lock());
  }
  CHECK(second.try_lock());
}

TEST_CASE("all spellings of a file have one identity") {
  const test::TemporaryFolder folder;
  fs::create_directory(folder / "a");
  CHECK(file_identity(folder / "a/../a/./new.png") == file_identity(folder / "a/new.png"));
  CHECK(file_identity("new.png") == file_identity(fs::current_path() / "new.png"));
  CHECK(file_identity(folder / "a/new.png") != file_identity(folder / "new.png"));
}

TEST_CASE("a path in a message stays on one line") {
  CHECK(shown(from_utf8("a\nb/é.png")) == "a\\x0ab/é.png");
}

TEST_CASE("the machine has a believable amount of memory") {
  CHECK(machine_memory() > std::int64_t{1} << 26);
  CHECK(machine_memory() < std::int64_t{1} << 50);
}
