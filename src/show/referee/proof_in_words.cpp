/// A short proof of a bound as numbered sentences. A routing's variable is written out as its inequalities,
/// so the steps that only unfold one say nothing, and are left out.
#include <algorithm>
#include <map>

#include "show/referee/note.hpp"
#include "show/referee/proof_steps.hpp"
#include "show/referee/routing_words.hpp"

namespace spflow::referee {
namespace {

constexpr std::size_t most_proof_bytes = 20'000;
constexpr std::size_t most_proof_paths = 16;
constexpr std::size_t most_proof_lines = 50;

/// Such as "f_1 - 2 l_3 + 1/2".
std::string form_text(const ProofForm& form, bool with_constant) {
  std::string text;
  const auto add = [&](const Rational& factor, const std::string& unknown) {
    if (factor.is_zero()) return;
    text += text.empty() ? (factor < 0 ? "-" : "") : (factor < 0 ? " - " : " + ");
    if (abs(factor) != 1 || unknown.empty()) {
      text += fmt::format(fmt::runtime(is_integer(factor) || unknown.empty() ? "{}" : "({})"),
                          Rational(abs(factor)));
      if (!unknown.empty()) text += ' ';
    }
    text += unknown;
  };
  if (with_constant) add(form.constant, "");
  for (std::size_t path = 0; path < form.flows.size(); ++path)
    add(form.flows[path], fmt::format("f_{}", path + 1));
  for (std::size_t path = 0; path < form.shares.size(); ++path)
    add(form.shares[path], fmt::format("l_{}", path + 1));
  return text.empty() ? "0" : text;
}

std::string joined(const std::vector<std::string>& parts, std::string_view last) {
  std::string text;
  for (std::size_t i = 0; i < parts.size(); ++i) {
    if (i > 0) text += i + 1 < parts.size() ? ", " : last;
    text += parts[i];
  }
  return text;
}

class CaseInWords {
 public:
  CaseInWords(const Prose& out, const UpperBoundCertificate& certificate, const BoundCase& part)
      : out_(out),
        certificate_(certificate),
        proof_(read_steps(certificate, part)),
        line_of_(proof_.steps.size()) {
    std::vector<bool> needed(proof_.steps.size());
    if (!needed.empty()) needed.back() = true;
    for (std::size_t at = needed.size(); at-- > 0;) {
      if (!needed[at] || proof_.steps[at].rule != BoundStep::resolve) continue;
      for (const std::size_t earlier : proof_.steps[at].named) needed[earlier] = true;
    }
    for (std::size_t at = 0; at < needed.size() && lines.size() <= most_proof_lines; ++at) {
      if (needed[at]) add(at);
    }
  }

  std::vector<std::string> lines;

 private:
  [[nodiscard]] const ProofVariable& variable(ProofLiteral literal) const {
    return proof_.variables.at(literal / 2);
  }

  /// What the literal says to be positive, or for an odd one at least 0.
  [[nodiscard]] ProofForm form_of(ProofLiteral literal, const Rational& factor = 1) const {
    ProofForm form;
    form.add(literal % 2 == 0 ? factor : Rational(-factor), variable(literal).form);
    return form;
  }

  [[nodiscard]] std::string inequality(const ProofForm& form, bool strict) const {
    return out_.phrase(
        fmt::format("`{} {} {}`", form_text(form, false), strict ? ">" : ">=", Rational(-form.constant)));
  }

  /// Turned round if that leaves no minus sign in front.
  [[nodiscard]] std::string inequality(ProofLiteral literal) const {
    const bool strict = literal % 2 == 0;
    if (!form_text(form_of(literal), false).starts_with('-')) return inequality(form_of(literal), strict);
    const ProofForm turned = form_of(literal, -1);
    return out_.phrase(
        fmt::format("`{} {} {}`", form_text(turned, false), strict ? "<" : "<=", Rational(-turned.constant)));
  }

  /// Each entry is one of the alternatives.
  [[nodiscard]] std::vector<std::string> alternatives(const ProofStep& step) const {
    std::vector<std::string> found;
    const auto add = [&](std::string text) {
      if (std::ranges::find(found, text) == found.end()) found.push_back(std::move(text));
    };
    for (const ProofLiteral literal : step.clause) {
      const ProofVariable& named = variable(literal);
      if (named.paths.empty()) {
        add(inequality(literal));
      } else if (literal % 2 == 0) {
        for (const ProofLiteral own : named.literals) add(inequality(own));
      } else {
        std::vector<std::string> all;
        all.reserve(named.literals.size());
        for (const ProofLiteral own : named.literals) all.push_back(inequality(own ^ 1U));
        add(all.size() == 1
                ? all[0]
                : fmt::format("[{}]", all.empty() ? out_.phrase("`0 = 0`") : joined(all, " and ")));
      }
    }
    return found;
  }

  [[nodiscard]] std::string routing(ProofLiteral literal) const {
    std::vector<std::size_t> numbers = variable(literal).paths;
    for (std::size_t& number : numbers) ++number;
    return fmt::format("on path{} {}", numbers.size() == 1 ? "" : "s", fmt::join(numbers, ", "));
  }

  [[nodiscard]] std::string sum(const ProofStep& step) const {
    ProofForm total;
    bool strict = false;
    std::vector<std::string> parts;
    for (const auto& [literal, factor] : step.terms) {
      total.add(1, form_of(literal, factor));
      strict = strict || (literal % 2 == 0 && factor > 0);
      parts.push_back(fmt::format("{}{}", factor == 1 ? "" : out_.number(factor) + " times ",
                                  inequality(form_of(literal), literal % 2 == 0)));
    }
    Rational largest;
    std::size_t path = 0;
    for (const std::vector<Path>& own : certificate_.paths) {
      std::vector<Rational> corners;
      for (const std::size_t end = path + own.size(); path < std::min(end, total.flows.size()); ++path)
        corners.emplace_back(total.shares[path] + std::max(Rational(), total.flows[path]));
      if (!corners.empty()) largest += std::ranges::max(corners);
    }
    if (parts.size() == 1)
      return fmt::format("In {} the left side is at most {}.", inequality(total, strict),
                         out_.number(largest));
    return fmt::format(
        "Adding {} would give {}{}.", joined(parts, " and "), inequality(total, strict),
        form_text(total, false) == "0" ? "" : ", whose left side is at most " + out_.number(largest));
  }

  [[nodiscard]] std::string mixture(const ProofStep& step) const {
    std::vector<std::string> parts;
    for (std::size_t i = 0; i < step.terms.size(); ++i) {
      const ProofForm weight = form_of(step.terms[i].first, step.terms[i].second);
      parts.push_back(fmt::format("the routing {} the weight {}", routing(step.named[i]),
                                  out_.phrase(fmt::format("`{}`", form_text(weight, true)))));
    }
    return fmt::format(
        "Give {}. These add up to each path's share, so one is negative, or a bad routing has a positive "
        "one.",
        fmt::join(parts, "; "));
  }

  [[nodiscard]] std::string reason(const ProofStep& step) const {
    switch (step.rule) {
      case BoundStep::sum:
        return sum(step);
      case BoundStep::mixture:
        return mixture(step);
      case BoundStep::bad:
        return fmt::format("The routing {} is bad.", routing(step.named[0]));
      case BoundStep::exchange:
        return fmt::format(
            "If paths {} and {} both had flow, some could move to paths {} and {}. That keeps the totals, "
            "and makes "
            "the list of flows larger.",
            step.named[0] + 1, step.named[1] + 1, step.named[2] + 1, step.named[3] + 1);
      case BoundStep::product:
        return fmt::format("If {} and {}, these multiply to {}.", inequality(step.terms[0].first),
                           inequality(step.terms[1].first), inequality(step.named[0]));
      default:
        return certificate_.splits.empty() ? "Take the assumption on the demands."
                                           : "Take the assumptions on the demands and on this case.";
    }
  }

  void add(std::size_t at) {
    const ProofStep& step = proof_.steps[at];
    if (step.rule == BoundStep::unfold) return;
    std::vector<std::string> found = alternatives(step);
    const std::set<std::string> said(found.begin(), found.end());
    if (const auto known = line_saying_.find(said); known != line_saying_.end()) {
      line_of_[at] = known->second;
      return;
    }
    std::string text;
    if (step.rule == BoundStep::resolve) {
      std::set<std::size_t> used;
      for (const std::size_t earlier : step.named) used.insert(line_of_[earlier]);
      used.erase(0);
      if (used.empty()) return;
      std::vector<std::string> numbers;
      numbers.reserve(used.size());
      for (const std::size_t line : used) numbers.push_back(fmt::format("({})", line));
      text = fmt::format("{} {}", found.empty() ? "Now" : "By", joined(numbers, " and "));
      text += found.empty() ? " cannot hold together." : fmt::format(", {}.", fmt::join(found, " or "));
    } else {
      text = reason(step) +
             (found.empty() ? " That is impossible." : fmt::format(" So {}.", fmt::join(found, " or ")));
    }
    line_saying_[said] = line_of_[at] = lines.size() + 1;
    lines.push_back(fmt::format("({}) {}", line_of_[at], text));
  }

  const Prose& out_;
  const UpperBoundCertificate& certificate_;
  ProofSteps proof_;
  std::vector<std::size_t> line_of_;  ///< from 1; 0 for a step that says nothing
  std::map<std::set<std::string>, std::size_t> line_saying_;
};

void name_the_paths(Prose& out, const Instance& instance, const UpperBoundCertificate& certificate) {
  out.end_paragraph();
  std::size_t number = 0;
  for (const CommodityId id : certificate.paths.ids()) {
    std::vector<std::string> named;
    named.reserve(certificate.paths[id].size());
    for (const Path& path : certificate.paths[id])
      named.push_back(fmt::format("path {} = {}", ++number, path_text(out, instance, path)));
    out.say("Commodity {} has {}.", out.name(instance.commodities[id].id), joined(named, " and "));
  }
  out.say("No flow is negative, and those of one commodity sum to at most 1.");
  if (value_of(certificate).is_hull())
    out.say("Its shares sum to 1, and `f_p = d * l_p` for its demand `d`.");
}

void open_case(Prose& out, const UpperBoundCertificate& certificate, std::size_t index) {
  std::vector<std::string> sides;
  for (std::size_t split = 0; split < certificate.splits.size(); ++split) {
    ProofForm form;
    for (const Integer& entry : certificate.splits[split]) form.flows.emplace_back(entry);
    sides.push_back(out.phrase(
        fmt::format("`{} {} 0`", form_text(form, false), ((index >> split) & 1U) != 0 ? ">" : "<=")));
  }
  out.end_paragraph();
  if (!sides.empty()) out.say("Case {}: {}.", index + 1, joined(sides, " and "));
  const Rational& bound = certificate.cases[index].bound;
  const bool reaches = certificate.strict && bound == certificate.bound;
  out.say("Suppose that the bound {} fails. A routing is then bad if it has {} on some arc.",
          out.number(bound),
          fmt::join(limits_in_words(out, value_of(certificate), bound, reaches ? ">=" : ">", ""), " or "));
}

}  // namespace

bool prove_in_words(Prose& out, const Instance& instance, const UpperBoundCertificate& certificate) {
  std::size_t bytes = 0;
  std::size_t paths = 0;
  for (const BoundCase& part : certificate.cases) {
    if (part.forgets || part.ties || part.stored) return false;
    bytes += part.steps.size();
  }
  for (const std::vector<Path>& own : certificate.paths) paths += own.size();
  if (bytes > most_proof_bytes || paths > most_proof_paths || has_classes(certificate)) return false;
  std::vector<std::vector<std::string>> cases;
  std::size_t lines = 0;
  for (const BoundCase& part : certificate.cases)
    lines += cases.emplace_back(CaseInWords(out, certificate, part).lines).size();
  if (lines > most_proof_lines) return false;
  name_the_paths(out, instance, certificate);
  out.say(
      "The claim depends only on the demands and `x`, so among the path flows that have these, take the "
      "lexicographically largest list `f_1`, `f_2`, and so on.");
  for (std::size_t index = 0; index < cases.size(); ++index) {
    open_case(out, certificate, index);
    for (const std::string& line : cases[index]) {
      out.end_paragraph();
      out.say("{}", line);
    }
  }
  out.end_paragraph();
  out.say(
      "So there is no counterexample. These lines are the certificate's steps, which the checker has "
      "confirmed.");
  return true;
}

}  // namespace spflow::referee
