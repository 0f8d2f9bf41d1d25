// What the searches under a budget share: the harm that is left, and a price that steers spending to the budget.
#pragma once

#include <bit>

#include "vitalrank/dismantling/annealing.hpp"

namespace vitalrank {
namespace dismantling {

/// What to minimise: the pairs of nodes that a path still joins, or the size of the largest component.
enum class Connectivity : std::uint8_t { pairs, largest };

struct CriticalOptions {
    /// What the removed items may cost together. Without costs it is their number, which is then met exactly.
    double budget = 0;
    /// The cost of each node or edge, or empty if each costs 1.
    std::span<const double> costs = {};
    /// The nodes or edges that must stay. Edges are numbered as edges_of lists them.
    std::span<const Node> protected_items = {};
    Connectivity measure = Connectivity::pairs;
    /// Multiplies the steps of the search. At 0 there is none.
    double effort = 1;
    std::uint64_t seed = 0;
};

/// What is left of a graph. Direction is ignored.
struct Remains {
    std::uint64_t pairs = 0;
    Node largest = 0;
};

}  // namespace dismantling

namespace detail {

using dismantling::Connectivity;
using dismantling::Remains;

inline void add_component(Remains& remains, Node size) {
    remains.pairs += size == 0 ? 0 : std::uint64_t{size} * (size - 1) / 2;
    remains.largest = std::max(remains.largest, size);
}

inline Remains remains_without(const Graph& graph, std::span<const Node> removed, Run& run) {
    const Gone gone = gone_mask(graph.n_nodes(), removed);
    UnionFind sets = remaining_sets(graph, gone, run);
    Remains remains;
    for (Node v = 0; v < graph.n_nodes(); ++v) {
        add_component(remains, !gone[v] && sets.find(v) == v ? sets.size(v) : 0);
    }
    return remains;
}

/// The steps of one search. Exactness is within reach on a graph of a few hundred nodes, so that gets more.
inline double critical_steps(const Graph& graph, double effort) {
    constexpr double fewest = 3e4, most = 1e8;  // a fraction of a millisecond, and of a second
    const double n = graph.n_nodes();
    const double thorough = n * n * (n + static_cast<double>(graph.out().n_arcs()));
    return std::max(search_steps(graph, effort), effort * std::clamp(thorough, fewest, most));
}

/// The penalty on a component. With a free size of 1 it is the number of its pairs. With a larger one it is 0 for
/// all components exactly if none is larger, so the same search serves for the largest component.
struct SizePenalty {
    double free_size = 1;

    double operator()(double size) const {
        const double excess = std::max(size - free_size, 0.0);
        return excess * (excess + 1) / 2;
    }
    double of_joining(double a, double b) const { return (*this)(a + b) - (*this)(a) - (*this)(b); }
};

/// Costs as the searches take them: infinite for an item that must stay or is too dear, and never quite 0.
struct RemovalCosts {
    RemovalCosts(const dismantling::CriticalOptions& options, Node items) : limit(options.budget), cost(items, 1.0) {
        require(limit >= 0 && limit < infinity, "the budget must be finite and at least 0, not ", limit);
        require_effort(options.effort);
        require_nodes(options.protected_items, items, "protected");
        if (options.costs.empty()) {
            limit = std::floor(limit);
        } else {
            require_node_values(options.costs, items, "costs");
            constexpr double nearly_free = 1e-30;  // any number of these is lost in the rounding of the limit
            std::ranges::transform(options.costs, cost.begin(), [&](double given) {
                return given > limit ? infinity : std::max(given > 0 ? given / limit : 0, nearly_free);
            });
            limit = 1;
        }
        for (const Node item : options.protected_items) {
            cost[item] = infinity;
        }
        const auto allowed = static_cast<double>(std::ranges::count_if(cost, [](double c) { return c < infinity; }));
        require(!options.costs.empty() || limit <= allowed, "k is ", limit, ", but only ", allowed, " can be removed");
    }

    double limit;
    std::vector<double> cost;
};

/// The price of a unit of cost, in units of the penalty. It rises with what is spent, so that spending stays near the
/// target even where each further removal gains more than the last; and its base drifts until the two agree.
class Price {
public:
    /// `unit` is the cost of a typical item.
    Price(double target, double unit, double penalty) : base_((penalty + 1) / (target + unit)) { aim(target, unit); }

    void aim(double target, double unit) {
        // The price doubles when so many items too many are removed: few enough for the budget to be met often.
        constexpr double most_items = 10, share_of_target = 0.25;
        target_ = target;
        unit_ = unit;
        width_ = std::clamp(share_of_target * target, unit, most_items * unit);
    }

    double base() const { return base_; }

    double at(double spent) const {
        const double over = (spent - target_) / width_;
        return over >= 0 ? base_ * (1 + over) : base_ / (1 - over);
    }

    /// What it costs to spend `more`, which may be negative.
    double of(double spent, double more) const { return more * at(spent + more / 2); }

    /// `elapsed` is the share of the search since the last call.
    void steer(double spent, double penalty, double elapsed) {
        constexpr double speed = 300, fastest = 0.2;  // a factor of 20 in 1% of the search, but no jumps
        constexpr double least = 0.1;                 // for an item; the penalty moves in steps of 1
        const double push = std::min(speed * elapsed, fastest) * std::clamp((spent - target_) / width_, -1.0, 1.0);
        base_ = std::clamp(base_ * (1 + push) * unit_, least, penalty + 1) / unit_;  // no item gains more than all
    }

private:
    double base_;
    double target_ = 0;
    double unit_ = 1;
    double width_ = 1;
};

/// Exponential with a mean near 1, read from the exponent of a uniform number, which costs less than a logarithm.
inline double rough_exponential(Random& random) {
    constexpr double scale = 0.6931471805599453 * 0x1p-52;
    return scale *
           static_cast<double>(std::bit_cast<std::int64_t>(1.0) - std::bit_cast<std::int64_t>(random.uniform()));
}

/// A budget that rules out this cost, whatever the rounding of its sum.
inline double just_below(double cost) { return cost * (1 - 1e-9); }

/// How a run of annealing for nodes starts and cools. Temperatures are in prices of a typical node.
struct Recipe {
    double hot = 0.5;
    /// Below this only details change, so the run hurries.
    double frozen = 0.1;
    /// By what share of the budget the start exceeds it.
    double surplus = 0;
    /// If positive, the start covers a cut of links that costs so many budgets.
    double links = 0;
    /// If positive, the start is the wall of an enclave grown from this temperature, with this fine on its links.
    double enclave = 0;
    double looseness = 0;
};

/// A set of nodes or links to remove.
struct Removal {
    /// Sorted.
    std::vector<Node> items;
    Remains remains = {};
    /// Lower is better.
    std::pair<double, double> rank;
    /// For nodes: what led to them.
    Recipe recipe = {};
};

inline Removal ranked_removal(std::vector<Node> items, Remains remains, Connectivity measure) {
    std::ranges::sort(items);
    const auto pairs = static_cast<double>(remains.pairs);
    const double largest = remains.largest;
    return {.items = std::move(items),
            .remains = remains,
            .rank = measure == Connectivity::pairs ? std::pair(pairs, largest) : std::pair(largest, pairs)};
}

/// The best answers so far, best first. A new one replaces the most similar of those that are no better, which keeps
/// them varied (Sanders and Schulz 2012).
class RemovalPool {
public:
    explicit RemovalPool(std::size_t capacity) : capacity_(capacity) {}

    void offer(Removal found) {
        std::size_t nearest = members_.size();
        std::size_t least = std::numeric_limits<std::size_t>::max();
        std::vector<Node> different;
        for (std::size_t i = 0; i < members_.size(); ++i) {
            different.clear();
            std::ranges::set_symmetric_difference(found.items, members_[i].items, std::back_inserter(different));
            if (different.empty()) {
                return;
            }
            if (members_[i].rank >= found.rank && different.size() <= least) {
                least = different.size();
                nearest = i;
            }
        }
        if (members_.size() < capacity_) {
            members_.push_back(std::move(found));
        } else if (nearest < members_.size()) {
            members_[nearest] = std::move(found);
        }
        std::ranges::stable_sort(members_, std::less(), &Removal::rank);
    }

    const Removal& best() const { return members_.front(); }
    std::span<const Removal> members() const { return members_; }

    /// The better of two at random.
    const Removal& draw(Random& random) const {
        const std::size_t first = random.below(members_.size());
        return members_[std::min<std::size_t>(first, random.below(members_.size()))];
    }

private:
    std::size_t capacity_;
    std::vector<Removal> members_;
};

}  // namespace detail
}  // namespace vitalrank
