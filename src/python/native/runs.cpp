/// `verify`, `shrink` and `search`. Their many options come as the keys of a dict.
#include "run_options.hpp"
#include "spflow/campaign/search.hpp"
#include "spflow/model/errors.hpp"

namespace spflow::python {
namespace {

/// What the user's predicate did.
enum class Answer : std::uint8_t { yes, no, none, failed_assert, skipped };

Judgement judgement_of(Answer answer, std::string reason) {
  if (answer == Answer::none) return Judgement::silence();
  if (answer == Answer::skipped) return Judgement::skip(std::move(reason));
  if (answer != Answer::failed_assert) return answer == Answer::yes;
  Judgement failed = Judgement::fail(std::move(reason));
  failed.voice = Judgement::Voice::either;
  return failed;
}

/// Calls a Python function on the instance, from code that does not hold the GIL. The function belongs to the
/// caller's dict, which outlives the run. Its exceptions are passed on as plain text.
template <class Convert>
auto calling(py::handle function, Interrupts& interrupts, Convert convert) {
  return [function, &interrupts, convert](const Instance& instance) {
    const Interrupts::Locked locked(interrupts);
    try {
      return convert(call(function, py::cast(handle_of(instance))));
    } catch (const py::error_already_set& error) {
      interrupts.look_soon();
      // Ctrl-C can strike before the package's own handler is in place.
      if (!error.matches(PyExc_Exception)) interrupts.keep(std::current_exception());
      if (!error.matches(PyExc_Exception) || error.matches(limit_error_class()))
        throw LimitError(py::str(error.value()));
      throw std::runtime_error(py::str(error.value()));
    }
  };
}

ClaimSettings settings_of(const Keys& keys, Interrupts& interrupts) {
  ClaimSettings settings{.limits = keys.limits()};
  std::string engine;
  keys.read("name", settings.predicate_name).read("engine", engine);
  if (engine.empty()) settings.value_engine = Engine::wrap;
  if (engine == "wrap" || engine == "paper")
    settings.engines = {engine == "paper" ? Engine::paper : Engine::wrap};
  if (keys.has("condition")) {
    keys.read("condition_name", settings.condition_name);
    settings.condition =
        calling(keys.at("condition"), interrupts, [](const py::object& met) { return met.cast<bool>(); });
  }
  if (!keys.has("predicate")) return settings;
  settings.predicate = calling(keys.at("predicate"), interrupts, [](const py::object& answer) {
    auto [kind, reason] = answer.cast<std::pair<Answer, std::string>>();
    return judgement_of(kind, std::move(reason));
  });
  return settings;
}

/// The tally of a run's one claim, with the attributes that _native.pyi lists.
py::object tally_of(const Summary& summary) {
  using namespace py::literals;
  const Tally& tally = summary.tallies.at(0);
  const Ending ending = tally.ending.value_or(Ending());
  py::list sentences;
  for (const std::string& sentence : explain(tally.claim, ending.violation).sentences())
    sentences.append(text(sentence));
  const bool is_users_text = tally.reason.starts_with("the predicate");
  return py::module_::import("types").attr("SimpleNamespace")(
      "verdict"_a = verdict_name(summary.verdict(tally)), "cases"_a = tally.cases,
      "skipped"_a = tally.skipped, "undecided"_a = tally.undecided,
      "reason"_a = text(is_users_text ? tally.reason : with_keywords(tally.reason)),
      "is_all_silent"_a = tally.is_all_silent(), "is_mixed"_a = tally.first_silent && tally.first_spoken,
      "sentences"_a = sentences,
      "instance"_a = ending.instance ? std::optional(handle_of(*ending.instance)) : std::nullopt,
      "path"_a = py::bytes(ending.path), "origin"_a = text(ending.origin));
}

py::tuple run_verify(const py::dict& given) {
  const Keys keys(given);
  Interrupts interrupts(keys.at("stop"));
  Plan plan{.settings = settings_of(keys, interrupts),
            .cases = std::nullopt,
            .shard = shard_of(keys),
            .question = question_of(keys)};
  keys.read("claims", plan.claims).read("cases", plan.cases).read("seed", plan.seed);
  if (keys.has("exhaustive")) {
    Box& box = plan.box.emplace();
    keys.read("max_demand", box.max_demand).read("grid", box.grid);
  }
  std::vector<std::string> notes;
  const RunOptions options = run_options_of(keys, plan.shard, interrupts, notes);
  const Summary summary = interrupts.run([&] { return verify(plan, options); });
  return py::make_tuple(tally_of(summary), text(to_json(summary)), texts(notes));
}

py::object run_shrink(const Handle& handle, const std::string& claim, const py::dict& given) {
  const Keys keys(given);
  Interrupts interrupts(keys.at("stop"));
  ClaimSettings settings = settings_of(keys, interrupts);
  bool whole_numbers = false;
  keys.read("conjecture", settings.conjecture)
      .read("where", settings.where)
      .read("whole_numbers", whole_numbers);
  std::vector<std::string> notes;
  const std::optional<Counterexample> small = interrupts.run([&] {
    return (whole_numbers ? shrink_to_whole_numbers : shrink)({*handle.instance}, claim, settings,
                                                              watcher_of(interrupts, notes));
  });
  if (!small) return py::none();
  return py::make_tuple(handle_of(small->instance), counterexample_json(small->instance, small->finding),
                        text(small->warning));
}

py::tuple run_search(const py::dict& given) {
  const Keys keys(given);
  Interrupts interrupts(keys.at("stop"));
  SearchPlan plan{.settings = settings_of(keys, interrupts),
                  .starts = given_of(keys, "start"),
                  .shard = shard_of(keys),
                  .question = question_of(keys)};
  keys.read("name", plan.score_name)
      .read("free_prices", plan.free_prices)
      .read("whole_numbers", plan.whole_numbers)
      .read("seed", plan.seed)
      .read("steps", plan.steps);
  if (keys.has("precision")) plan.precision = rational(keys.at("precision"));
  if (keys.has("score")) {
    plan.score = calling(keys.at("score"), interrupts, [](const py::object& value) {
      return value.is_none() ? std::nullopt : std::optional(rational(value));
    });
  }
  std::vector<std::string> notes;
  const RunOptions options = run_options_of(keys, plan.shard, interrupts, notes);
  const SearchResult result = interrupts.run([&] { return search(plan, options); });
  py::list best;
  for (const auto& [commodities, one] : result.best) {
    const auto instance = std::make_shared<Instance>(one.instance);
    py::object certificate = py::none();
    if (one.certificate)
      certificate =
          py::cast(std::visit([&](const auto& kind) { return bound(instance, kind); }, *one.certificate));
    best.append(py::make_tuple(fraction(one.value), Handle{instance}, certificate,
                               py::bytes(one.instance_path), one.member));
  }
  py::list members;
  for (const SearchedGraph& member : result.members) {
    members.append(py::make_tuple(
        member.refutes, member.lower ? py::object(fraction(*member.lower)) : py::none(),
        member.witness ? std::optional(handle_of(*member.witness)) : std::nullopt, text(member.reason)));
  }
  return py::make_tuple(tally_of(result.summary), best, members, result.summary.done, text(to_json(result)),
                        texts(notes));
}

}  // namespace

void bind_runs(py::module_& module) {
  py::enum_<Answer>(module, "Answer")
      .value("true", Answer::yes)
      .value("false", Answer::no)
      .value("none", Answer::none)
      .value("failed_assert", Answer::failed_assert)
      .value("skipped", Answer::skipped);
  module.def("verify", run_verify);
  module.def("shrink", run_shrink);
  module.def("search", run_search);
}

}  // namespace spflow::python
