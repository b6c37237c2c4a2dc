#include "pipeline/journal.h"
#include "support/catch.h"
#include "support/project.h"

using namespace fieldbake;
using namespace fieldbake::pipeline;

namespace {

Record record_for(std::uint64_t target, std::uint64_t settings) {
  return {target, 5, settings, {{"in é.png", 6, {7, 8}}}, {{"a", 9, {10, 11}}, {"b", 0, {1, 2}}}};
}

void add_records(const std::filesystem::path& path, const std::vector<Record>& records) {
  const std::uint64_t targets[] = {1, 2};
  Journal journal(path);
  journal.open_for_writing(targets);
  for (const Record& record : records) {
    journal.append(record);
  }
}

bool is_intact(const Record& record, std::uint64_t settings) {
  return record.version == 5 && record.settings == settings && record.inputs.size() == 1 &&
         record.inputs[0].path == "in é.png" && record.inputs[0].stamp == 6 &&
         record.inputs[0].contents == Hash{7, 8} && record.outputs.size() == 2 &&
         record.outputs[1].path == "b" && record.outputs[1].contents == Hash{1, 2};
}

} // namespace

TEST_CASE("a journal gives each target's latest record, and sheds the dead ones") {
  const test::Project project;
  add_records(project / "j", {record_for(1, 10), record_for(2, 20)});
  const auto size = file_size(project / "j");
  add_records(project / "j", std::vector(100, record_for(3, 30)));
  add_records(project / "j", {});
  CHECK(file_size(project / "j") == size);

  add_records(project / "j", {record_for(1, 11)});
  const Journal journal(project / "j");
  CHECK(is_intact(journal.find(1).value(), 11));
  CHECK(is_intact(journal.find(2).value(), 20));
  CHECK_FALSE(journal.find(0));
  CHECK_FALSE(journal.find(3));
}

TEST_CASE("a journal cut short or damaged anywhere loses records, and never alters one") {
  const test::Project project;
  add_records(project / "j", {record_for(1, 10)});
  const std::size_t first_end = file_size(project / "j");
  add_records(project / "j", {record_for(2, 20)});
  const std::string whole = project.read("j");
  for (std::size_t at = 0; at < whole.size(); ++at) {
    std::string flipped = whole;
    flipped[at] = static_cast<char>(~flipped[at]);
    for (const std::string& damaged : {flipped, whole.substr(0, at)}) {
      CAPTURE(at, damaged.size());
      std::filesystem::remove(project / "j");
      project.write("j", damaged);
      const Journal journal(project / "j");
      REQUIRE((at >= first_end ? is_intact(journal.find(1).value(), 10) : !journal.find(1)));
      REQUIRE_FALSE(journal.find(2));
    }
  }
  add_records(project / "j", {record_for(2, 21)});
  CHECK(is_intact(Journal(project / "j").find(1).value(), 10));
  CHECK(is_intact(Journal(project / "j").find(2).value(), 21));
}
