// The search for nodes under a budget. No one way of cooling suits all networks: some are best left with one large
// component and some with none, and dense ones freeze sooner. So short runs try several recipes, and longer ones then
// vary those that did well, or reheat their answers. Runs of a generation share nothing, so threads change no result.
#pragma once

#include "vitalrank/dismantling/corehd.hpp"
#include "vitalrank/dismantling/critical_links.hpp"
#include "vitalrank/dismantling/dissection.hpp"
#include "vitalrank/dismantling/enclave.hpp"
#include "vitalrank/dismantling/node_annealing.hpp"
#include "vitalrank/dismantling/parts.hpp"

namespace vitalrank::detail {

/// Whether so few nodes go that the parts are large, and shifting their borders one node at a time is too slow.
inline bool cuts_are_long(std::size_t removed, Node n) {
    constexpr std::size_t nodes_a_removal = 20;
    return removed > 0 && nodes_a_removal * removed < n;
}

/// Minimises a measure within a budget or, without one, the cost of leaving no component above the task's cap.
class NodeSearch {
public:
    NodeSearch(const RemovalTask& task, std::optional<double> budget, Connectivity measure, std::uint64_t seed,
               Run& run)
        : task_(task), budget_(budget), measure_(measure), seed_(seed), run_(run), roots_(task.n()) {
        std::iota(roots_.begin(), roots_.end(), 0);
        sort_nodes(std::span(roots_), [&](Node v) { return -static_cast<double>(task.neighbors(v).size()); }, run);
    }

    /// The best set found in about `steps` steps, which is no worse than `start`.
    Removal best(std::vector<Node> start, double steps, double effort) {
        pool_.offer(finished(std::move(start)));
        order_ = shattering_order();
        if (budget_) {
            pool_.offer(finished(first_of_order(*budget_)));
        }
        if (effort == 0) {
            return pool_.best();
        }
        // More effort buys longer runs and more of them in equal measure. On a small graph many short runs do best.
        constexpr double first_share = 0.25, most_passes = 6000;
        const double stretch = std::sqrt(std::max(effort, 1.0));
        const double longest = most_passes * stretch * (task_.n() + static_cast<double>(task_.graph.out().n_arcs()));
        const std::vector<Recipe> recipes = first_recipes();
        const auto tries =
            static_cast<std::size_t>(std::max(stretch / 2, std::max(1.0, first_share * steps / (4 * longest))));
        breed(tries * recipes.size(), first_share * steps, 0, first_share,
              [&](std::size_t i, Random& /*random*/) { return Plan{.recipe = recipes[i % recipes.size()]}; });
        constexpr std::size_t brood = 4;
        constexpr double fewest_generations = 3;
        const auto generations = static_cast<int>(std::max(fewest_generations * stretch, steps / (brood * longest)));
        const double share = (1 - first_share) / generations;
        for (int generation = 0; generation < generations; ++generation) {
            const bool long_cuts = cuts_are_long(pool_.best().items.size(), task_.n());
            const bool last = generation + 1 == generations;
            breed(brood, share * steps, first_share + share * generation, share, [&](std::size_t i, Random& random) {
                const Removal& parent = i < 2 ? pool_.best() : pool_.draw(random);
                if (long_cuts && (i == 2 || (generation == 0 && i != 1))) {
                    return Plan{.recipe = from_links(random)};
                }
                if (parent.recipe.enclave > 0 && i != 1) {  // heat seldom betters an enclave
                    return varied(parent, random);
                }
                return i % 2 == 0 && !last ? varied(parent, random) : reheated(parent, random);
            });
        }
        return pool_.best();
    }

private:
    struct Plan {
        Recipe recipe;
        /// The answer to start from, if any. It hands on its recipe.
        const Removal* parent = nullptr;
    };

    /// What a set may cost: the budget, or less than the best so far.
    double limit() const { return budget_ ? *budget_ : just_below(pool_.best().rank.first); }

    std::vector<Recipe> first_recipes() const {
        std::vector<Recipe> recipes{{.hot = 0.4, .frozen = 0.08},
                                    {.hot = 0.9, .frozen = 0.12},
                                    {.hot = 2.5, .frozen = 0.3},
                                    {.hot = 0.8, .frozen = 0.15, .surplus = 0.3},
                                    {.hot = 1.0, .frozen = 0.25, .surplus = 0.6},
                                    {.hot = 3.0, .frozen = 0.3, .surplus = 1.0},
                                    {.hot = 0.25, .frozen = 0.08},
                                    {.hot = 0.4, .frozen = 0.12, .surplus = 0.15}};
        if (cuts_are_long(pool_.best().items.size(), task_.n())) {
            recipes[6] = {.hot = 0.2, .frozen = 0.06, .links = 0.6};
            recipes[7] = {.hot = 0.2, .frozen = 0.06, .links = 0.9};
        }
        if (budget_ && 2 * std::size_t{pool_.best().remains.largest} > task_.n() - pool_.best().items.size()) {
            recipes.push_back({.hot = 0.12, .frozen = 0.06, .enclave = 0.3, .looseness = 0.03});
            recipes.push_back({.hot = 0.12, .frozen = 0.06, .enclave = 0.5, .looseness = 0.1});
        }
        return recipes;
    }

    static Recipe from_links(Random& random) {
        constexpr double fewest = 0.45, spread = 2;  // from streets, where a node cuts one link, to hubs
        return {.hot = 0.2, .frozen = 0.06, .links = fewest * std::pow(spread, random.uniform())};
    }

    static Plan varied(const Removal& parent, Random& random) {
        constexpr double heat_spread = 0.25, cost_spread = 0.2;  // of the logarithm
        const auto vary = [&](double value, double spread) { return value * std::exp(spread * random.normal()); };
        Recipe recipe = parent.recipe;
        recipe.hot = vary(recipe.hot, heat_spread);
        recipe.frozen = std::min(vary(recipe.frozen, heat_spread), recipe.hot / 2);
        recipe.surplus = vary(recipe.surplus, cost_spread);
        recipe.links = vary(recipe.links, cost_spread);
        if (recipe.enclave > 0) {
            recipe.enclave = vary(recipe.enclave, heat_spread);
            recipe.looseness = vary(recipe.looseness, 2 * heat_spread);
        }
        return {.recipe = recipe};
    }

    static Plan reheated(const Removal& parent, Random& random) {
        constexpr double coolest = 0.15, warmest = 0.6,
                         frozen = 0.07;  // the range in which an answer keeps its outline
        const double hot = coolest * std::pow(std::max(warmest, parent.recipe.hot / 2) / coolest, random.uniform());
        return {.recipe = {.hot = hot, .frozen = frozen}, .parent = &parent};
    }

    /// Runs one generation, and offers the pool each answer and its blend with the best.
    template <class Choose>
    void breed(std::size_t count, double steps, double done, double share, const Choose& choose) {
        if (pool_.best().remains.pairs == 0 && budget_) {
            return;
        }
        std::vector<Removal> found(count);
        const double each = steps / static_cast<double>(count);
        for_each_task(run_, {.count = count, .work = each, .report_progress = false}, [&] {
            return [&](std::size_t i) {
                run_.progress(done + share * static_cast<double>(i) / static_cast<double>(count));
                Random random(seed_, first_stream + born_ + i);
                const Plan plan = choose(i, random);
                found[i] = annealed(plan, each, random);
                found[i].recipe = plan.parent != nullptr ? plan.parent->recipe : plan.recipe;
            };
        });
        born_ += count;
        for (const Removal& each_found : found) {
            pool_.offer(each_found);
        }
        for (const Removal& other : found) {
            const Removal& best = pool_.best();
            Removal blend =
                finished(budget_ ? blended(task_, best.items, other.items, *budget_, aim().penalty, run_).removed
                                 : best_of_both(task_, best.items, other.items, run_));
            blend.recipe = best.recipe;
            if (blend.rank < best.rank) {
                pool_.offer(std::move(blend));
            }
        }
    }

    NodeAim aim() const {
        if (!budget_) {
            return {.budget = limit(), .penalty = {.free_size = 1.0 * task_.cap}, .then = Then::lower_budget};
        }
        if (measure_ == Connectivity::pairs) {
            return {.budget = limit()};
        }
        const double smaller = std::max(pool_.best().remains.largest - 1.0, 1.0);
        return {.budget = limit(), .penalty = {.free_size = smaller}, .then = Then::lower_size};
    }

    Removal annealed(const Plan& plan, double steps, Random& random) const {
        NodeAim goal = aim();
        std::vector<Node> start;
        if (plan.parent != nullptr) {
            start = plan.parent->items;
        } else if (plan.recipe.links > 0) {
            constexpr double cutting_share = 0.75;  // the cut decides the outline
            start = cover_of_links(plan.recipe.links, cutting_share * steps, random.bits());
            steps *= 1 - cutting_share;
        } else if (plan.recipe.enclave > 0) {
            constexpr double growing_share = 0.8;
            start = Enclave(task_, goal.budget, measure_, run_)
                        .grow(plan.recipe.enclave, plan.recipe.looseness, growing_share * steps, random);
            steps *= 1 - growing_share;
        } else {
            start = first_of_order((1 + plan.recipe.surplus) * goal.budget);
        }
        if (goal.then == Then::lower_size && born_ == 0) {  // the best so far is too poor to aim at
            const double smaller = largest_remaining(task_.graph, gone_mask(task_.n(), start), run_) - 1.0;
            goal.penalty.free_size = std::clamp(smaller, 1.0, goal.penalty.free_size);
        }
        return finished(NodeAnnealing(task_, roots_, std::move(start), goal, random, run_).cool(plan.recipe, steps));
    }

    /// Nodes that cover a good cut of links, which may cost so many budgets. A link is as dear as its cheaper end,
    /// and less so the more links that one has, since removing it cuts several.
    std::vector<Node> cover_of_links(double budgets, double steps, std::uint64_t seed) const {
        const Edges edges = edges_of(task_.graph);
        std::vector<double> cost(edges.sources.size());
        const auto share = [&](Node v) { return task_.cost[v] / std::sqrt(1.0 + task_.graph.out().degree(v)); };
        std::ranges::transform(edges.sources, edges.targets, cost.begin(),
                               [&](Node u, Node v) { return std::min(share(u), share(v)); });
        const CutTask cutting(task_.n(), edges, cost, run_);
        const CutAim goal{.budget = budgets * limit(), .measure = measure_, .cap = budget_ ? 0 : task_.cap};
        const std::vector<Node> cut = evolve_cuts(cutting, goal, steps, seed, run_).best().items;
        Edges crossing;
        for (const Node edge : cut) {
            crossing.sources.push_back(edges.sources[edge]);
            crossing.targets.push_back(edges.targets[edge]);
        }
        std::vector<Node> cover = nodes_marked(quick_cut_cover(crossing, task_.cost, run_), true);
        std::erase_if(cover, [&](Node v) { return !task_.removable(v); });
        return cover;
    }

    /// An order whose every start leaves small components: the reverse of the greedy order of return to a network that
    /// is broken finely enough for the order to outlast any recipe.
    std::vector<Node> shattering_order() const {
        constexpr Node finer = 4;
        constexpr double most_budgets = 2;
        RemovalTask shattering = task_;
        shattering.cap = static_cast<Node>(std::sqrt(task_.n())) + 1;
        std::vector<Node> removed = finish_decycled(shattering, {}, true, run_);
        while (shattering.cap > 1 && total_cost(task_.cost, removed) < most_budgets * limit()) {
            shattering.cap = std::max<Node>(shattering.cap / finer, 1);
            removed = finish_decycled(shattering, {}, true, run_);
        }
        shattering.cap = task_.n();
        std::vector<Node> order = return_order(shattering, removed, task_.n(), run_);
        std::ranges::reverse(order);
        return order;
    }

    std::vector<Node> within(std::span<const Node> order, double budget) const {
        std::vector<Node> taken;
        double spent = 0;
        for (const Node v : order) {
            if (spent + task_.cost[v] <= budget) {
                spent += task_.cost[v];
                taken.push_back(v);
            }
        }
        return taken;
    }

    std::vector<Node> first_of_order(double budget) const { return within(order_, budget); }

    /// Makes any set an answer: within the cap, or within the budget and with nothing of it left that could do good.
    Removal finished(std::vector<Node> removed) const {
        if (!budget_) {
            removed = settle_removal(task_, std::move(removed), true, run_);
            std::ranges::sort(removed);
            const double cost = total_cost(task_.cost, removed);
            return {.items = std::move(removed), .rank = {cost, 0}};
        }
        if (total_cost(task_.cost, removed) > *budget_) {
            removed = return_order(task_, removed, task_.n(), run_);
            std::ranges::reverse(removed);
            removed = within(removed, *budget_);
        }
        spend_the_rest(removed);
        const Remains remains = remains_without(task_.graph, removed, run_);
        return ranked_removal(std::move(removed), remains, measure_);
    }

    /// Adds the nodes that part the most pairs for their cost, and looks again after each share of the money.
    void spend_the_rest(std::vector<Node>& removed) const {
        constexpr double share = 0.25;
        const double budget = budget_.value_or(0);
        StepCounter steps(run_);
        const Price unused(1, 1, 0);
        Fragments state(task_, roots_, removed, {}, unused, steps);
        for (double spent = total_cost(task_.cost, removed);; state.survey()) {
            std::vector<Node> offers;
            std::ranges::copy_if(roots_, std::back_inserter(offers), [&](Node v) {
                return state.has(v) && spent + task_.cost[v] <= budget && state.gain(v) > 0;
            });
            if (offers.empty()) {
                return;
            }
            sort_nodes(std::span(offers), [&](Node v) { return -state.gain(v) / task_.cost[v]; }, run_);
            const double enough = spent + share * (budget - spent);
            for (std::size_t i = 0; i < offers.size() && (i == 0 || spent + task_.cost[offers[i]] <= enough); ++i) {
                if (state.gain(offers[i]) > 0) {
                    spent += task_.cost[offers[i]];
                    state.remove(offers[i], removed);
                }
            }
        }
    }

    static constexpr std::uint64_t first_stream = 16;  // the lower ones are those of `dismantle`
    static constexpr std::size_t pool_size = 6;

    const RemovalTask& task_;
    std::optional<double> budget_;
    Connectivity measure_;
    std::uint64_t seed_;
    Run& run_;
    /// All nodes by falling degree.
    std::vector<Node> roots_;
    std::vector<Node> order_;
    RemovalPool pool_{pool_size};
    std::uint64_t born_ = 0;
};

}  // namespace vitalrank::detail
