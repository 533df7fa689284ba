// Standard error: notes, and on a terminal a progress bar.
#pragma once

#include <chrono>
#include <cstdint>
#include <optional>
#include <string>

namespace molgraph::loader {

// "1,234 records"
std::string count_of(std::int64_t count, const std::string& noun);

// One line of at most `width` characters. `fraction` is unset where the total is unknown.
std::string format_progress(const std::string& step, std::int64_t records,
                            std::optional<double> fraction, double seconds, int width);

class Console {
 public:
  explicit Console(bool quiet);
  Console(const Console&) = delete;
  Console& operator=(const Console&) = delete;
  ~Console() { draw({}); }

  bool shows_progress() const { return shows_progress_; }

  void note(const std::string& message);
  void begin(const std::string& step);
  void advance(std::int64_t records, std::optional<double> fraction);

 private:
  using Clock = std::chrono::steady_clock;

  void draw(const std::string& line);

  bool quiet_;
  bool shows_progress_;
  std::string step_;
  std::string shown_;
  Clock::time_point begun_;
  Clock::time_point drawn_;
};

}  // namespace molgraph::loader
