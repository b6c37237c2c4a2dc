// The only file that includes toml++, which is slow to compile.
#include "pipeline/manifest.h"

#include "core/fail.h"
#include "job/files.h"
#include "platform/paths.h"
#include "text/spelling.h"
#include "text/text.h"

#define TOML_HEADER_ONLY 1
#define TOML_ENABLE_FORMATTERS 0
#include <toml++/toml.h>

#include <algorithm>
#include <map>

namespace fieldbake::pipeline {
namespace {

constexpr std::string_view backslash_advice =
    "a backslash between double quotes starts an escape; write paths with / or in single quotes";

int line_of(const toml::source_region& source) {
  return static_cast<int>(source.begin.line);
}

/// A command's flags, and the values that its entries start from.
struct Schema {
  const Command* command = nullptr;
  std::unique_ptr<Job> job;
  Options options;
  std::map<std::string, Setting> defaults;
};

class Reader {
public:
  Reader(Manifest& manifest, std::span<const Command> commands) : manifest_(manifest) {
    for (const Command& command : commands) {
      if (command.kind == CommandKind::bake) {
        Schema& schema = schemas_[std::string(command.name)];
        schema.command = &command;
        schema.job = command.make_job();
        schema.job->describe(schema.options);
      }
    }
  }

  void read(const toml::table& root) {
    if (const toml::node* defaults = root.get("defaults")) {
      if (!defaults->is_table()) {
        refuse(line_of(defaults->source()), "the defaults are one table; write [defaults]");
      }
      read_defaults(*defaults->as_table());
    }
    for (const auto& [key, node] : root) {
      if (key != "defaults") {
        read_entries(key, node);
      }
    }
    std::stable_sort(manifest_.entries.begin(), manifest_.entries.end(),
                     [](const Entry& a, const Entry& b) { return a.line < b.line; });
  }

private:
  [[noreturn]] void refuse(int line, std::string_view message) const {
    fail(ErrorKind::usage, "{}: {}", manifest_.place(line), message);
  }

  [[noreturn]] void refuse_key(const toml::key& key, std::string_view where,
                               const std::vector<std::string>& valid) const {
    if (key == "threads" || key == "quiet" || key == "report") {
      refuse(line_of(key.source()),
             fmt::format("{0} is not a key; give --{0} to `fieldbake build`", key.str()));
    }
    const std::optional<std::string_view> nearest = nearest_word(key, valid);
    refuse(line_of(key.source()),
           fmt::format("unknown key {} {}; {}", in_quotes(key), where,
                       nearest ? "the nearest is " + in_quotes(*nearest)
                               : "keys are commands and their flags, as --help lists them"));
  }

  /// Those of one command, or with null, of all.
  std::vector<std::string> flag_names(const Schema* only) const {
    std::vector<std::string> names;
    for (const auto& [name, schema] : schemas_) {
      if (only == nullptr || only == &schema) {
        for (const Option& option : schema.options.all()) {
          names.push_back(option.text.name);
        }
      }
    }
    return names;
  }

  Schema& schema_for(const toml::key& key, std::string_view where,
                     std::vector<std::string> others) {
    if (const auto schema = schemas_.find(key.str()); schema != schemas_.end()) {
      return schema->second;
    }
    if (key == "font") {
      refuse(line_of(key.source()),
             "this build cannot bake fonts; configure it with FIELDBAKE_FONTS=ON");
    }
    for (const auto& [name, schema] : schemas_) {
      others.push_back(name);
    }
    refuse_key(key, where, others);
  }

  void read_defaults(const toml::table& table) {
    for (const auto& [key, node] : table) {
      bool known = node.is_table();
      for (auto& [name, schema] : schemas_) {
        if (const Option* option = schema.options.find(key);
            option != nullptr && !node.is_table()) {
          schema.defaults[option->text.name] = read_setting(*option, key, node);
          known = true;
        }
      }
      if (!known) {
        refuse_key(key, "in [defaults]", flag_names(nullptr));
      }
    }
    // A command's own defaults come second, and so win.
    for (const auto& [key, node] : table) {
      if (node.is_table()) {
        Schema& schema = schema_for(key, "in [defaults]", {});
        read_settings(*node.as_table(), schema, schema.defaults);
      }
    }
  }

  void read_entries(const toml::key& key, const toml::node& node) {
    const int line = line_of(key.source());
    if (const auto flags = flag_names(nullptr); std::count(flags.begin(), flags.end(), key.str())) {
      refuse(line, fmt::format("{} belongs to no entry; put it under [defaults] or an entry "
                               "such as [[sdf]]",
                               in_quotes(key)));
    }
    const Schema& schema = schema_for(key, "at the top level", {"defaults"});
    if (!node.is_array_of_tables()) {
      refuse(line, fmt::format("an entry has double brackets; write [[{}]]", key.str()));
    }
    for (const toml::node& element : *node.as_array()) {
      std::map<std::string, Setting> settings = schema.defaults;
      for (auto& [name, setting] : settings) {
        setting.is_default = true;
      }
      read_settings(*element.as_table(), schema, settings);
      Entry& entry = manifest_.entries.emplace_back();
      entry.command = schema.command;
      entry.line = line_of(element.source());
      for (auto& [name, setting] : settings) {
        if (!setting.values.empty()) {
          entry.settings.push_back(std::move(setting));
        }
      }
    }
  }

  void read_settings(const toml::table& table, const Schema& schema,
                     std::map<std::string, Setting>& settings) const {
    for (const auto& [key, node] : table) {
      const Option* option = schema.options.find(key);
      if (option == nullptr) {
        refuse_key(key, fmt::format("for {}", schema.command->name), flag_names(&schema));
      }
      settings[option->text.name] = read_setting(*option, key, node);
    }
  }

  Setting read_setting(const Option& option, const toml::key& key, const toml::node& node) const {
    Setting setting{option.text.name, {}, option.role, line_of(key.source())};
    if (const toml::array* list = node.as_array()) {
      if (list->size() > 1 && option.arity == Arity::one && option.role == Role::setting) {
        refuse(setting.line, fmt::format("{0} takes one value, not a list; write {0} = \"{1}\"",
                                         setting.key, option.text.value));
      }
      for (const toml::node& element : *list) {
        setting.values.push_back(read_value(setting, element));
      }
    } else if (option.arity != Arity::none || node.value_exact<bool>() != false) {
      // A switch that is off is one that was not given.
      setting.values.push_back(read_value(setting, node));
    }
    return setting;
  }

  std::string read_value(const Setting& setting, const toml::node& node) const {
    if (const auto* text = node.as_string()) {
      return setting.role == Role::setting ? text->get() : read_path(setting, text->get());
    }
    if (setting.role != Role::setting) {
      refuse(setting.line, setting.key + " takes file names; put each in quotes");
    }
    if (const auto* integer = node.as_integer()) {
      // In decimal, 0x01FFFF would pass for the colour 131071.
      return integer->flags() == toml::value_flags::format_as_hexadecimal
                 ? fmt::format("0x{:06X}", integer->get())
                 : std::to_string(integer->get());
    }
    if (const auto* number = node.as_floating_point()) {
      return fmt::format("{}", number->get());
    }
    if (const auto* truth = node.as_boolean()) {
      return truth->get() ? "true" : "false";
    }
    refuse(setting.line, setting.key + " has a value of a kind that no flag takes; "
                                       "write a number, true, false or text in quotes");
  }

  std::string read_path(const Setting& setting, std::string path) const {
    if (path.empty()) {
      refuse(setting.line, setting.key + " is empty; name a file");
    }
    if (std::any_of(path.begin(), path.end(), [](unsigned char c) { return c < ' '; })) {
      refuse(setting.line,
             fmt::format("{} holds a control character: {}", in_quotes(path), backslash_advice));
    }
    std::replace(path.begin(), path.end(), '\\', '/');
    return path;
  }

  Manifest& manifest_;
  std::map<std::string, Schema, std::less<>> schemas_;
};

/// The parser says what it expected. This adds the usual reason why it was not there.
std::string_view syntax_advice(std::string_view text, int line) {
  for (; line > 1; --line) {
    text.remove_prefix(text.find('\n') + 1);
  }
  text = text.substr(0, text.find('\n'));
  const auto holds = [&](std::string_view part) { return text.find(part) != std::string::npos; };
  if (holds("\\") && holds("\"")) {
    return backslash_advice;
  }
  if (holds("\u201C") || holds("\u201D") || holds("\u2018") || holds("\u2019")) {
    return "replace the curly quotes with straight ones";
  }
  if (holds("\u00A0")) {
    return "replace the no-break space with a plain one";
  }
  return "a manifest is TOML, with text in quotes and decimals written with a point";
}

toml::table parse_toml(const Manifest& manifest) {
  constexpr std::size_t largest_manifest_mib = 64;
  if (file_status(to_utf8(manifest.path)).size > largest_manifest_mib << 20) {
    fail(ErrorKind::usage, "{}: is past the limit of {} MiB for a manifest; use wildcards",
         shown(manifest.path), largest_manifest_mib);
  }
  const Bytes file = read_file(manifest.path).bytes;
  std::string text;
  try {
    text = decode_text(file);
    return toml::parse(text);
  } catch (const Error& error) {
    fail(ErrorKind::usage, "{}: {}", shown(manifest.path), error.what());
  } catch (const toml::parse_error& error) {
    const int line = line_of(error.source());
    std::string_view cause = error.description();
    if (cause.starts_with("Error while parsing")) {
      cause.remove_prefix(cause.find(": ") + 2);
    }
    fail(ErrorKind::usage, "{}: {}; {}", manifest.place(line), cause, syntax_advice(text, line));
  }
}

} // namespace

Manifest read_manifest(const std::filesystem::path& path, std::span<const Command> commands) {
  Manifest manifest{.path = path, .folder = to_utf8(path.parent_path() / "")};
  Reader(manifest, commands).read(parse_toml(manifest));
  return manifest;
}

} // namespace fieldbake::pipeline
