#include "core/chem/child_process.h"

#include <fcntl.h>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <fstream>
#include <new>
#include <system_error>

#include "core/error.h"
#include "core/interrupt.h"

namespace molgraph::chem {
namespace {

constexpr int kPollMilliseconds = 20;
constexpr int kReplyDescriptor = 3;

// The child's exit status says what it wrote to the pipe.
enum Outcome { kResult = 0, kError = 100, kOutOfMemory, kFailed };

// Keeps a lower limit that is in force already.
void lower_limit(int resource, rlim_t soft, rlim_t hard) {
  rlimit limit{};
  getrlimit(resource, &limit);
  limit = {std::min(limit.rlim_cur, soft), std::min(limit.rlim_max, hard)};
  setrlimit(resource, &limit);
}

rlim_t address_space_for(const Allowance& allowance) {
  rlim_t pages = 0;
  if (!(std::ifstream("/proc/self/statm") >> pages)) return RLIM_INFINITY;
  return pages * sysconf(_SC_PAGESIZE) + (allowance.megabytes << 20);
}

// Then it is the host that has run short, and the input is not at fault.
bool host_is_capped_below(const Allowance& allowance) {
  rlimit limit{};
  getrlimit(RLIMIT_AS, &limit);
  return limit.rlim_cur < address_space_for(allowance);
}

// Cuts the child off from the host's signal handlers, files and sockets, and caps what it uses.
void detach_from_host(pid_t host, int reply, const Allowance& allowance) {
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  if (getppid() != host) _exit(kFailed);
  prctl(PR_SET_DUMPABLE, 0);

  sigset_t fatal;
  sigemptyset(&fatal);
  for (const int number : {SIGXCPU, SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT}) {
    std::signal(number, SIG_DFL);
    sigaddset(&fatal, number);
  }
  sigprocmask(SIG_UNBLOCK, &fatal, nullptr);

  dup2(reply, kReplyDescriptor);
  close_range(0, kReplyDescriptor - 1, 0);
  close_range(kReplyDescriptor + 1, ~0U, 0);

  lower_limit(RLIMIT_CPU, allowance.cpu_seconds, allowance.cpu_seconds + 1);
  const rlim_t bytes = address_space_for(allowance);
  lower_limit(RLIMIT_AS, bytes, bytes);
}

// Exits without the host's exit handlers.
[[noreturn]] void reply_and_exit(Outcome outcome, std::string_view reply) {
  while (!reply.empty()) {
    const ssize_t written = write(kReplyDescriptor, reply.data(), reply.size());
    if (written < 0) _exit(kFailed);
    reply.remove_prefix(written);
  }
  _exit(outcome);
}

[[noreturn]] void be_child(pid_t host, int reply, const std::function<std::string()>& work,
                           const Allowance& allowance) {
  try {
    detach_from_host(host, reply, allowance);
    try {
      reply_and_exit(kResult, work());
    } catch (const Error& error) {
      reply_and_exit(kError, static_cast<char>(error.kind()) + error.hint() + '\0' + error.what());
    }
  } catch (const std::bad_alloc&) {
    _exit(kOutOfMemory);
  } catch (...) {
    _exit(kFailed);
  }
}

[[noreturn]] void refuse_to_start(int number) {
  if (number == ENOMEM) throw std::bad_alloc();
  // Not an Error: the input is not at fault, so it must not pass for a refusal.
  throw std::system_error(number, std::generic_category(),
                          "cannot start a process for a large structure");
}

// Owns the process and the pipe from it; kills the process if it is left running.
class Child {
 public:
  Child(const std::function<std::string()>& work, const Allowance& allowance) {
    std::array<int, 2> ends{};
    if (pipe2(ends.data(), O_CLOEXEC) != 0) refuse_to_start(errno);
    // With every signal blocked, none of the host's handlers can run in the child.
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    const pid_t host = getpid();
    process_ = fork();
    const int fork_error = errno;
    if (process_ == 0) be_child(host, ends[1], work, allowance);
    pthread_sigmask(SIG_SETMASK, &before, nullptr);
    close(ends[1]);
    pipe_ = ends[0];
    if (process_ < 0) {
      close(pipe_);
      refuse_to_start(fork_error);
    }
  }
  Child(const Child&) = delete;
  Child& operator=(const Child&) = delete;

  ~Child() {
    if (process_ > 0) {
      kill(process_, SIGKILL);
      wait_for_status();
    }
    close(pipe_);
  }

  std::string read_reply() const {
    std::string reply;
    std::array<char, 16384> buffer{};
    for (;;) {
      poll_interrupt();
      pollfd readable{pipe_, POLLIN, 0};
      if (poll(&readable, 1, kPollMilliseconds) <= 0) continue;
      const ssize_t count = read(pipe_, buffer.data(), buffer.size());
      if (count == 0) return reply;
      if (count > 0) reply.append(buffer.data(), count);
    }
  }

  int wait_for_status() {
    int status = W_EXITCODE(kFailed, 0);
    while (waitpid(process_, &status, 0) < 0 && errno == EINTR) continue;
    process_ = 0;
    return status;
  }

 private:
  pid_t process_ = 0;
  int pipe_ = -1;
};

}  // namespace

std::string run_in_child(const std::function<std::string()>& work, const Allowance& allowance) {
  Child child(work, allowance);
  std::string reply = child.read_reply();
  const int status = child.wait_for_status();
  const int outcome = WIFEXITED(status) ? WEXITSTATUS(status) : kFailed;
  if (outcome == kResult) return reply;
  if (outcome == kError) {
    const std::size_t split = reply.find('\0', 1);
    throw Error(static_cast<ErrorKind>(reply[0]), reply.substr(split + 1),
                reply.substr(1, split - 1));
  }
  const bool timed_out = WIFSIGNALED(status) && WTERMSIG(status) == SIGXCPU;
  // RDKit does not survive every failed allocation, so under such a cap a crash means the same.
  if (!timed_out && host_is_capped_below(allowance)) throw std::bad_alloc();
  std::string cause = "crashed on it";
  if (outcome == kOutOfMemory) {
    cause = "needs more than " + std::to_string(allowance.megabytes) + " MB of memory";
  } else if (timed_out) {
    cause = "needs more than " + std::to_string(allowance.cpu_seconds) + " s of processor time";
  }
  throw Error(ErrorKind::kLimit, "the structure is too complex: RDKit " + cause);
}

}  // namespace molgraph::chem
