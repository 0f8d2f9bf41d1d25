// The temporal graph: its type, and building and cutting it.
#include "bind.hpp"
#include "vitalrank/core/citations.hpp"

namespace vitalrank::bindings::for_events {
namespace {

using Times = std::span<const Time>;

Duplicates repeat_rule(std::string_view name) { return choice<Duplicates>(name, {"sum", "count", "max", "first"}); }

void bind_type(py::module_& module) {
    py::class_<TemporalGraph>(module, "TemporalGraph")
        .def_property_readonly("n_nodes", &TemporalGraph::n_nodes)
        .def_property_readonly("n_events", &TemporalGraph::n_events)
        .def_property_readonly("n_moments", &TemporalGraph::n_moments)
        .def_property_readonly("directed", &TemporalGraph::directed)
        .def_property_readonly("has_weights", &TemporalGraph::has_weights)
        .def_property_readonly("tick", &TemporalGraph::tick)
        .def_property_readonly("sources", &TemporalGraph::sources)
        .def_property_readonly("targets", &TemporalGraph::targets)
        .def_property_readonly("times", &TemporalGraph::times)
        .def_property_readonly("weights", &TemporalGraph::weights)
        .def_property_readonly("node_times", &TemporalGraph::node_times)
        .def_property_readonly("moment_starts", &TemporalGraph::moment_starts);
}

void bind(py::module_& module) {
    kernel(
        module, "build",
        [](std::size_t n, Nodes sources, Nodes targets, Times times, Doubles weights, Times node_times, bool directed,
           std::string_view duplicates, bool detect_mirrors, double tick, Run& run) {
            return build_temporal_graph(n, {sources, targets, times, weights, node_times},
                                        {directed, repeat_rule(duplicates), detect_mirrors, tick}, run);
        },
        "n"_a, "sources"_a, "targets"_a, "times"_a, "weights"_a, "node_times"_a, "directed"_a, "duplicates"_a,
        "detect_mirrors"_a, "tick"_a);
    kernel(
        module, "aggregate",
        [](const TemporalGraph& graph, std::string_view duplicates, Run& run) {
            return aggregate(graph, repeat_rule(duplicates), run);
        },
        "graph"_a, "duplicates"_a);
    kernel(module, "window", &window, "graph"_a, "first"_a, "last"_a);
    kernel(
        module, "slices",
        [](const TemporalGraph& graph, Time width, Time parts, std::string_view duplicates, Run& run) {
            return slices(graph, {width, parts, repeat_rule(duplicates)}, run);
        },
        "graph"_a, "width"_a, "parts"_a, "duplicates"_a);
    kernel(module, "first_appearances", &first_appearances, "graph"_a);
    kernel(
        module, "citation_events",
        [](const Graph& graph, Times node_times, bool forward, bool loops, double tick, Run& run) {
            return citation_events(graph, node_times, {forward, loops, tick}, run);
        },
        "graph"_a, "node_times"_a, "forward"_a, "loops"_a, "tick"_a);
    kernel(
        module, "count_citations",
        [](const Graph& graph, Times node_times, Run& run) {
            const auto counts = detail::count_citations(graph, node_times, run);
            return std::tuple(counts.forward, counts.simultaneous);
        },
        "graph"_a, "node_times"_a);
    kernel(module, "infer_node_times", &infer_node_times, "graph"_a, "node_times"_a);
}

const Binder type_binder("", bind_type);
const Binder binder("events", bind);

}  // namespace
}  // namespace vitalrank::bindings::for_events
