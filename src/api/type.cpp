#include <lightcheck/protocol.hpp>
#include <mutex>
#include <stdexcept>

#include "api/type_internals.hpp"

namespace lightcheck {

struct Type::Data {
  Kind kind = Kind::End;
  std::string sender{};
  std::string receiver{};
  std::string name{};
  std::vector<Branch> branches{};
  Type body{};
  /// Under a lock, since libc++ has no atomic shared_ptr.
  mutable std::shared_ptr<const Memo> memo{};
  mutable std::mutex memo_mutex{};

  static Type share(const Data* data) { return Type({data, destroy}); }

  // Deleting a node releases its children, which would recurse. They are queued instead.
  static void destroy(const Data* data) {
    thread_local std::vector<const Data*>* queue = nullptr;
    if (queue != nullptr) {
      queue->push_back(data);
      return;
    }
    std::vector<const Data*> doomed{data};
    queue = &doomed;
    while (!doomed.empty()) {
      const Data* const next = doomed.back();
      doomed.pop_back();
      delete next;
    }
    queue = nullptr;
  }
};

Type::Type(std::shared_ptr<const Data> data) : data_(std::move(data)) {}

const Type::Data& Type::data() const {
  static const Data kEnd;
  return data_ ? *data_ : kEnd;
}

Type Type::interaction(std::string sender, std::string receiver, std::vector<Branch> branches) {
  if (branches.empty()) throw std::invalid_argument("an interaction needs a branch");
  return Data::share(
      new Data{Kind::Interaction, std::move(sender), std::move(receiver), "", std::move(branches)});
}

Type Type::rec(std::string variable, Type body) {
  return Data::share(
      new Data{.kind = Kind::Rec, .name = std::move(variable), .body = std::move(body)});
}

Type Type::variable(std::string name) {
  return Data::share(new Data{.kind = Kind::Variable, .name = std::move(name)});
}
Type Type::call(std::string declaration) {
  return Data::share(new Data{.kind = Kind::Call, .name = std::move(declaration)});
}

Type::Kind Type::kind() const { return data().kind; }
bool Type::is_signal() const { return branches().size() == 1 && branches().front().sort == "unit"; }
const std::string& Type::sender() const { return data().sender; }
const std::string& Type::receiver() const { return data().receiver; }
const std::vector<Branch>& Type::branches() const { return data().branches; }
const std::string& Type::name() const { return data().name; }
Type Type::body() const { return data().body; }

std::shared_ptr<const Memo> TypeInternals::memo(const Type& type) {
  const std::scoped_lock lock(type.data().memo_mutex);
  return type.data().memo;
}

void TypeInternals::set_memo(const Type& type, std::shared_ptr<const Memo> memo) {
  if (!type.data_) return;
  const std::scoped_lock lock(type.data_->memo_mutex);
  type.data_->memo.swap(memo);
}

}  // namespace lightcheck
