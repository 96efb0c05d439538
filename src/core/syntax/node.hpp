#pragma once

#include "core/syntax/ids.hpp"

namespace lc {

/// The paper's five constructors of light global types, and two that only a Graph has.
enum class Kind : std::uint8_t {
  /// `end`.
  End,
  /// `p -> q : { l1(S1). G1, ... }`: p picks a label and sends it to q. A child for each branch.
  Interaction,
  /// `rec t. G`, the paper's μt.G. Its one child is the body.
  Rec,
  /// `t`: back to the nearest `rec t` above.
  Variable,
  /// `call l`: this session ends, and the declaration l starts as a new one.
  Call,
  /// No move at all: the protocol goes on at an earlier node of the same declaration.
  Jump,
  /// A choice among receivers. Its children are interactions from one sender to different roles,
  /// and the sender takes one branch of one of them.
  Fork
};

/// The `l(S)` of a branch.
struct Message {
  Label label{};
  Sort sort = Sort::Unit;
  bool operator==(const Message&) const = default;
};

/// One constructor of a type, in 16 bytes. A branch's message is stored in the branch's first
/// node, so a type needs no storage besides its nodes.
class Node {
 public:
  static Node end() { return {Kind::End, 0}; }
  static Node interaction(Role sender, Role receiver) {
    return {Kind::Interaction, (ordinal(sender) << 16U) | ordinal(receiver)};
  }
  static Node rec(Variable bound) { return {Kind::Rec, ordinal(bound)}; }
  static Node variable_use(Variable target) { return {Kind::Variable, ordinal(target)}; }
  static Node call(DeclName callee) { return {Kind::Call, ordinal(callee)}; }

  static Node jump(std::uint32_t distance) { return {Kind::Jump, distance}; }
  static Node fork(Role sender) {
    return {Kind::Fork, (ordinal(sender) << 16U) | ordinal(Role::None)};
  }

  Kind kind() const { return static_cast<Kind>(sort_and_kind_ & kKindMask); }
  bool is(Kind other) const { return kind() == other; }
  Role sender() const { return static_cast<Role>(operand_ >> 16U); }
  Role receiver() const { return static_cast<Role>(operand_ & 0xFFFFU); }
  bool involves(Role role) const { return sender() == role || receiver() == role; }
  Variable variable() const { return Variable{operand_}; }
  DeclName callee() const { return DeclName{operand_}; }
  std::uint32_t distance() const { return operand_; }
  /// Whether a message comes next.
  bool sends() const { return is(Kind::Interaction) || is(Kind::Fork); }

  /// Whether the interaction is a Scribble `connect`, for which the receiver does not wait.
  bool is_connection() const { return (sort_and_kind_ & kConnectionBit) != 0; }
  Node as_connection() const {
    Node copy = *this;
    copy.sort_and_kind_ |= kConnectionBit;
    return copy;
  }

  /// The message that leads here; blank unless the parent is an interaction.
  Message message() const { return {label_, Sort{sort_and_kind_ >> kTagBits}}; }
  Node after(Message incoming) const {
    Node copy = *this;
    copy.label_ = incoming.label;
    copy.sort_and_kind_ = (ordinal(incoming.sort) << kTagBits) | (sort_and_kind_ & kTagMask);
    return copy;
  }

  /// The number of nodes in the subterm, this one included.
  std::uint32_t extent() const { return extent_; }
  void set_extent(std::uint32_t extent) { extent_ = extent; }

  bool operator==(const Node&) const = default;

 private:
  static constexpr std::uint32_t kKindMask = 7;
  static constexpr std::uint32_t kConnectionBit = 8;
  static constexpr std::uint32_t kTagBits = 4;
  static constexpr std::uint32_t kTagMask = kKindMask | kConnectionBit;
  Node(Kind kind, std::uint32_t operand) : sort_and_kind_(ordinal(kind)), operand_(operand) {}

  std::uint32_t extent_ = 1;
  Label label_{};
  std::uint32_t sort_and_kind_;
  std::uint32_t operand_;
};

}  // namespace lc
