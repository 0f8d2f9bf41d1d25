// How a network falls apart as nodes are removed (Lü et al. 2016, Eq. 140-141). The nodes are put back in reverse
// with union-find, so both curves take one pass. Direction is ignored.
#pragma once

#include <numeric>

#include "vitalrank/core/graph.hpp"
#include "vitalrank/core/run.hpp"
#include "vitalrank/detail/containers/sorting.hpp"
#include "vitalrank/detail/containers/union_find.hpp"

namespace vitalrank {
namespace detail {

/// `removed`, then the other nodes by their degree once those are gone.
inline std::vector<Node> complete_removal(const Graph& graph, std::span<const Node> removed, Run& run) {
    const Node n = graph.n_nodes();
    require_nodes(removed, n, "the order of removal");
    std::vector<bool> gone(n);
    for (const Node v : removed) {
        require(!gone[v], "the order of removal names node ", v, " twice");
        gone[v] = true;
    }
    std::vector<Node> order(removed.begin(), removed.end());
    std::vector<std::ptrdiff_t> degree(n);
    const auto sides = graph.sides(Direction::both);
    for (Node v = 0; v < n; ++v) {
        run.check(v);
        if (!gone[v]) {
            order.push_back(v);
            for (const Adjacency* rows : sides) {
                degree[v] += std::ranges::count_if(rows->neighbors(v), [&](Node w) { return !gone[w]; });
            }
        }
    }
    sort_nodes(std::span(order).subspan(removed.size()), [&](Node v) { return static_cast<double>(-degree[v]); }, run);
    return order;
}

}  // namespace detail

namespace evaluate {

struct Robustness {
    /// R: the mean of `giant` after 1 to n removals.
    double area = 0;
    /// The share of nodes removed where the susceptibility first peaks.
    double critical_fraction = 0;
    /// After 0 to n removals: the largest component's share of all n nodes, and the sum of size^2 / n over the
    /// smaller components.
    std::vector<double> giant = {};
    std::vector<double> susceptibility = {};
};

}  // namespace evaluate

namespace detail {

/// The curves of a removal, drawn from its end as the network grows back together.
class RobustnessCurves {
public:
    RobustnessCurves(Node n, std::size_t removals)
        : nodes_(std::max<Node>(n, 1)),
          sets_(n),
          with_size_(std::size_t{n} + 2),
          curves_{.giant = std::vector<double>(removals + 1), .susceptibility = std::vector<double>(removals + 1)} {}

    /// Nodes return, as yet without links.
    void add_nodes(Node count) {
        with_size_[1] += count;
        squares_ += count;
        largest_ = std::max<std::uint64_t>(largest_, std::min<Node>(count, 1));
    }

    void link(Node u, Node v) {
        if (sets_.find(u) != sets_.find(v)) {
            const std::uint64_t a = sets_.size(u), b = sets_.size(v);
            sets_.unite(u, v);
            --with_size_[a];
            --with_size_[b];
            ++with_size_[a + b];
            squares_ += 2 * a * b;
            largest_ = std::max(largest_, a + b);
        }
    }

    /// The network is now as after so many removals.
    void record(std::size_t removals) {
        curves_.giant[removals] = static_cast<double>(largest_) / nodes_;
        curves_.susceptibility[removals] =
            static_cast<double>(squares_ - with_size_[largest_] * largest_ * largest_) / nodes_;
    }

    evaluate::Robustness finish() && {
        const auto removals = static_cast<double>(std::max<std::size_t>(curves_.giant.size() - 1, 1));
        curves_.area = std::accumulate(curves_.giant.begin() + 1, curves_.giant.end(), 0.0) / removals;
        const auto peak = std::ranges::max_element(curves_.susceptibility) - curves_.susceptibility.begin();
        curves_.critical_fraction = static_cast<double>(peak) / removals;
        return std::move(curves_);
    }

private:
    double nodes_;
    UnionFind sets_;
    /// How many components have each size.
    std::vector<std::uint64_t> with_size_;
    std::uint64_t squares_ = 0, largest_ = 0;
    evaluate::Robustness curves_;
};

}  // namespace detail

namespace evaluate {

/// Nodes that `removed` leaves out follow it, by their degree in what it leaves.
inline Robustness robustness(const Graph& graph, std::span<const Node> removed, Run& run) {
    const std::vector<Node> order = detail::complete_removal(graph, removed, run);
    const auto sides = graph.sides(Direction::both);
    detail::RobustnessCurves curves(graph.n_nodes(), order.size());
    std::vector<bool> present(order.size());
    for (std::size_t i = order.size(); i-- > 0;) {
        run.check(i);
        const Node v = order[i];
        present[v] = true;
        curves.add_nodes(1);
        for (const Adjacency* rows : sides) {
            for (const Node w : rows->neighbors(v)) {
                if (present[w]) {
                    curves.link(v, w);
                }
            }
        }
        curves.record(i);
    }
    return std::move(curves).finish();
}

}  // namespace evaluate
}  // namespace vitalrank
