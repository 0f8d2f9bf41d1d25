// The network with two sides. It keeps every row, because a repeated row means one thing as a purchase (the weights
// add) and another as a rating (the latest counts), and offers both views. Without repeats they share their storage.
#pragma once

#include <optional>

#include "vitalrank/core/builder.hpp"

namespace vitalrank {

/// A rectangular matrix by rows and by columns. Unlike a Graph's, its weights may be of any sign.
struct Biadjacency {
    Adjacency left = {};
    Adjacency right = {};

    Node n_left() const { return left.n_rows(); }
    Node n_right() const { return right.n_rows(); }
    Biadjacency flipped() const { return {right, left}; }
    Biadjacency unweighted() const { return {{left.offsets, left.targets}, {right.offsets, right.targets}}; }
};

/// What repeated rows become. `first` and `last` go by time if there are times, else by the order of the rows.
enum class Repeats : std::uint8_t { keep, sum, count, max, first, last, mean };

struct BipartiteEdges {
    std::span<const Node> left = {};
    std::span<const Node> right = {};
    /// Any finite numbers, or empty.
    std::span<const double> weights = {};
    std::span<const std::int64_t> times = {};
};

/// Rows by left node, in order of right node and then of time.
struct TimedRows : Adjacency {
    /// One an arc, or empty.
    Array<std::int64_t> times = {};
};

namespace detail {

inline Biadjacency both_ways(const Adjacency& rows, Node columns, Run& run) {
    return {rows, transpose(rows, columns, run)};
}

/// The same arcs by column, each with its place among the rows as its weight.
inline Adjacency places_by_column(const Adjacency& rows, Node columns, Run& run) {
    Buffer<double> places(rows.n_arcs());
    std::iota(places.begin(), places.end(), 0.0);
    return transpose({rows.offsets, rows.targets, std::move(places)}, columns, run);
}

/// One arc for each run of equal arcs. merge(v, first, last, weight, stamp) sets its weight, may change the arc whose
/// time it takes (the last), and returns false to drop it.
template <class Merge>
TimedRows merge_runs(const TimedRows& rows, bool weighted, const Merge& merge, Run& run) {
    RawRows merged;
    Buffer<std::int64_t> times;
    merged.offsets.push_back(0);
    for (Node v = 0; v < rows.n_rows(); ++v) {
        for (Offset first = rows.begin(v), last = first; first < rows.end(v); first = last) {
            for (; last < rows.end(v) && rows.targets[last] == rows.targets[first]; ++last) {
                run.check(last);
            }
            double weight = 1;
            Offset stamp = last - 1;
            if (!merge(v, first, last, weight, stamp)) {
                continue;
            }
            require(std::isfinite(weight), "the weights of a repeated edge add up to infinity; scale them down");
            merged.targets.push_back(rows.targets[first]);
            if (weighted) {
                merged.weights.push_back(weight);
            }
            if (!rows.times.empty()) {
                times.push_back(rows.times[stamp]);
            }
        }
        merged.offsets.push_back(merged.targets.size());
    }
    return {std::move(merged).freeze(), std::move(times)};
}

/// The arcs for which keep(v, arc) holds, of rows without repeats.
template <class Keep>
TimedRows filter_arcs(const TimedRows& rows, const Keep& keep, Run& run) {
    const auto merge = [&](Node v, Offset arc, Offset /*last*/, double& weight, Offset& /*stamp*/) {
        weight = rows.weight(arc);
        return keep(v, arc);
    };
    return merge_runs(rows, !rows.weights.empty(), merge, run);
}

inline double weight_between(const Adjacency& rows, Offset first, Offset last) {
    double total = 0;
    for (; first < last; ++first) {
        total += rows.weight(first);
    }
    return total;
}

inline TimedRows merge_by_rule(const TimedRows& rows, Repeats rule, Run& run) {
    const auto merge = [&](Node /*v*/, Offset first, Offset last, double& weight, Offset& stamp) {
        const auto count = static_cast<double>(last - first);
        stamp = rule == Repeats::first ? first : stamp;
        weight = rule == Repeats::count ? count : rows.weight(stamp);
        if (rule == Repeats::sum || rule == Repeats::mean) {
            weight = weight_between(rows, first, last) / (rule == Repeats::mean ? count : 1);
        }
        for (; rule == Repeats::max && first < last; ++first) {
            weight = std::max(weight, rows.weight(first));
        }
        return true;
    };
    return merge_runs(rows, rule == Repeats::count || !rows.weights.empty(), merge, run);
}

/// Sorts by pair, time and weight, so that the order of the input leaves no trace; with `stable`, by pair and time.
inline TimedRows sort_pairs(Node n_left, Node n_right, const BipartiteEdges& edges, bool stable, Run& run) {
    const std::size_t m = edges.left.size();
    Buffer<double> places(edges.times.size());
    std::iota(places.begin(), places.end(), 0.0);
    const auto produce = [&](std::size_t first, std::size_t last, const auto& emit) {
        for (std::size_t e = first; e < last; ++e) {
            emit(edges.left[e], edges.right[e], e);
        }
    };
    RawRows rows = group_rows({n_left, n_right, m, m, edges.weights, places}, produce, run);
    Buffer<std::int64_t> times(places.size());
    for_each_index(run, times.size(),
                   [&](Offset arc) { times[arc] = edges.times[static_cast<std::size_t>(rows.lengths[arc])]; });
    rows.lengths = Buffer<double>();
    const auto sort_runs = [&](std::size_t v) {
        std::vector<std::pair<std::int64_t, double>> repeats;
        for (Offset first = rows.offsets[v], last = first, end = rows.offsets[v + 1]; first < end; first = last) {
            while (last < end && rows.targets[last] == rows.targets[first]) {
                ++last;
            }
            if (last - first == 1) {
                continue;
            }
            repeats.clear();
            for (Offset arc = first; arc < last; ++arc) {
                repeats.emplace_back(times.empty() ? 0 : times[arc], rows.weights.empty() ? 0.0 : rows.weights[arc]);
            }
            std::ranges::sort(repeats);
            if (!times.empty()) {
                std::ranges::transform(repeats, &times[first], [](const auto& row) { return row.first; });
            }
            if (!rows.weights.empty()) {
                std::ranges::transform(repeats, &rows.weights[first], [](const auto& row) { return row.second; });
            }
        }
    };
    if (!stable || !times.empty()) {
        for_each_index(run, n_left, sort_runs, 16);
    }
    return {std::move(rows).freeze(), std::move(times)};
}

}  // namespace detail

/// Each side numbers its nodes from 0. Copies share their storage. Make one with build_bipartite.
class BipartiteGraph {
public:
    BipartiteGraph() = default;

    /// `by_column` must be what by_column() would give, if it is there.
    BipartiteGraph(TimedRows rows, Node n_right, Run& run, const std::optional<Adjacency>& by_column = {})
        : rows_(std::move(rows)), pairs_(rows_) {
        bool repeats = false;
        bool zeros = false;
        for (Node v = 0; v < rows_.n_rows() && !repeats; ++v) {
            repeats = std::ranges::adjacent_find(rows_.neighbors(v)) != rows_.neighbors(v).end();
        }
        for (const double weight : rows_.weights) {
            zeros = zeros || weight == 0;
            negative_ = negative_ || weight < 0;
            largest_ = std::max(largest_, std::abs(weight));
        }
        const auto latest = [&](Node /*v*/, Offset first, Offset last, double& weight, Offset& stamp) {
            while (has_times() && rows_.times[first] < rows_.times[stamp]) {
                ++first;
            }
            weight = detail::weight_between(rows_, first, last) / static_cast<double>(last - first);
            return true;
        };
        const auto total = [&](Node /*v*/, Offset first, Offset last, double& weight, Offset& /*stamp*/) {
            weight = detail::weight_between(rows_, first, last);
            return weight != 0;
        };
        if (repeats) {
            pairs_ = detail::merge_runs(rows_, has_weights(), latest, run);
        }
        links_ = ratings_ = by_column ? Biadjacency{pairs_, *by_column} : detail::both_ways(pairs_, n_right, run);
        if (has_weights() && (repeats || zeros)) {
            links_ = detail::both_ways(detail::merge_runs({Adjacency(rows_)}, true, total, run), n_right, run);
        }
    }

    Node n_left() const { return ratings_.n_left(); }
    Node n_right() const { return ratings_.n_right(); }
    /// Distinct pairs.
    Offset n_edges() const { return pairs_.n_arcs(); }
    bool has_weights() const { return !rows_.weights.empty(); }
    bool has_times() const { return !rows_.times.empty(); }

    /// Every row, repeats included.
    const TimedRows& rows() const { return rows_; }
    /// Each pair once, with its latest time and rating: the mean of its rows, if no time tells them apart.
    const TimedRows& pairs() const { return pairs_; }

    /// The same pairs by right node, without their times.
    const Adjacency& by_column() const { return ratings_.right; }

    /// The pairs with their ratings, from both sides.
    const Biadjacency& ratings() const {
        detail::require(has_weights() || n_edges() == 0,
                        "the network has no ratings; give them as weights (a reader's weight= names their column)");
        require_moderate();
        return ratings_;
    }

    /// The pairs with the sum of their weights as strengths. A sum of 0 is no link.
    Biadjacency links(bool weighted = true) const {
        if (!weighted) {
            return links_.unweighted();
        }
        detail::require(!negative_, "some weights are negative, and this method reads them as strengths; shift ",
                        "them, or pass weighted=False");
        require_moderate();
        return links_;
    }

private:
    void require_moderate() const {
        detail::require(largest_ == 0 || (largest_ > 1e-50 && largest_ < 1e50), "the largest weight is ", largest_,
                        ", too far from 1 for products of weights; rescale them");
    }

    TimedRows rows_, pairs_;
    Biadjacency ratings_, links_;
    double largest_ = 0;
    bool negative_ = false;
};

namespace detail {

inline void require_times(const BipartiteGraph& network, const char* user) {
    require(network.has_times(), user, " needs times, and the network has none; a reader's time= names their column");
}

}  // namespace detail

/// O(rows). Their order matters only to Repeats::first and Repeats::last without times.
inline BipartiteGraph build_bipartite(std::size_t n_left, std::size_t n_right, const BipartiteEdges& edges,
                                      Repeats repeats, Run& run) {
    const std::size_t m = edges.left.size();
    detail::require(n_left < no_node && n_right < no_node - n_left, "a network holds at most ", no_node - 1, " nodes");
    detail::require(edges.right.size() == m && (edges.weights.empty() || edges.weights.size() == m) &&
                        (edges.times.empty() || edges.times.size() == m),
                    "left, right, weights and times must have one entry for each edge");
    detail::require_nodes(edges.left, n_left, "left");
    detail::require_nodes(edges.right, n_right, "right");
    detail::require(std::ranges::all_of(edges.weights, [](double weight) { return std::isfinite(weight); }),
                    "every weight must be a finite number");
    const auto columns = static_cast<Node>(n_right);
    const bool stable = repeats == Repeats::first || repeats == Repeats::last;
    const TimedRows rows = detail::sort_pairs(static_cast<Node>(n_left), columns, edges, stable, run);
    return {repeats == Repeats::keep ? rows : detail::merge_by_rule(rows, repeats, run), columns, run};
}

}  // namespace vitalrank
