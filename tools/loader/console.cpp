#include "tools/loader/console.h"

#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <iostream>

#include "tools/loader/text.h"

namespace molgraph::loader {
namespace {

std::string grouped(std::int64_t number) {
  std::string digits = std::to_string(number);
  for (int i = static_cast<int>(digits.size()) - 3; i > 0; i -= 3) digits.insert(i, 1, ',');
  return digits;
}

std::string minutes_and_seconds(double seconds) {
  const std::int64_t whole = std::llround(seconds);
  return std::to_string(whole / 60) + (whole % 60 < 10 ? ":0" : ":") + std::to_string(whole % 60);
}

int terminal_width() {
  winsize size = {};
  return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
}

}  // namespace

std::string count_of(std::int64_t count, const std::string& noun) {
  return grouped(count) + ' ' + noun + (count == 1 ? "" : "s");
}

std::string format_progress(const std::string& step, std::int64_t records,
                            std::optional<double> fraction, double seconds, int width) {
  std::string figures = count_of(records, "record");
  if (seconds > 0) figures += "  " + grouped(std::llround(records / seconds)) + "/s";
  std::string line = step + ' ';
  if (fraction) {
    const double done = std::clamp(*fraction, 0.0, 1.0);
    if (done > 0) figures += "  " + minutes_and_seconds(seconds * (1 - done) / done) + " left";
    constexpr int kRoomForText = 64;
    const int length = std::clamp(width - kRoomForText, 0, 40);
    const int filled = static_cast<int>(done * length);
    if (length > 0) {
      line += '[' + std::string(filled, '#') + std::string(length - filled, '-') + "] ";
    }
    line += std::to_string(static_cast<int>(done * 100)) + "%  ";
  }
  return (line + figures).substr(0, width);
}

Console::Console(bool quiet)
    : quiet_(quiet), shows_progress_(!quiet && isatty(STDERR_FILENO) != 0) {}

void Console::note(const std::string& message) {
  if (quiet_) return;
  const std::string line = shown_;
  draw({});
  std::cerr << "molgraph-load: note: " + printable(message) + '\n';
  draw(line);
}

void Console::begin(const std::string& step) {
  step_ = step;
  begun_ = drawn_ = Clock::now();
  draw(step + "...");
}

void Console::advance(std::int64_t records, std::optional<double> fraction) {
  if (!shows_progress_) return;
  const Clock::time_point now = Clock::now();
  if (now - drawn_ < std::chrono::milliseconds(100) && fraction != 1.0) return;
  drawn_ = now;
  const double seconds = std::chrono::duration<double>(now - begun_).count();
  draw(format_progress(step_, records, fraction, seconds, terminal_width() - 1));
}

void Console::draw(const std::string& line) {
  if (!shows_progress_ || line == shown_) return;
  const std::string padding(shown_.size() - std::min(shown_.size(), line.size()), ' ');
  std::cerr << '\r' + line + padding + (line.empty() ? "\r" : "");
  shown_ = line;
}

}  // namespace molgraph::loader
