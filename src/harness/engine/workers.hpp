#pragma once

#include <algorithm>
#include <atomic>
#include <condition_variable>
#include <cstdint>
#include <exception>
#include <map>
#include <mutex>
#include <thread>
#include <vector>

namespace lc {

inline constexpr unsigned kMostJobs = 1024;

/// Does tasks 0, 1, 2, ... on several threads and commits their outputs in that order, so that the
/// outcome does not depend on the number of threads.
template <class Output>
class OrderedWorkers {
 public:
  /// Each thread calls `make_worker()` once, and the result with a task's number for its output.
  /// `commit` is called under a lock, and returns false to end the run and discard later outputs.
  /// `should_stop` ends it too, but tasks already begun are still committed. If a worker has a
  /// `finish()`, its output is committed after those of all tasks.
  template <class MakeWorker, class Commit, class ShouldStop>
  void run(std::uint64_t tasks, unsigned jobs, MakeWorker make_worker, Commit commit,
           ShouldStop should_stop) {
    const auto work = [&] {
      try {
        auto worker = make_worker();
        while (!ended_ && !should_stop()) {
          const std::uint64_t task = next_task_++;
          if (task >= tasks) break;
          deliver(task, worker(task), commit);
        }
        if constexpr (requires { worker.finish(); }) {
          if (!ended_) keep_for_the_end(worker.finish());
        }
      } catch (...) {
        end_with(std::current_exception());
      }
    };
    std::vector<std::thread> threads;
    try {
      for (std::uint64_t i = 1; i < std::min<std::uint64_t>(jobs, tasks); ++i)
        threads.emplace_back(work);
    } catch (...) {
      end_with(std::current_exception());
    }
    work();
    for (std::thread& thread : threads) thread.join();
    if (error_) std::rethrow_exception(error_);
    for (Output& output : last_) ended_ = ended_ || !commit(std::move(output));
  }

  /// Whether a task that is still running may as well give up.
  bool has_ended() const { return ended_; }

 private:
  void end_with(const std::exception_ptr& error) {
    const std::scoped_lock lock(mutex_);
    error_ = error;
    ended_ = true;
    caught_up_.notify_all();
  }

  void keep_for_the_end(Output output) {
    const std::scoped_lock lock(mutex_);
    last_.push_back(std::move(output));
  }

  template <class Commit>
  void deliver(std::uint64_t task, Output output, Commit& commit) {
    std::unique_lock lock(mutex_);
    early_.emplace(task, std::move(output));
    for (; !ended_ && !early_.empty() && early_.begin()->first == committed_; ++committed_) {
      if (!commit(std::move(early_.extract(early_.begin()).mapped()))) ended_ = true;
    }
    caught_up_.notify_all();
    // One slow task must not let the outputs of the others pile up.
    constexpr std::size_t kMostEarly = 1024;
    caught_up_.wait(lock, [&] { return ended_ || early_.size() < kMostEarly; });
  }

  std::atomic<std::uint64_t> next_task_ = 0;
  std::atomic<bool> ended_ = false;
  std::mutex mutex_;
  std::condition_variable caught_up_;
  std::map<std::uint64_t, Output> early_;
  std::vector<Output> last_;
  std::uint64_t committed_ = 0;
  std::exception_ptr error_;
};

}  // namespace lc
