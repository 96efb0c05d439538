// A researcher's own lightening functions, tested with lightcheck's generators and properties.
#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <lightcheck/generators.hpp>
#include <lightcheck/properties.hpp>

namespace {

using lightcheck::Protocol;
using lightcheck::Type;

// NOLINTNEXTLINE(misc-no-recursion): generated protocols are small.
Type without_signals(const Type& type, bool enter_loops) {
  if (type.kind() == Type::Kind::Rec && enter_loops) {
    return Type::rec(type.name(), without_signals(type.body(), enter_loops));
  }
  if (type.kind() != Type::Kind::Interaction) return type;
  std::vector<lightcheck::Branch> branches = type.branches();
  for (lightcheck::Branch& branch : branches)
    branch.next = without_signals(branch.next, enter_loops);
  return type.is_signal() ? branches[0].next
                          : Type::interaction(type.sender(), type.receiver(), branches);
}

lightcheck::Lightening erasing_signals(bool enter_loops) {
  return [enter_loops](Protocol protocol) {
    for (lightcheck::Declaration& each : protocol.declarations)
      each.body = without_signals(each.body, enter_loops);
    return protocol;
  };
}

RC_GTEST_PROP(MyLightening, IsSoundUnderThePapersSemantics, (const Protocol& input)) {
  const lightcheck::Verdict verdict =
      lightcheck::check(input, erasing_signals(false), {lightcheck::Property::Soundness});
  if (!verdict.holds()) RC_FAIL(verdict.report);
}

// This one is meant to fail: run it with --gtest_also_run_disabled_tests to see the report.
RC_GTEST_PROP(MyFaultyLightening, DISABLED_IsSoundInsideLoops, (const Protocol& input)) {
  const lightcheck::Verdict verdict =
      lightcheck::check(input, erasing_signals(true), {lightcheck::Property::SoundnessUnfolded});
  if (!verdict.holds()) RC_FAIL(verdict.report);
}

}  // namespace
