#include "flags.hpp"

namespace gnomon::cli {

CLI::Option* add_list(CLI::App& command, const std::string& flag, const std::string& type,
                      Words& words, const std::string& help) {
  return command
      .add_option(
          flag,
          [&words](const CLI::results_t& given) {
            words = given;
            return true;
          },
          help + " (repeatable)")
      ->type_name(type)
      ->expected(1)
      ->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
}

CLI::Validator at_least(double least) {
  return {[least](const std::string& text) {
            char* end = nullptr;
            const bool fits = std::strtod(text.c_str(), &end) >= least && *end == '\0';
            return fits ? ""
                        : "expected a number of at least " +
                              std::to_string(static_cast<int>(least)) + ", found '" + text + "'";
          },
          ""};
}

void add_snap(CLI::App& command, Arguments& arguments) {
  command.add_flag("--snap", arguments.snap,
                   "Read a computed 0.8333333333333334 as 5/6, and 0.30000000000000004 as 0.3");
  command.add_flag("--list-snaps", arguments.list_snaps, "Snap, and list each number that changes");
}

void add_tolerance(CLI::App& command, Arguments& arguments) {
  command
      .add_option("--tolerance", arguments.tolerance,
                  "Widen each row by this share of its size, such as 1e-9, and solve that exactly")
      ->type_name("T");
}

CLI::App& add_command(CLI::App& app, Arguments& arguments, const std::string& name,
                      const std::string& help) {
  CLI::App& command = *app.add_subcommand(name, help);
  command.callback([&arguments, name] { arguments.command = name; });
  command.add_option("MODEL", arguments.model, "An LP or MPS file, or - for standard input")
      ->required()
      ->type_name("");
  command.add_flag(
      "--relax", arguments.relax,
      "Let every variable take fractions, and drop congruences and special constraints");
  command.add_flag("--shortest-decimals", arguments.shortest_decimals,
                   "Read 0.10000000000000001 as 0.1: the shortest decimal for the same double");
  add_snap(command, arguments);
  add_list(command, "--rhs", "ROW=VALUE", arguments.right_hand_sides,
           "Change a right-hand side first");
  return command;
}

CLI::App& add_computation(CLI::App& app, Arguments& arguments, const std::string& name,
                          const std::string& help) {
  CLI::App& command = add_command(app, arguments, name, help);
  command.add_flag("--json", arguments.json, "Print JSON");
  command
      .add_option("--time-limit", arguments.time_limit,
                  "Stop after this many seconds, and print what is proven")
      ->type_name("S")
      ->check(at_least(0));
  command
      .add_option("--memory-limit", arguments.memory_limit,
                  "Stop at this much memory, and print what is proven")
      ->type_name("MB")
      ->check(at_least(1));
  command.add_option("--threads", arguments.threads, "Use up to this many threads (1)")
      ->type_name("N")
      ->check(at_least(1));
  return command;
}

}  // namespace gnomon::cli
