// The nodes or links to remove under a budget, and what their removal leaves.
#include "bind.hpp"
#include "vitalrank/dismantling/critical_links.hpp"
#include "vitalrank/dismantling/critical_nodes.hpp"

namespace vitalrank::bindings::for_critical {
namespace {

using namespace dismantling;

template <bool Links>
std::vector<Node> choose(const Graph& graph, double budget, Doubles costs, Nodes kept, std::string_view measure,
                         double effort, std::uint64_t seed, Run& run) {
    const CriticalOptions options{
        .budget = budget,
        .costs = costs,
        .protected_items = kept,
        .measure = choice<Connectivity>(measure, {{"pairs", Connectivity::pairs}, {"largest", Connectivity::largest}}),
        .effort = effort,
        .seed = seed};
    return Links ? critical_links(graph, options, run).edges : critical_nodes(graph, options, run).nodes;
}

void bind(py::module_& module) {
    kernel(module, "critical_nodes", &choose<false>, "graph"_a, "budget"_a, "costs"_a, "protected"_a, "measure"_a,
           "effort"_a, "seed"_a);
    kernel(module, "critical_links", &choose<true>, "graph"_a, "budget"_a, "costs"_a, "protected"_a, "measure"_a,
           "effort"_a, "seed"_a);
    kernel(
        module, "remains",
        [](const Graph& graph, Nodes removed, bool links, Run& run) {
            const Remains left =
                links ? remains_without_links(graph, removed, run) : remains_without_nodes(graph, removed, run);
            return std::tuple(left.pairs, left.largest);
        },
        "graph"_a, "removed"_a, "links"_a);
}

const Binder binder("critical", bind);

}  // namespace
}  // namespace vitalrank::bindings::for_critical
