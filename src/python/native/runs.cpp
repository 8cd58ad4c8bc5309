/// `verify`, `shrink` and `search`. Their many options come as the keys of a dict.
#include "module.hpp"
#include "spflow/campaign/search.hpp"
#include "spflow/model/errors.hpp"

namespace spflow::python {
namespace {

class Keys {
 public:
  explicit Keys(py::dict given) : given_(std::move(given)) {}

  /// Leaves `value` alone if the key is missing or None.
  template <class Value>
  const Keys& read(const char* key, Value& value) const {
    try {
      if (has(key)) value = given_[key].cast<Value>();
    } catch (const py::cast_error&) {
      throw py::type_error(std::string(key) + " has the wrong type, or is out of range");
    }
    return *this;
  }

  [[nodiscard]] bool has(const char* key) const { return given_.contains(key) && !given_[key].is_none(); }
  [[nodiscard]] py::object at(const char* key) const {
    return has(key) ? py::object(given_[key]) : py::none();
  }

 private:
  py::dict given_;
};

/// Calls a Python function on the instance, from code that does not hold the GIL. The function belongs to the
/// caller's dict, which outlives the run. Its exceptions are passed on as plain text.
template <class Convert>
auto calling(py::handle function, Interrupts& interrupts, Convert convert) {
  return [function, &interrupts, convert](const Instance& instance) {
    const py::gil_scoped_acquire locked;
    try {
      return convert(function(handle_of(instance)));
    } catch (const py::error_already_set& error) {
      // Ctrl-C can strike before the package's own handler is in place.
      if (!error.matches(PyExc_Exception)) interrupts.keep(std::current_exception());
      if (error.matches(py::module_::import("spflow._native").attr("LimitError")))
        throw LimitError(py::str(error.value()));
      throw std::runtime_error(py::str(error.value()));
    }
  };
}

ClaimSettings settings_of(const Keys& keys, Interrupts& interrupts) {
  ClaimSettings settings;
  std::string engine;
  keys.read("conjecture", settings.conjecture)
      .read("where", settings.where)
      .read("name", settings.predicate_name)
      .read("engine", engine);
  if (!engine.empty()) settings.engines = {engine == "paper" ? Engine::paper : Engine::wrap};
  if (!keys.has("predicate")) return settings;
  settings.predicate = calling(keys.at("predicate"), interrupts, [](const py::object& answer) {
    const auto [kind, reason] = answer.cast<std::pair<int, std::string>>();
    return Judgement(static_cast<Judgement::Kind>(std::clamp(kind, 0, 2)), reason);
  });
  return settings;
}

Watcher watcher_of(Interrupts& interrupts, std::vector<std::string>& notes) {
  return {.cancelled = [&interrupts] { return interrupts.cancelled(); },
          .note = [&notes](const std::string& note) { notes.push_back(note); }};
}

RunOptions run_options_of(const Keys& keys, Watcher watcher) {
  RunOptions options{.watcher = std::move(watcher)};
  std::string out;
  keys.read("jobs", options.jobs)
      .read("time", options.seconds)
      .read("out", out)
      .read("checkpoint", options.checkpoint);
  if (options.jobs > 1'000) throw InputError("there are at most 1000 jobs");
  options.seconds = time_limit(options.seconds);
  options.out = out;
  options.fork = [] {
    // The interpreter's own fork, which resets its locks in the child.
    const py::gil_scoped_acquire locked;
    return py::module_::import("os").attr("fork")().cast<int>();
  };
  return options;
}

Shard shard_of(const Keys& keys) {
  return keys.has("shard") ? parse_shard(keys.at("shard").cast<std::string>()) : Shard();
}

std::vector<GivenInstance> given_of(const Keys& keys, const char* key) {
  std::vector<GivenInstance> all;
  if (!keys.has(key)) return all;
  for (const py::handle instance : keys.at(key))
    all.push_back({*instance.cast<const Handle&>().instance, "instance " + std::to_string(all.size())});
  return all;
}

py::list texts(const std::vector<std::string>& all) {
  py::list list;
  for (const std::string& one : all) list.append(text(one));
  return list;
}

/// For each claim: its name, verdict, counts and reason; and its ending's sentences, instance, path and
/// index.
py::list tallies_of(const Summary& summary) {
  py::list all;
  for (const Tally& tally : summary.tallies) {
    const Ending ending = tally.ending.value_or(Ending());
    all.append(py::make_tuple(tally.claim, verdict_name(summary.verdict(tally)), tally.cases, tally.skipped,
                              tally.undecided, text(tally.reason),
                              texts(explain(tally.claim, ending.violation).sentences()),
                              ending.instance ? std::optional(handle_of(*ending.instance)) : std::nullopt,
                              py::bytes(ending.path), ending.index));
  }
  return all;
}

py::tuple run_verify(const py::dict& given) {
  const Keys keys(given);
  Interrupts interrupts(keys.at("stop"));
  Plan plan{.settings = settings_of(keys, interrupts),
            .instances = given_of(keys, "instances"),
            .cases = std::nullopt,
            .shard = shard_of(keys)};
  GeneratorOptions& sizes = plan.generator = usual_sizes(plan.settings);
  keys.read("claims", plan.claims)
      .read("cases", plan.cases)
      .read("seed", plan.seed)
      .read("family", sizes.family)
      .read("max_arcs", sizes.max_arcs)
      .read("max_commodities", sizes.max_commodities);
  if (std::max(sizes.max_arcs, sizes.max_commodities) > 10'000'000)
    throw InputError("an instance has at most 10000000 arcs and commodities");
  if (keys.has("exhaustive")) {
    Box& box = plan.box.emplace();
    keys.read("max_arcs", box.max_arcs)
        .read("max_commodities", box.max_commodities)
        .read("max_demand", box.max_demand)
        .read("grid", box.grid);
  }
  std::vector<std::string> notes;
  const RunOptions options = run_options_of(keys, watcher_of(interrupts, notes));
  const Summary summary = interrupts.run([&] { return verify(plan, options); });
  return py::make_tuple(tallies_of(summary), to_json(summary), texts(notes));
}

py::object run_shrink(const Handle& handle, const std::string& claim, const py::dict& given) {
  const Keys keys(given);
  Interrupts interrupts(keys.at("stop"));
  const ClaimSettings settings = settings_of(keys, interrupts);
  std::vector<std::string> notes;
  const std::optional<Counterexample> small = interrupts.run(
      [&] { return shrink({*handle.instance}, claim, settings, watcher_of(interrupts, notes)); });
  if (!small) return py::none();
  return py::make_tuple(handle_of(small->instance), counterexample_json(small->instance, small->finding),
                        text(small->warning));
}

py::tuple run_search(const py::dict& given) {
  const Keys keys(given);
  Interrupts interrupts(keys.at("stop"));
  SearchPlan plan{
      .settings = settings_of(keys, interrupts), .starts = given_of(keys, "start"), .shard = shard_of(keys)};
  keys.read("maximize", plan.maximize)
      .read("name", plan.score_name)
      .read("family", plan.family)
      .read("max_arcs", plan.max_arcs)
      .read("min_commodities", plan.min_commodities)
      .read("max_commodities", plan.max_commodities)
      .read("free_prices", plan.free_prices)
      .read("seed", plan.seed)
      .read("steps", plan.steps);
  if (plan.max_arcs > 1'000) throw InputError("a search goes up to 1000 arcs");
  for (GivenInstance& digraph : given_of(keys, "digraph")) plan.digraph = std::move(digraph);
  if (keys.has("precision")) plan.precision = rational(keys.at("precision"));
  if (keys.has("score")) {
    plan.score = calling(keys.at("score"), interrupts, [](const py::object& value) {
      return value.is_none() ? std::nullopt : std::optional(rational(value));
    });
  }
  std::vector<std::string> notes;
  const RunOptions options = run_options_of(keys, watcher_of(interrupts, notes));
  const SearchResult result = interrupts.run([&] { return search(plan, options); });
  py::list best;
  for (const auto& [commodities, one] : result.best) {
    const auto instance = std::make_shared<Instance>(one.instance);
    py::object certificate = py::none();
    if (one.certificate)
      certificate =
          py::cast(std::visit([&](const auto& kind) { return bound(instance, kind); }, *one.certificate));
    best.append(
        py::make_tuple(fraction(one.value), Handle{instance}, certificate, py::bytes(one.instance_path)));
  }
  return py::make_tuple(tallies_of(result.summary)[0], best, result.summary.done, texts(notes));
}

}  // namespace

void bind_runs(py::module_& module) {
  module.def("verify", run_verify);
  module.def("shrink", run_shrink);
  module.def("search", run_search);
}

}  // namespace spflow::python
