#include "job/options.h"
#include "support/catch.h"
#include "text/spelling.h"

#include <array>

using namespace fieldbake;
using test::mentions;

TEST_CASE("numbers are read whole or not at all") {
  CHECK(parse_integer("-12", -20, 20) == -12);
  CHECK(parse_integer("+7", 0, 7) == 7);
  CHECK(parse_number("-.5", -1, 1) == -0.5F);
  CHECK(parse_number("1e2", 0, 100) == 100);
  for (const char* text : {"", " 1", "1 ", "1.5", "8", "+-1", "0x1", "99999999999999999999"}) {
    CAPTURE(text);
    CHECK_THROWS_WITH(parse_integer(text, -7, 7), mentions("a whole number from -7 to 7"));
  }
  for (const char* text : {"", "nan", "inf", "1e99", "1px", "1.01"}) {
    CAPTURE(text);
    CHECK_THROWS_WITH(parse_number(text, 0, 1), mentions("a number from 0 to 1"));
  }
  CHECK_THROWS_WITH(parse_number("0,5", 0, 1), mentions("with a point"));
}

TEST_CASE("options store their values and name themselves in errors") {
  enum class Side : std::uint8_t { left, right };
  static constexpr auto sides =
      std::to_array<Named<Side>>({{"left", Side::left}, {"right", Side::right}});
  std::optional<Side> side;
  std::vector<std::filesystem::path> outputs;
  Options options;
  options.choice({"side", "SIDE", ""}, side, sides);
  options.paths({"output", "OUT", ""}, Role::output, outputs, Need::required);

  CHECK_THROWS_WITH(options.check_required(), "no output is given; add -o OUT");
  CHECK_THROWS_WITH(options.set("side", "up"), "--side: expected left or right, not 'up'");
  CHECK_NOTHROW(options.refuse("side", "it is round"));

  options.set("side", "right");
  options.set("output", "a");
  options.set("output", "b");
  CHECK(side == Side::right);
  CHECK(outputs == std::vector<std::filesystem::path>{"a", "b"});
  CHECK_NOTHROW(options.check_required());
  CHECK_THROWS_WITH(options.set("side", "left"), mentions("only once"));
  CHECK_THROWS_WITH(options.set("output", ""), mentions("expected a file name"));
  CHECK_THROWS_WITH(options.refuse("side", "it is round"), "--side does not apply: it is round");
}

TEST_CASE("the nearest word is the one that was meant") {
  const std::vector<std::string> keys{"input", "output", "pad",       "spread",
                                      "size",  "color",  "threshold", "dry-run"};
  CHECK(nearest_word("spraed", keys) == "spread");
  CHECK(nearest_word("colour", keys) == "color");
  CHECK(nearest_word("padding", keys) == "pad");
  CHECK(nearest_word("thresh", keys) == "threshold");
  CHECK(nearest_word("out", keys) == "output");
  CHECK(nearest_word("INPUTS", keys) == "input");
  CHECK(nearest_word("dry_run", keys) == "dry-run");
  CHECK_FALSE(nearest_word("edge", keys).has_value());
  CHECK_FALSE(nearest_word("o", keys).has_value());
}
