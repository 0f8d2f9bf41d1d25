// Where the budget cannot break the largest component, the best removal walls off as many nodes as it can. So this
// anneals the nodes behind the wall, the enclave, and the wall is whatever else they link to. What each node's joining
// or leaving would change is kept up to date, so a refused move costs one look, and nearly all are refused.
#pragma once

#include "vitalrank/dismantling/budget.hpp"

namespace vitalrank::detail {

class Enclave {
public:
    Enclave(const RemovalTask& task, double budget, Connectivity measure, Run& run)
        : task_(task), budget_(budget), measure_(measure), run_(run), steps_(run), sites_(task.n()), cost_(task.cost) {
        for (double& cost : cost_) {
            cost = std::min(cost, 2 * budget);  // a node that must stay is merely too dear
        }
        for (Node v = 0; v < task.n(); ++v) {
            around(v, [&](Node w) { stake(w, v, 1); });
        }
    }

    /// Anneals for `steps` from the temperature `hot`, and returns the best wall that it scored within the budget,
    /// or else the last. Each link inside is fined `looseness`, so that it falls into pieces. Both are in
    /// units of a typical node's cost.
    std::vector<Node> grow(double hot, double looseness, double steps, Random& random) {
        constexpr double cooling = 1.0 / 6;   // the last temperature, as a share of the first
        constexpr double speed = 30;          // of the reward: its logarithm can move so far in a run
        constexpr double most_change = 0.02;  // in one sweep
        constexpr double first_scored = 0.5;  // before this share of the run, no wall is worth it
        constexpr int scoring_gap = 32;       // in sweeps; scoring a wall costs about five
        constexpr double most_items = 20;     // so many too many in the wall double their price
        const double unit = typical_cost();
        width_ = std::clamp(budget_ / 2, unit, most_items * unit);
        reward_ = unit / 2;
        Removal best{.items = {}, .rank = {infinity, infinity}};
        int unscored = 0;
        const double start = steps_.count();
        for (double done = 0; done < 1;) {
            sweep(unit * hot * std::pow(cooling, done), unit * looseness, random);
            if (++unscored >= scoring_gap && done > first_scored && spent_ <= budget_ && spent_ > budget_ - unit) {
                unscored = 0;
                best = std::ranges::min(best, scored_wall(), {}, &Removal::rank);
            }
            const double before = std::exchange(done, (steps_.count() - start) / steps);
            const double pace = std::min(speed * (done - before), most_change);
            reward_ *= 1 - pace * std::clamp((spent_ - budget_) / width_, -1.0, 1.0);
        }
        return best.items.empty() ? scored_wall().items : best.items;
    }

private:
    /// A node is covered if it is inside or in the wall.
    struct Site {
        /// The cost and number of the nodes that its joining would cover, or that it alone covers.
        double cost_at_stake = 0;
        std::int32_t at_stake = 0;
        /// How many of itself and its neighbours are inside, and the exclusive or of those.
        Node covers = 0;
        Node coverer = 0;
        bool inside = false;
    };

    template <class Visit>
    void around(Node v, const Visit& visit) {
        visit(v);
        for (const Node w : task_.neighbors(v)) {
            if (w != v) {
                visit(w);
            }
        }
        steps_.add(2 + task_.neighbors(v).size());
    }

    /// Below the median, as walls avoid dear nodes.
    double typical_cost() const {
        std::vector<double> costs = cost_;
        const auto middle = costs.begin() + static_cast<std::ptrdiff_t>(costs.size() / 3);
        std::ranges::nth_element(costs, middle);
        return std::clamp(*middle, budget_ / task_.n(), budget_);
    }

    void stake(Node holder, Node v, int sign) {
        sites_[holder].cost_at_stake += sign * cost_[v];
        sites_[holder].at_stake += sign;
    }

    void sweep(double temperature, double fine, Random& random) {
        constexpr double hopeless = 8;  // in temperatures; such a move draws no number
        for (Node v = 0; v < task_.n(); ++v) {
            const Site& site = sites_[v];
            const double sign = site.inside ? -1 : 1;
            const double more = sign * (site.cost_at_stake - cost_[v]);
            const double price = std::max(1 + (spent_ + more / 2 - budget_) / width_, 0.0);
            const double links = site.covers - (site.inside ? 1 : 0);
            const double change = more * price + sign * (fine * links - reward_ * site.at_stake);
            if (change < hopeless * temperature && change < temperature * rough_exponential(random)) {
                spent_ += more;
                flip(v);
            }
        }
        steps_.add(20 + std::size_t{task_.n()});
    }

    void flip(Node v) {
        const Site before = sites_[v];
        const int sign = before.inside ? 1 : -1;
        around(v, [&](Node w) {
            Site& site = sites_[w];
            const Node others = site.covers - (before.inside ? 1 : 0);
            const Node other = before.inside ? site.coverer ^ v : site.coverer;
            site.covers = others + (before.inside ? 0 : 1);
            site.coverer ^= v;
            if (others == 0) {
                around(w, [&](Node holder) { stake(holder, w, sign); });
            } else if (others == 1) {
                stake(other, w, sign);
            }
        });
        sites_[v].inside = !before.inside;
        sites_[v].cost_at_stake = before.cost_at_stake;  // going back undoes just as much
        sites_[v].at_stake = before.at_stake;
    }

    Removal scored_wall() {
        std::vector<Node> nodes;
        for (Node v = 0; v < task_.n(); ++v) {
            if (sites_[v].covers > 0 && !sites_[v].inside && task_.removable(v)) {
                nodes.push_back(v);
            }
        }
        steps_.add(task_.n() + task_.graph.out().n_arcs());
        const Remains remains = remains_without(task_.graph, nodes, run_);
        return ranked_removal(std::move(nodes), remains, measure_);
    }

    const RemovalTask& task_;
    double budget_;
    Connectivity measure_;
    Run& run_;
    StepCounter steps_;
    std::vector<Site> sites_;
    std::vector<double> cost_;
    /// The cost of the wall.
    double spent_ = 0;
    /// What a covered node is worth, which drifts until the wall costs the budget; and the excess that doubles a cost.
    double reward_ = 0, width_ = 1;
};

}  // namespace vitalrank::detail
