// Distances from a group that changes. Each node knows its two nearest members, so a search from a candidate stops
// wherever it is no nearer than both (Angriman et al. 2021), and a member's leaving touches only the nodes it served.
#pragma once

#include "vitalrank/centrality/group_ledger.hpp"
#include "vitalrank/detail/runtime/parallel.hpp"
#include "vitalrank/detail/traversal/dijkstra.hpp"

namespace vitalrank::detail {

/// What a node outside the group adds to its sums. Degree is harmonic closeness that ends after one hop.
inline GroupSums distance_term(GroupMeasure measure, double distance) {
    return {1, measure == GroupMeasure::closeness ? distance : harmonic_term(distance)};
}

/// A search that goes on only from the nodes that it reaches before their limits.
class LimitedSearch {
public:
    LimitedSearch(const Adjacency& rows, Run& run)
        : rows_(rows),
          run_(run),
          limits_(rows.n_rows(), infinity),
          seen_(rows.n_rows() + std::size_t{1}),
          saved_(seen_.size()),
          heap_(rows.lengths.empty() ? 0 : rows.n_rows()) {}

    std::vector<double>& limits() { return limits_; }

    /// Calls visit(v, distance) for the distinct sources and those nodes, nearest first, and not from `horizon` on.
    /// The limits are out of use meanwhile. Returns the steps taken.
    template <class Visit>
    std::size_t operator()(std::span<const Node> sources, double horizon, const Visit& visit) {
        count_ = 0;
        for (const Node v : sources) {
            saved_[count_] = std::exchange(limits_[v], 0.0);
            seen_[count_++] = v;
        }
        const std::size_t steps = rows_.lengths.empty() ? by_hops(horizon, visit) : by_length(sources, horizon, visit);
        for (std::size_t i = 0; i < count_; ++i) {
            limits_[seen_[i]] = saved_[i];
        }
        return steps;
    }

private:
    /// What a node costs beside its arcs, in arcs.
    static constexpr std::size_t hop_cost = 4, heap_cost = 24;

    template <class Visit>
    std::size_t by_hops(double horizon, const Visit& visit) {
        double* const limits = limits_.data();
        double* const saved = saved_.data();
        Node* const seen = seen_.data();
        std::size_t count = count_, arcs = 0;
        for (std::size_t i = 0, depth = 0; i < count; ++depth) {
            const auto next = static_cast<double>(depth + 1);
            for (const std::size_t last = count; i < last; ++i) {
                run_.check(visits_++);
                visit(seen[i], next - 1);
                const auto heads = next < horizon ? rows_.neighbors(seen[i]) : std::span<const Node>();
                arcs += heads.size();
                for (const Node w : heads) {  // without a branch, as which nodes are new is unpredictable
                    const double limit = limits[w];
                    seen[count] = w;
                    saved[count] = limit;
                    limits[w] = std::min(limit, next);
                    count += static_cast<std::size_t>(next < limit);
                }
            }
        }
        count_ = count;
        return arcs + hop_cost * count;
    }

    template <class Visit>
    std::size_t by_length(std::span<const Node> sources, double horizon, const Visit& visit) {
        std::ranges::for_each(sources, [&](Node v) { heap_.set(v, 0); });
        std::size_t arcs = 0;
        while (!heap_.empty()) {
            run_.check(visits_++);
            const auto [here, v] = heap_.pop();
            visit(v, here);
            arcs += rows_.degree(v);
            for (Offset arc = rows_.begin(v); arc < rows_.end(v); ++arc) {
                const Node w = rows_.targets[arc];
                if (const double next = here + rows_.lengths[arc]; next < std::min(limits_[w], horizon)) {
                    if (!heap_.contains(w)) {
                        saved_[count_] = limits_[w];
                        seen_[count_++] = w;
                    }
                    heap_.set(w, limits_[w] = next);
                }
            }
        }
        return arcs + heap_cost * count_;
    }

    const Adjacency& rows_;
    Run& run_;
    std::vector<double> limits_;
    std::vector<Node> seen_;
    std::vector<double> saved_;
    NodeHeap<> heap_;
    std::size_t count_ = 0, visits_ = 0;
};

/// How far a search from one of these nodes gets in about `steps`, in multiples of `step`. 0 if not even two of those.
inline double affordable_horizon(const Adjacency& rows, std::span<const Node> nodes, double step, double steps,
                                 Run& run) {
    constexpr std::size_t pilots = 256;  // enough to meet the hubs' neighbours, whose balls are large
    constexpr int farthest = 16;         // beyond that, balls hardly differ
    const std::size_t stride = ceil_div(nodes.size(), pilots);
    LimitedSearch search(rows, run);
    double horizon = 0;
    for (int reach = 3; reach <= farthest; ++reach) {
        double left = steps * static_cast<double>(ceil_div(nodes.size(), stride));
        for (std::size_t i = 0; i < nodes.size() && left > 0; i += stride) {
            left -=
                static_cast<double>(search(nodes.subspan(i, 1), reach * step, [](Node /*v*/, double /*distance*/) {}));
        }
        if (left <= 0) {
            break;
        }
        horizon = reach * step;
    }
    return horizon;
}

/// Two guesses at where a member might do well: sums of 1 / distance over a node's neighbours, and over a small ball.
/// Where balls grow too fast to be searched, the walks of two steps stand in for them.
struct NearbySums {
    NearbySums(const Graph& graph, std::span<const Node> nodes, Run& run)
        : neighbours(graph.n_nodes()), ball(graph.n_nodes()) {
        constexpr double steps = 192;  // for each ball: together about as long as the rest of the search
        constexpr std::size_t batch = 256;
        const Adjacency& rows = graph.out();
        const auto length = [&](Offset arc) { return rows.lengths.empty() ? 1 : rows.lengths[arc]; };
        const double step =
            sum_in_lanes(0, rows.n_arcs(), length) / static_cast<double>(std::max<Offset>(rows.n_arcs(), 1));
        horizon = affordable_horizon(rows, nodes, step, steps, run);
        for_each_task(run, {ceil_div(nodes.size(), batch), steps * batch, false}, [&] {
            return [&, search = LimitedSearch(rows, run)](std::size_t task) mutable {
                for (const Node v : nodes.subspan(task * batch, std::min(batch, nodes.size() - task * batch))) {
                    for (Offset arc = rows.begin(v); arc < rows.end(v); ++arc) {
                        neighbours[v] += harmonic_term(length(arc));
                        ball[v] += horizon > 0 ? 0 : rows.degree(rows.targets[arc]) * harmonic_term(length(arc) + step);
                    }
                    if (horizon > 0) {
                        search(std::span(&v, 1), horizon,
                               [&](Node /*w*/, double distance) { ball[v] += harmonic_term(distance); });
                    }
                }
            };
        });
    }

    std::vector<double> neighbours, ball;
    /// 0 if the balls were not searched.
    double horizon = 0;
};

inline double group_horizon(GroupMeasure measure) { return measure == GroupMeasure::degree ? 2 : infinity; }

/// The graph comes from with_path_lengths, and has no lengths for degree. The members are distinct.
inline double group_distance_value(const Graph& graph, std::span<const Node> members, GroupMeasure measure, Run& run) {
    std::vector<bool> inside(graph.n_nodes());
    std::ranges::for_each(members, [&](Node v) { inside[v] = true; });
    GroupSums sums;
    LimitedSearch(graph.out(), run)(members, group_horizon(measure), [&](Node v, double distance) {
        sums += inside[v] ? GroupSums{} : distance_term(measure, distance);
    });
    return GroupScale{measure, static_cast<double>(graph.n_nodes())}.value(sums, members.size());
}

class GroupDistances {
public:
    GroupDistances(const Graph& graph, GroupMeasure measure, Run& run)
        : graph_(graph),
          measure_(measure),
          horizon_(group_horizon(measure)),
          run_(run),
          ledger_(graph.n_nodes()),
          nodes_(graph.n_nodes()),
          within_first_(graph.out(), run),
          within_second_(graph.out(), run),
          heap_(graph.n_nodes()) {}

    const GroupLedger& ledger() const { return ledger_; }

    /// The change if c joins.
    GroupSums joining(Node c) {
        GroupSums change;
        search(within_first_, c,
               [&](Node v, double distance) { change += (v == c ? GroupSums{} : term(distance)) - own_term(v); });
        return change;
    }

    /// The same, and the ledger's overlaps.
    GroupSums swapping(Node c) {
        ledger_.clear_overlaps();
        GroupSums change;
        search(within_second_, c, [&](Node v, double distance) {
            const auto& [first, second] = nodes_[v];
            const GroupSums now = own_term(v);
            const GroupSums offered = v == c ? GroupSums{} : term(distance);
            // Without a branch, as which nodes c wins is unpredictable.
            const GroupSums won = (offered - now) * static_cast<double>(distance < first.distance || v == c);
            change += won;
            if (first.member != no_node) {
                ledger_.overlap[first.member] += offered - won - term(second);
            }
        });
        return change;
    }

    void add(Node c) {
        ledger_.enrol(c);
        touched_.clear();
        search(within_second_, c, [&](Node v, double distance) {
            book(v, -1);
            auto& [first, second] = nodes_[v];
            second = {distance, c};
            if (v == c || distance < first.distance) {
                std::swap(first, second);
            }
            touched_.push_back(v);
        });
        settle();
    }

    /// The nodes that lose one of their two members find another among their neighbours', nearest first.
    void remove(Node f) {
        touched_.clear();
        for (Node v = 0; v < nodes_.size(); ++v) {
            if (auto& [first, second] = nodes_[v]; first.member == f || second.member == f) {
                book(v, -1);
                first = first.member == f ? second : first;
                second = {};
                touched_.push_back(v);
            }
        }
        ledger_.dismiss(f);
        const Adjacency& in = graph_.in();
        const Adjacency& out = graph_.out();
        std::size_t steps = nodes_.size();
        for (const Node v : touched_) {
            run_.check(steps_++);
            for (Offset arc = in.begin(v); arc < in.end(v); ++arc) {
                const auto& [first, second] = nodes_[in.targets[arc]];
                offer(v, first.member != nodes_[v].first.member ? first : second, length(in, arc));
            }
            steps += repair_cost + 2 * std::size_t{in.degree(v)};
        }
        while (!heap_.empty()) {
            run_.check(steps_++);
            const Node v = heap_.pop().node;
            for (Offset arc = out.begin(v); arc < out.end(v); ++arc) {
                offer(out.targets[arc], nodes_[v].second, length(out, arc));
            }
        }
        ledger_.work += static_cast<double>(steps);
        settle();
    }

private:
    static constexpr std::size_t repair_cost = 32;  // of a node, in arcs

    struct Source {
        double distance = infinity;
        Node member = no_node;
    };
    /// A member is its own first.
    struct Nearest {
        Source first, second;
    };

    static double length(const Adjacency& rows, Offset arc) { return rows.lengths.empty() ? 1 : rows.lengths[arc]; }
    GroupSums term(double distance) const { return distance_term(measure_, distance); }
    GroupSums term(Source source) const { return source.member == no_node ? GroupSums{} : term(source.distance); }
    GroupSums own_term(Node v) const { return nodes_[v].first.member == v ? GroupSums{} : term(nodes_[v].first); }

    template <class Visit>
    void search(LimitedSearch& limited, Node c, const Visit& visit) {
        ledger_.work += static_cast<double>(limited(std::span(&c, 1), horizon_, visit));
    }

    /// Nodes that are in the ledger keep their members, which another could beat only by rounding.
    void offer(Node v, Source source, double step) {
        auto& [first, second] = nodes_[v];
        if (const double distance = source.distance + step;
            distance < std::min(second.distance, horizon_) && source.member != first.member && booked_[v] == 0) {
            second = {distance, source.member};
            heap_.set(v, distance);
        }
    }

    void book(Node v, double sign) {
        const GroupSums now = own_term(v);
        const GroupSums loss = term(nodes_[v].second) - now;
        ledger_.total += {sign * now.reached, sign * now.sum};
        if (const Node first = nodes_[v].first.member; first != no_node) {
            ledger_.leaving[first] += {sign * loss.reached, sign * loss.sum};
        }
        booked_[v] = sign > 0 ? 1 : 0;
    }

    void settle() {
        for (const Node v : touched_) {
            book(v, 1);
            within_first_.limits()[v] = nodes_[v].first.distance;
            within_second_.limits()[v] = nodes_[v].second.distance;
        }
    }

    const Graph& graph_;
    GroupMeasure measure_;
    double horizon_;
    Run& run_;
    GroupLedger ledger_;
    std::vector<Nearest> nodes_;
    LimitedSearch within_first_, within_second_;
    NodeHeap<> heap_;
    std::vector<Node> touched_;
    std::vector<std::uint8_t> booked_ = std::vector<std::uint8_t>(nodes_.size(), 1);
    std::size_t steps_ = 0;
};

}  // namespace vitalrank::detail
