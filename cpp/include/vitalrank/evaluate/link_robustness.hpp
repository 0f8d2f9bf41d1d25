// How a network falls apart as links are removed (Holme et al. 2002; Zeng and Liu 2012). The links are put back in
// reverse with union-find, so both curves take one pass. Direction is ignored.
#pragma once

#include "vitalrank/core/transform.hpp"
#include "vitalrank/evaluate/robustness.hpp"

namespace vitalrank {
namespace detail {

/// `removed`, then the other edges by the product of their ends' degrees once those are gone.
inline std::vector<Node> complete_link_removal(const Edges& edges, Node n, std::span<const Node> removed, Run& run) {
    require(edges.sources.size() < no_node, "links can be ordered among at most ", no_node - 1, " edges");
    const auto count = static_cast<Node>(edges.sources.size());
    require_nodes(removed, count, "the order of removal");
    std::vector<bool> gone(count);
    for (const Node edge : removed) {
        require(!gone[edge], "the order of removal names edge ", edge, " twice");
        gone[edge] = true;
    }
    std::vector<Node> order(removed.begin(), removed.end());
    std::vector<double> degree(n);
    const auto is_link = [&](Node edge) { return edges.sources[edge] != edges.targets[edge] ? 1.0 : 0.0; };
    for (Node edge = 0; edge < count; ++edge) {
        run.check(edge);
        if (!gone[edge]) {
            order.push_back(edge);
            degree[edges.sources[edge]] += is_link(edge);
            degree[edges.targets[edge]] += is_link(edge);
        }
    }
    const auto key = [&](Node e) { return -is_link(e) * degree[edges.sources[e]] * degree[edges.targets[e]]; };
    sort_nodes(std::span(order).subspan(removed.size()), key, run);
    return order;
}

}  // namespace detail

namespace evaluate {

/// The curves have a point for each number of edges removed. `removed` holds places in edges_of(graph), and the edges
/// that it leaves out follow it, by the product of their ends' degrees in what it leaves.
inline Robustness link_robustness(const Graph& graph, std::span<const Node> removed, Run& run) {
    const Edges edges = edges_of(graph);
    const std::vector<Node> order = detail::complete_link_removal(edges, graph.n_nodes(), removed, run);
    detail::RobustnessCurves curves(graph.n_nodes(), order.size());
    curves.add_nodes(graph.n_nodes());
    curves.record(order.size());
    for (std::size_t i = order.size(); i-- > 0;) {
        run.check(i);
        curves.link(edges.sources[order[i]], edges.targets[order[i]]);
        curves.record(i);
    }
    return std::move(curves).finish();
}

}  // namespace evaluate
}  // namespace vitalrank
