#include "study/examples/examples.hpp"

#include <algorithm>

#include "core/model/suggest.hpp"
#include "core/model/text.hpp"
#include "spflow/io/read.hpp"

namespace spflow::examples {
namespace {

// clang-format off
constexpr auto all_examples = std::to_array<Example>({
    {"example-1", "Example 1 of arXiv:2412.05182, on Figure 3 as reconstructed from the text",
     R"(id,from,to,flow:1,flow:2,flow:3,flow:4,flow:5,flow:6,flow:7,flow:8
        e1,s,v,1,2,1,1,1,1/2,0,0
        e2,v,t,1,5/4,0,0,0,0,0,0
        e3,v,t,0,3/4,1,1/2,0,0,0,0
        e4,v,t,0,0,0,1/2,1,1/2,0,0
        e5,s,t,0,0,0,0,0,3/2,1/2,0
        e6,s,t,0,0,0,0,0,0,1/2,1)",
     R"(id,from,to,demand
        1,s,t,1
        2,s,t,2
        3,s,t,1
        4,s,t,1
        5,s,t,1
        6,s,t,2
        7,s,t,1
        8,s,t,1)"},
    {"figure-1", "Figure 1 of arXiv:2412.05182, reconstructed from the text",
     R"(id,from,to,capacity
        a,s1,s2,1
        b,s2,t1,1
        c,t1,t2,1
        d,s1,t2,1)",
     R"(id,from,to,demand
        1,s1,t1,1
        2,s2,t2,1)"},
    {"figure-2", "Figure 2 of arXiv:2412.05182, reconstructed from the text",
     R"(id,from,to,flow:red,flow:green,flow:blue
        e1,s,a,1/2,1/2,0
        f1,s,a,0,0,1/2
        e2,a,b,0,1/2,1/2
        f2,a,b,1/2,0,0
        e3,b,t,1/2,0,1/2
        f3,b,t,0,1/2,0
        g,s,t,1/2,1/2,1/2)",
     R"(id,from,to,demand
        red,s,t,1
        green,s,t,1
        blue,s,t,1)"},
    {"cancelling-supply", "the unnumbered figure in Section 3 of arXiv:2412.05182, reconstructed from the text",
     R"(id,from,to,capacity
        a,s1,m,1
        b,m,t2,1
        c,s1,t2,1)",
     R"(id,from,to,demand
        1,s1,m,1
        2,m,t2,2)"},
    {"pendant-sink", "oaustegard/experiments",
     R"(id,from,to,flow
        e1,s,m,3
        e2,m,A,1
        e3,m,B,2
        e4,s,A,1)",
     R"(id,from,to,demand
        1,s,A,2
        2,s,B,2)"},
    {"spider", "oaustegard/experiments, after Morell and Skutella",
     R"(id,from,to,flow
        e1,s,c,16/5
        e2,c,b1,4/5
        e3,b1,t1,4/5
        e4,s,t1,1/5
        e5,c,b2,4/5
        e6,b2,t2,4/5
        e7,s,t2,1/5
        e8,c,b3,4/5
        e9,b3,t3,4/5
        e10,s,t3,1/5
        e11,c,b4,4/5
        e12,b4,t4,4/5
        e13,s,t4,1/5)",
     R"(id,from,to,demand
        1,s,t1,1
        2,s,t2,1
        3,s,t3,1
        4,s,t4,1)"},
    {"goemans-16-15", "D. Rybin, 2026",
     R"(id,from,to,flow,cost
        e1,s,t1,10,2
        e2,s,t2,6,3
        e3,s,u,24,0
        e4,u,t3,10,2
        e5,u,v,14,0
        e6,v,t1,5,0
        e7,v,w,9,0
        e8,w,t2,4,0
        e9,w,t3,5,0)",
     R"(id,from,to,demand
        1,s,t1,15
        2,s,t2,10
        3,s,t3,15)"},
    {"four-intervals", "S. Nikolenko, 2026",
     R"(id,from,to,flow,cost
        spine0,v0,v1,19317,0
        spine1,v1,v2,13493,0
        spine2,v2,v3,6733,0
        spine3,v3,v4,4705,0
        spine4,v4,v5,3665,0
        early0,v0,t0,5772,259
        late0,v3,t0,2028,0
        early1,v0,t1,3108,350
        late1,v5,t1,2664,0
        early2,v1,t2,5824,296
        late2,v5,t2,1001,0
        early3,v2,t3,6760,259
        late3,v4,t3,1040,0)",
     R"(id,from,to,demand
        0,v0,t0,7800
        1,v0,t1,5772
        2,v0,t2,6825
        3,v0,t3,7800)"},
    {"morell-skutella", "Bérczi, Liu, Reis and Tarnawski, arXiv:2608.13983; rebuilt from a third party's Lean "
                        "transcription, without sight of the paper", {}, {}, morell_skutella, 4},
    {"ring", "the cycle on which ring loading is studied, with a demand between each two opposite nodes", {}, {}, ring, 4},
});
// clang-format on

}  // namespace

Instance morell_skutella(std::size_t gadgets) {
  const std::size_t side = 8 * gadgets;          // d_max: the demand of TL, TR and C
  const std::size_t middle = (6 * gadgets) - 2;  // the demand of TM
  const std::size_t direct = side - middle;
  const std::size_t across = 3 * middle / 2;
  const std::size_t to_hub = 4 * (gadgets + 1);
  std::string arcs = "id,from,to,flow\n";
  std::string commodities = "id,from,to,demand\n";
  const auto arc = [&](const std::string& from, const std::string& to, std::size_t flow) {
    arcs += fmt::format("{0}>{1},{0},{1},{2}\n", from, to, flow);
  };
  const auto terminal = [&](const std::string& node, std::size_t demand) {
    commodities += fmt::format("{0},s,{0},{1}\n", node, demand);
  };
  for (std::size_t i = 0; i < gadgets; ++i) {
    const auto own = [&](std::string_view node) { return fmt::format("{}{}", node, i); };
    for (const auto& [upper, lower, end, near, far] :
         {std::array{"l1_", "l2_", "TL", "p", "q"}, std::array{"r1_", "r2_", "TR", "q", "p"}}) {
      arc("s", own(upper), direct + across + to_hub);
      arc(own(upper), own(end), direct);
      arc(own(upper), own(lower), across + to_hub);
      arc(own(lower), own(far), across);
      arc(own(lower), "h", to_hub);
      arc(own(near), own(end), middle);
      arc(own(near), own("TM"), middle / 2);
      terminal(own(end), side);
    }
    terminal(own("TM"), middle);
  }
  for (std::size_t j = 0; j <= gadgets; ++j) {
    arc("h", fmt::format("C{}", j), side);
    terminal(fmt::format("C{}", j), side);
  }
  return Example{"morell-skutella", {}, arcs, commodities}.instance();
}

Instance ring(std::size_t demands) {
  const std::vector<std::string_view> halves(demands, R"(["1/2", "1/2"])");
  return read_instance({"the example ring", fmt::format(R"({{"pairs": [{}]}})", fmt::join(halves, ", "))})
      .instance;
}

Instance Example::instance() const {
  if (member != nullptr) return member(usual_size);
  return read_instance({std::string(name), std::string(arcs)},
                       {.commodities = Source{std::string(name), std::string(commodities)}})
      .instance;
}

std::span<const Example> examples() { return all_examples; }

const Example& find_example(std::string_view name) {
  const auto* found = std::ranges::find(all_examples, name, &Example::name);
  if (found != all_examples.end()) return *found;
  std::vector<std::string> names;
  names.reserve(all_examples.size());
  for (const Example& example : all_examples) names.emplace_back(example.name);
  raise("there is no example {}{} The examples are {}", quote(name), did_you_mean(name, names, "."),
        fmt::join(names, ", "));
}

}  // namespace spflow::examples
