#include "support/catch.h"
#include "support/files.h"
#include "support/tool.h"
#include "vulkan/instance.h"

#include <dlfcn.h>

namespace fieldbake::test {
namespace {

std::string emblem() {
  return source_path("samples/art/emblem.png").string();
}

std::string real_loader_path() {
  Dl_info info{};
  REQUIRE(dladdr(reinterpret_cast<void*>(vulkan::system_loader()), &info) != 0);
  return info.dli_fname;
}

} // namespace

TEST_CASE("the tool lists devices, and marks one as the default") {
  const ToolRun run = run_tool({"devices"});
  CHECK(run.status == 0);
  CHECK(run.out.starts_with("0  " + vulkan::list_devices().at(0).name));
  CHECK_THAT(run.out, mentions("; the default\n"));
}

TEST_CASE("each command writes the CPU's file on a device") {
  const auto [command, wrap] = GENERATE(table<std::string, std::string>(
      {{"sdf", "none"}, {"distance", "x"}, {"cpt", "y"}, {"voronoi", "xy"}}));
  CAPTURE(command);
  const TemporaryFolder folder;
  for (const std::string backend : {"cpu", "vulkan"}) {
    const ToolRun run =
        run_tool({command, emblem(), "--wrap", wrap, "--backend", backend, "-o", backend + ".ktx2"},
                 {.folder = folder.path()});
    INFO(run.err);
    REQUIRE(run.status == 0);
  }
  CHECK(load(folder / "cpu.ktx2") == load(folder / "vulkan.ktx2"));
}

TEST_CASE("naming an algorithm selects the device, which refuses a metric that it cannot do") {
  const TemporaryFolder folder;
  const ToolRun run =
      run_tool({"distance", emblem(), "-o", "a.png", "--algorithm", "jump-flood", "--metric", "l3"},
               {.folder = folder.path()});
  CHECK(run.status == 2);
  CHECK_THAT(run.err, mentions("jump-flood on Vulkan cannot measure with l3"));
  CHECK(!exists(folder / "a.png"));
}

TEST_CASE("without Vulkan the tool says so, and bakes on the CPU") {
  const TemporaryFolder folder;
  ToolSettings settings{.folder = folder.path()};
  std::string cause;
  SECTION("no driver") {
    cause = "no Vulkan driver";
    const std::string nothing = (folder / "absent.json").string();
    settings.environment = {{"VK_ICD_FILENAMES", nothing}, {"VK_DRIVER_FILES", nothing}};
  }
  SECTION("no loader") {
    cause = "no Vulkan loader";
    save(folder / "libvulkan.so.1", {});
    save(folder / "libvulkan.so", {});
    settings.environment = {{"LD_LIBRARY_PATH", folder.path().string()}};
  }

  const ToolRun listing = run_tool({"devices"}, settings);
  CHECK(listing.status == 0);
  CHECK_THAT(listing.out, mentions(cause));

  const ToolRun refusal =
      run_tool({"sdf", emblem(), "-o", "a.png", "--backend", "vulkan"}, settings);
  CHECK(refusal.status == 1);
  CHECK_THAT(refusal.err, mentions(cause) && mentions("--backend cpu"));
  CHECK(!exists(folder / "a.png"));

  CHECK(run_tool({"sdf", emblem(), "-o", "a.png"}, settings).status == 0);
}

TEST_CASE("a lost or full device leaves the old output whole") {
  const auto [function, cause] = GENERATE(table<std::string, std::string>(
      {{"vkWaitForFences", "device was lost"}, {"vkAllocateMemory", "ran out of device memory"}}));
  const TemporaryFolder folder;
  const Bytes old{1, 2, 3};
  save(folder / "a.ktx2", old);
  const ToolRun run = run_tool(
      {"distance", emblem(), "-o", "a.ktx2", "--backend", "vulkan"},
      {.folder = folder.path(),
       .environment = {{"LD_LIBRARY_PATH", (tool_path().parent_path() / "failing_loader").string()},
                       {"FIELDBAKE_FAILING", function},
                       {"FIELDBAKE_REAL_LOADER", real_loader_path()}}});
  CHECK(run.status == 1);
  CHECK_THAT(run.err, mentions(cause) && mentions("--backend cpu"));
  CHECK(load(folder / "a.ktx2") == old);
  CHECK(std::distance(std::filesystem::directory_iterator(folder.path()), {}) == 1);
}

} // namespace fieldbake::test
