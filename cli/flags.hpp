// The flags that several commands share. Each writes into the Arguments, which must outlive it.
#pragma once

#include <CLI/CLI.hpp>

#include "arguments.hpp"

namespace gnomon::cli {

/// Names may hold commas and brackets, so a list is a repeated flag and is never split.
CLI::Option* add_list(CLI::App& command, const std::string& flag, const std::string& type,
                      Words& words, const std::string& help);

CLI::Validator at_least(double least);
void add_snap(CLI::App& command, Arguments& arguments);
void add_tolerance(CLI::App& command, Arguments& arguments);

/// A command that reads a model.
CLI::App& add_command(CLI::App& app, Arguments& arguments, const std::string& name,
                      const std::string& help);

/// The same with limits and --json.
CLI::App& add_computation(CLI::App& app, Arguments& arguments, const std::string& name,
                          const std::string& help);

void add_file_commands(CLI::App& app, Arguments& arguments);

}  // namespace gnomon::cli
