#include <map>
#include <new>

#include "job.hpp"
#include "search_log.hpp"
#include "terminal.hpp"

int main(int argc, char** argv) {
  using namespace gnomon::cli;
  try {
    auto parsed = parse_arguments(argc, argv);
    if (const auto* status = std::get_if<ExitStatus>(&parsed)) return *status;
    const std::map<std::string, ExitStatus (*)(const Job&)> commands{
        {"solve", run_solve},     {"prices", run_prices},     {"convert", run_convert},
        {"check", run_check},     {"value", run_value},       {"project", run_project},
        {"explain", run_explain}, {"diagnose", run_diagnose}, {"verify", run_verify}};
    if (const Arguments& arguments = std::get<Arguments>(parsed); arguments.command == "evaluate")
      return run_evaluate(arguments);
    Job job = prepare(std::get<Arguments>(std::move(parsed)));
    gnomon::Statistics statistics;
    if (job.arguments.stats) job.limits.statistics = &statistics;
    const ExitStatus status = commands.at(job.arguments.command)(job);
    if (job.arguments.stats) print_statistics(statistics);
    return status;
  } catch (const gnomon::InputError& error) {
    print_message(std::string("gnomon: ") + error.what());
    return bad_input;
  } catch (const gnomon::textbook::Unfinished& error) {
    print_message(std::string("gnomon: ") + error.what());
    return stopped;
  } catch (const std::bad_alloc&) {
    print_message(
        "gnomon: out of memory; with --memory-limit it stops in time to print what is proven");
    return stopped;
  } catch (const std::exception& error) {
    print_message(std::string("gnomon: internal error: ") + error.what());
    return internal_error;
  }
}
