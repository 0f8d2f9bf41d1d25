// The closeness of a group (Everett and Borgatti 1999), and the best group by closeness, harmonic closeness,
// betweenness or degree. Finding it is NP-hard, so the answer is a good group and not a proven one.
#pragma once

#include "vitalrank/centrality/closeness.hpp"
#include "vitalrank/centrality/group_distances.hpp"
#include "vitalrank/centrality/group_samples.hpp"
#include "vitalrank/centrality/group_search.hpp"
#include "vitalrank/detail/traversal/chosen_sums.hpp"

namespace vitalrank {

struct GroupClosenessOptions {
    bool harmonic = false;
    /// `out` measures distances from the group, `in` to it, and `both` ignores direction.
    Direction direction = Direction::out;
    /// Each length is raised to this power; 0 counts hops.
    double exponent = 1;
};

struct BestGroupOptions {
    GroupMeasure by = GroupMeasure::closeness;
    /// The most that the members may cost; without costs, their number.
    double budget = 1;
    /// One for each node, or empty.
    std::span<const double> costs = {};
    /// The nodes that may be chosen. Empty is all.
    std::span<const Node> candidates = {};
    Direction direction = Direction::out;
    double exponent = 1;
    /// Scales the shortlist, the trials and the sampled paths.
    double effort = 1;
    std::uint64_t seed = 0;
};

struct BestGroup {
    /// In node order.
    std::vector<Node> nodes;
    /// Exact, but for betweenness, which is measured on paths that had no part in the choice.
    double value = 0;
    double standard_error = 0;
    /// The value of the candidates of highest degree, and the mean of some random groups, on the same budget.
    double top_degree = 0;
    double random = 0;
};

namespace detail {

inline std::vector<Node> distinct_nodes(std::vector<Node> nodes) {
    std::ranges::sort(nodes);
    nodes.erase(std::unique(nodes.begin(), nodes.end()), nodes.end());
    return nodes;
}

inline GroupTerms group_terms(const BestGroupOptions& options, Node n) {
    require_nodes(options.candidates, n, "candidates");
    require_non_negative(options.budget, "budget");
    require(options.effort > 0 && options.effort <= 1000, "effort must be above 0 and at most 1000, not ",
            options.effort);
    GroupTerms terms{options.budget, options.costs,
                     distinct_nodes({options.candidates.begin(), options.candidates.end()})};
    if (terms.candidates.empty()) {
        terms.candidates.resize(n);
        std::iota(terms.candidates.begin(), terms.candidates.end(), 0);
    }
    if (options.costs.empty()) {
        terms.limit = std::floor(terms.limit);
        require(terms.limit <= static_cast<double>(terms.candidates.size()), "k is ", terms.limit, ", but only ",
                terms.candidates.size(), " nodes can be chosen");
    } else {
        require_node_values(options.costs, n, "costs");
    }
    std::erase_if(terms.candidates, [&](Node v) { return terms.cost(v) > terms.limit; });
    return terms;
}

/// Each node of the order that still fits.
inline std::vector<Node> first_that_fit(const GroupTerms& terms, std::span<const Node> order) {
    std::vector<Node> group;
    double spent = 0;
    for (const Node v : order) {
        if (spent + terms.cost(v) <= terms.limit) {
            spent += terms.cost(group.emplace_back(v));
        }
    }
    return group;
}

/// The candidates, with the highest key first.
template <class Key>
std::vector<Node> candidates_by(const GroupTerms& terms, const Key& key, Run& run) {
    std::vector<Node> order = terms.candidates;
    sort_nodes(order, [&](Node v) { return -1.0 * key(v); }, run);
    return order;
}

/// Orders of the candidates, from whose heads the shortlists are drawn.
class CandidateOrders {
public:
    /// The first is random, which covers a mesh evenly.
    CandidateOrders(const GroupTerms& terms, Random& random) : terms_(terms), orders_{terms.candidates} {
        random.shuffle(orders_[0]);
    }

    /// Adds those that promise most: outright, for their cost, and among the nodes that no neighbour beats.
    void add(const Graph& graph, std::span<const double> promises, bool with_peaks, Run& run) {
        orders_.push_back(candidates_by(terms_, [&](Node v) { return promises[v]; }, run));
        if (with_peaks) {
            std::vector<Node> peaks;
            std::ranges::copy_if(orders_.back(), std::back_inserter(peaks), [&](Node v) {
                return std::ranges::none_of(graph.out().neighbors(v),
                                            [&](Node w) { return promises[w] > promises[v]; });
            });
            orders_.push_back(std::move(peaks));
        }
        if (!terms_.costs.empty()) {
            orders_.push_back(candidates_by(terms_, [&](Node v) { return terms_.for_cost(v, promises[v]); }, run));
        }
    }

    /// From each order `length` nodes, and `for_each_member` more for each that the budget buys of it.
    std::vector<Node> heads(double length, double for_each_member) const {
        std::vector<Node> nodes;
        for (const std::vector<Node>& order : orders_) {
            const double wanted = length + for_each_member * static_cast<double>(first_that_fit(terms_, order).size());
            const auto count = static_cast<std::size_t>(std::min(wanted, static_cast<double>(order.size())));
            nodes.insert(nodes.end(), order.data(), order.data() + count);
        }
        return distinct_nodes(std::move(nodes));
    }

private:
    const GroupTerms& terms_;
    std::vector<std::vector<Node>> orders_;
};

/// The greedy choice takes from `pool`, and `alone` has the value of each of those by itself.
template <class Scorer>
std::vector<Node> search_group(const Graph& graph, Scorer& scorer, GroupScale scale, const GroupTerms& terms,
                               std::span<const Node> pool, std::span<const double> alone, std::vector<Node> shortlist,
                               bool rugged, double effort, Random& random, Run& run) {
    GroupSearch<Scorer> search(graph, scorer, scale, terms, std::move(shortlist), run);
    // With costs, a cheap start can leave too little for a dear node and a dear one for the rest, so both are tried.
    std::array<std::size_t, 2> starts{};
    for (std::size_t i = 0; i < pool.size(); ++i) {
        starts[0] = alone[i] > alone[starts[0]] ? i : starts[0];
        const auto for_cost = [&](std::size_t j) { return terms.for_cost(pool[j], alone[j]); };
        starts[1] = for_cost(i) > for_cost(starts[1]) ? i : starts[1];
    }
    const auto size = static_cast<double>(graph.n_nodes() + graph.out().n_arcs());
    const double swapping = effort * std::max(0x1p26, 1024 * size);  // swaps nearly always end by themselves
    // Further candidates and trials gain a per cent or less. Each gets some searches of the graph, which on a small one
    // are raised to milliseconds. A `rugged` problem, as on a mesh, has many local optima and gets tens of them.
    constexpr double fewest = 0x1p20, searches = 64, most = 0x1p23, most_trying = 0x1p21, fewest_searches = 8;
    const double widening = std::clamp(searches * size, fewest, most);
    const double trying =
        effort * std::max(rugged ? most : std::clamp(searches * size, fewest, most_trying), fewest_searches * size);
    constexpr double failures = 128, failures_for_each_member = 4;  // in a row, after which the trials end
    std::pair<double, std::vector<Node>> best{-1, {}};
    for (const std::size_t start : std::span(starts).first(starts[0] == starts[1] ? 1 : 2)) {
        search.become({pool[start]});
        search.fill(pool);
        search.polish(swapping);
        if (search.value() > best.first) {
            best = {search.value(), scorer.ledger().members};
        }
    }
    search.become(best.second);
    const auto by_degree = candidates_by(terms, [&](Node v) { return graph.out().degree(v); }, run);
    if (search.widen(by_degree, effort * widening)) {
        search.polish(swapping);
    }
    const double patience = effort * (failures + failures_for_each_member * static_cast<double>(best.second.size()));
    if (search.wander(trying, patience, random)) {
        search.polish(swapping);
    }
    return distinct_nodes(scorer.ledger().members);
}

/// Where a look at a candidate costs little, the greedy choice sees them all and the shortlist is long.
template <class Scorer>
std::vector<Node> search_all_candidates(const Graph& graph, Scorer& scorer, GroupScale scale, const GroupTerms& terms,
                                        double effort, Random& random, Run& run) {
    std::vector<double> values(graph.n_nodes());
    std::ranges::for_each(terms.candidates, [&](Node v) { values[v] = scale.value(scorer.joining(v), 1); });
    CandidateOrders orders(terms, random);
    orders.add(graph, values, false, run);
    const auto alone =
        tabulate(run, terms.candidates.size(), [&](std::size_t i) { return values[terms.candidates[i]]; });
    constexpr double length = 2048, for_each_member = 8;
    return search_group(graph, scorer, scale, terms, terms.candidates, alone,
                        orders.heads(effort * length + 1, effort * for_each_member), true, effort, random, run);
}

inline std::vector<Node> group_by_distances(const Graph& graph, GroupMeasure by, const GroupTerms& terms, double effort,
                                            Random& random, Run& run) {
    GroupDistances scorer(graph, by, run);
    const GroupScale scale{by, static_cast<double>(graph.n_nodes()), least_positive_length(graph.out()) / 2};
    if (by == GroupMeasure::degree) {
        return search_all_candidates(graph, scorer, scale, terms, effort, random, run);
    }
    CandidateOrders orders(terms, random);
    const NearbySums nearby(graph, terms.candidates, run);
    orders.add(graph, nearby.neighbours, nearby.horizon == 0, run);
    orders.add(graph, nearby.ball, true, run);
    // A look at a candidate costs a search of the graph at first, and less the more members there are. So the swaps
    // can afford a longer list than the greedy choice, and on a small graph both hold all candidates.
    constexpr double least = 32, steps = 0x1p17, for_each_member = 4;
    const double longer = nearby.horizon == 0 ? 4 : 1;  // without balls, the guesses are rougher
    const double length =
        effort * std::max(longer * least, steps / static_cast<double>(graph.n_nodes() + graph.out().n_arcs()));
    const auto pool = orders.heads(length + 1, 1);
    const DistanceSummary sums = chosen_closeness_sums(graph, pool, by == GroupMeasure::harmonic_closeness, run);
    const auto alone =
        tabulate(run, pool.size(), [&](std::size_t i) { return scale.value({sums.reached[i], sums.values[i]}, 1); });
    return search_group(graph, scorer, scale, terms, pool, alone, orders.heads(length + 1, effort * for_each_member),
                        nearby.horizon > 0, effort, random, run);
}

template <class Value>
BestGroup beside_simple_groups(const Graph& graph, std::vector<Node> nodes, const GroupTerms& terms, const Value& value,
                               Random& random, Run& run) {
    constexpr std::size_t draws = 4;  // each costs a search of the whole graph
    std::vector<Node> order = candidates_by(terms, [&](Node v) { return graph.out().degree(v); }, run);
    std::vector<std::vector<Node>> groups{std::move(nodes), first_that_fit(terms, order)};
    for (std::size_t draw = 0; draw < draws; ++draw) {
        random.shuffle(order);
        groups.push_back(first_that_fit(terms, order));
    }
    std::vector<double> values(groups.size());
    for_each_task(run, {groups.size(), static_cast<double>(graph.n_nodes() + graph.out().n_arcs()), false},
                  [&] { return [&](std::size_t i) { values[i] = value(groups[i]); }; });
    return {.nodes = std::move(groups[0]),
            .value = values[0],
            .top_degree = values[1],
            .random = std::accumulate(values.begin() + 2, values.end(), 0.0) / draws};
}

inline BestGroup group_by_paths(const Graph& graph, const GroupTerms& terms, const BestGroupOptions& options,
                                Random& random, Run& run) {
    constexpr double pairs = 0x1p17, work = 0x1p27;  // a standard error of 0.0014 at most, in about a second
    const Node n = graph.n_nodes();
    const GroupScale scale{GroupMeasure::betweenness, static_cast<double>(n)};
    const auto choose = [&] {
        const PathSample sample(graph, options.effort * pairs, options.effort * work, options.seed, 1, run);
        GroupOnPaths scorer(sample, n, run);
        return search_all_candidates(graph, scorer, scale, terms, options.effort, random, run);
    };
    std::vector<Node> nodes = choose();
    const PathSample fresh(graph, options.effort * pairs / 4, options.effort * work / 4, options.seed, 2, run);
    const auto value = [&](std::span<const Node> group) {
        return scale.value({0, share_met(fresh, group, n, run)}, group.size());
    };
    BestGroup found = beside_simple_groups(graph, std::move(nodes), terms, value, random, run);
    const double share = share_met(fresh, found.nodes, n, run);
    found.standard_error =
        scale.value({0, std::sqrt(share * (1 - share) / std::max(fresh.pairs, 1.0))}, found.nodes.size());
    return found;
}

}  // namespace detail

/// As closeness or harmonic_closeness, with the distance from the nearest member, over the nodes outside the group.
inline double group_closeness(const Graph& graph, std::span<const Node> group, GroupClosenessOptions options,
                              Run& run) {
    using namespace detail;
    require_nodes(group, graph.n_nodes(), "the group");
    require(!group.empty(), "the group is empty; name at least one node");
    const Graph walked = path_graph(graph, {options.direction, options.exponent}, run);
    const auto measure = options.harmonic ? GroupMeasure::harmonic_closeness : GroupMeasure::closeness;
    return group_distance_value(walked, distinct_nodes({group.begin(), group.end()}), measure, run);
}

/// By degree, the value is the share of the other nodes that the group links to.
inline BestGroup best_group(const Graph& graph, const BestGroupOptions& options, Run& run) {
    using namespace detail;
    const GroupTerms terms = group_terms(options, graph.n_nodes());
    const Graph walked =
        path_graph(graph, {options.direction, options.by == GroupMeasure::degree ? 0 : options.exponent}, run);
    if (terms.candidates.empty()) {
        return {};
    }
    Random random(options.seed, 0);
    if (options.by == GroupMeasure::betweenness) {
        return group_by_paths(walked, terms, options, random, run);
    }
    const auto value = [&](std::span<const Node> group) {
        return group_distance_value(walked, group, options.by, run);
    };
    auto nodes = group_by_distances(walked, options.by, terms, options.effort, random, run);
    return beside_simple_groups(walked, std::move(nodes), terms, value, random, run);
}

}  // namespace vitalrank
