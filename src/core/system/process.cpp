#include "core/system/process.hpp"

#include <poll.h>
#include <sys/wait.h>

#include <atomic>
#include <csignal>

#include "core/system/descriptor.hpp"

namespace spflow::system {
namespace {

constexpr std::size_t max_output = std::size_t{256} << 20U;

std::atomic<pid_t> running_group{0};

pid_t start(const std::string& command, const Pipe& in, const Pipe& out, const Pipe& err) {
  const pid_t child = fork();
  if (child < 0) throw std::system_error(errno, std::generic_category(), "cannot start a process");
  if (child == 0) {
    setpgid(0, 0);
    dup2(in.reader.get(), STDIN_FILENO);
    dup2(out.writer.get(), STDOUT_FILENO);
    dup2(err.writer.get(), STDERR_FILENO);
    execl("/bin/sh", "sh", "-c", command.c_str(), nullptr);
    _exit(127);
  }
  setpgid(child, child);
  return child;
}

/// Without reaping it, so that its group's number stays reserved.
bool has_ended(pid_t child) {
  siginfo_t info{};
  return waitid(P_PID, static_cast<id_t>(child), &info, WEXITED | WNOHANG | WNOWAIT) == 0 &&
         info.si_pid == child;
}

void feed(Descriptor& to, std::string_view& input) {
  const long count = write(to.get(), input.data(), input.size());
  if (count > 0) input.remove_prefix(static_cast<std::size_t>(count));
  if (input.empty() || (count < 0 && errno != EAGAIN && errno != EINTR)) to.close();
}

}  // namespace

ProcessResult run_shell(const std::string& command, std::string_view input,
                        std::chrono::duration<double> timeout) {
  require_exit_statuses();
  Pipe in;
  Pipe out;
  Pipe err;
  const pid_t child = running_group = start(command, in, out, err);
  // The reading end of its input stays open here, so a command that never reads cannot raise SIGPIPE.
  for (Descriptor* theirs : {&out.writer, &err.writer}) theirs->close();
  fcntl(in.writer.get(), F_SETFL, O_NONBLOCK);

  ProcessResult result;
  const auto deadline = std::chrono::steady_clock::now() + timeout;
  while (result.end == ProcessResult::End::exited) {
    const bool listening = out.reader.is_open() || err.reader.is_open();
    const bool ended = has_ended(child);
    std::array<pollfd, 3> watched{
        {{in.writer.get(), POLLOUT, 0}, {out.reader.get(), POLLIN, 0}, {err.reader.get(), POLLIN, 0}}};
    const int patience = listening && !ended ? 20 : 0;
    if (poll(watched.data(), watched.size(), patience) == 0 && ended) break;
    if (!listening) usleep(100);
    if (watched[0].revents != 0) feed(in.writer, input);
    if (watched[1].revents != 0 && out.reader.read_into(result.output) == 0) out.reader.close();
    if (watched[2].revents != 0 && err.reader.read_into(result.errors) == 0) err.reader.close();
    if (result.output.size() + result.errors.size() > max_output) result.end = ProcessResult::End::flooded;
    if (std::chrono::steady_clock::now() > deadline) result.end = ProcessResult::End::timed_out;
  }
  kill(-child, SIGKILL);
  running_group = 0;
  int status = 0;
  while (waitpid(child, &status, 0) < 0 && errno == EINTR) {
  }
  if (result.end == ProcessResult::End::exited && WIFSIGNALED(status))
    result.end = ProcessResult::End::signalled;
  result.code = WIFSIGNALED(status) ? WTERMSIG(status) : WEXITSTATUS(status);
  return result;
}

void require_exit_statuses() {
  struct sigaction action{};
  sigaction(SIGCHLD, nullptr, &action);
  if (action.sa_handler == SIG_IGN)
    throw std::runtime_error("SIGCHLD is ignored, so the exit codes of child processes would be lost");
}

void kill_running_command() {
  if (const pid_t group = running_group; group > 0) kill(-group, SIGKILL);
}

}  // namespace spflow::system
