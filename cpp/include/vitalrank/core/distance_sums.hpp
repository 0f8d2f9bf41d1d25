// Sums over the distances from every node. By hops, the search runs backwards from 256 targets at a time, so each
// node adds up its own distances with one population count a level.
#pragma once

#include "vitalrank/core/batching.hpp"
#include "vitalrank/core/dijkstra.hpp"
#include "vitalrank/core/multi_bfs.hpp"
#include "vitalrank/core/tally.hpp"
#include "vitalrank/core/transform.hpp"

namespace vitalrank::detail {

/// Runs worker(search, sources, order, tally) on every batch of a layout in which node i is order[i] of the graph.
template <class Worker>
std::vector<double> sum_bfs_batches(const Graph& graph, const std::vector<Node>& order, TallyShape shape,
                                    const Worker& worker, Run& run) {
    constexpr std::size_t batch = SourceBits::size;
    const Graph laid_out = subgraph(graph, order, run);
    const Tasks tasks{.count = ceil_div(order.size(), batch), .work = 20.0 * static_cast<double>(graph.out().n_arcs())};
    return sum_tasks(run, tasks, shape, [&] {
        return [&, search = MultiBfs(laid_out, run)](std::size_t task, Tally& tally) mutable {
            std::vector<Node> sources(std::min(batch, order.size() - task * batch));
            std::iota(sources.begin(), sources.end(), static_cast<Node>(task * batch));
            worker(search, std::span<const Node>(sources), order, tally);
        };
    });
}

template <class Worker>
std::vector<double> sum_bfs_batches(const Graph& graph, TallyShape shape, const Worker& worker, Run& run) {
    return sum_bfs_batches(graph, batch_order(graph, SourceBits::size, run), shape, worker, run);
}

/// Runs worker(paths, source, tally) after a search from each node.
template <class Worker>
std::vector<double> sum_searches(const Graph& graph, TallyShape shape, const Worker& worker, Run& run) {
    const Tasks tasks{.count = graph.n_nodes(), .work = 10.0 * static_cast<double>(graph.out().n_arcs())};
    return sum_tasks(run, tasks, shape, [&] {
        return [&, paths = ShortestPaths(graph.out(), run)](std::size_t source, Tally& tally) mutable {
            paths.search(static_cast<Node>(source));
            worker(std::as_const(paths), source, tally);
        };
    });
}

/// For each node, how many others it reaches and one figure of its distances to them.
struct DistanceSummary {
    std::vector<double> reached;
    std::vector<double> values;

    explicit DistanceSummary(std::size_t n) : reached(n), values(n) {}

    /// From a tally that holds the two side by side, for the nodes in `order` if there is one.
    explicit DistanceSummary(const std::vector<double>& pairs, std::span<const Node> order = {})
        : DistanceSummary(pairs.size() / 2) {
        for (std::size_t i = 0; i < reached.size(); ++i) {
            const std::size_t v = order.empty() ? i : order[i];
            reached[v] = pairs[2 * i];
            values[v] = pairs[2 * i + 1];
        }
    }
};

/// Sums term(distance) over the nodes that each node reaches. The graph comes from with_path_lengths, and by hops
/// a term must not exceed the number of nodes.
template <class Term>
DistanceSummary distance_sums(const Graph& graph, const Term& term, Run& run) {
    const double n = graph.n_nodes();
    const TallyShape shape{.size = 2 * std::size_t{graph.n_nodes()}, .bound = n * n, .terms = SourceBits::size};
    if (graph.has_lengths()) {
        const auto add = [&](const ShortestPaths& paths, std::size_t source, Tally& tally) {
            const auto others = paths.reached().subspan(1);
            tally.set(2 * source, static_cast<double>(others.size()));
            tally.set(2 * source + 1,
                      sum_in_lanes(0, others.size(), [&](std::size_t i) { return term(paths.distance(others[i])); }));
        };
        return DistanceSummary(sum_searches(graph, shape, add, run));
    }
    const auto add = [&](MultiBfs& search, std::span<const Node> targets, const auto& /*order*/, Tally& tally) {
        Node level = 0;
        double worth = 0;
        search.search(targets, [&](Node v, Node depth, const SourceBits& bits) {
            if (depth != level) [[unlikely]] {
                level = depth;
                worth = term(depth);
            }
            const double count = bits.count();
            tally.add(2 * std::size_t{v}, count);
            tally.add(2 * std::size_t{v} + 1, count * worth);
        });
    };
    const std::vector<Node> order = batch_order(graph, SourceBits::size, run);
    return DistanceSummary(sum_bfs_batches(graph.reversed(), order, shape, add, run), order);
}

}  // namespace vitalrank::detail
