// Multiplex PageRank (Halu et al. 2013): each layer's walker is biased by the scores of the layer before. The bias
// is a factor on each node, so no layer is copied. One linear solve a layer.
#pragma once

#include "vitalrank/centrality/pagerank.hpp"

namespace vitalrank::multiplex {

/// A graph on all the nodes, and how its walker moves given the scores x of the layer before.
struct Layer {
    Graph graph;
    /// The chance to follow a link.
    double alpha = 0.85;
    /// A link into node i attracts in proportion to x[i]^beta.
    double beta = 1;
    /// A jump lands on node i in proportion to x[i]^gamma.
    double gamma = 1;
};

struct PageRankOptions {
    /// The scores that bias the first layer; all equal if empty.
    std::span<const double> first = {};
    /// The nodes on which a jump in the last layer can land; all if empty.
    std::span<const Node> members = {};
    double tol = 1e-9;
};

}  // namespace vitalrank::multiplex

namespace vitalrank::detail {

/// What draws a walker to each node, along links and by jumps. An empty vector stands for ones.
struct LayerBias {
    std::vector<double> links;
    std::vector<double> jumps;

    LayerBias(const multiplex::Layer& layer, std::span<const double> x, std::span<const Node> members, Run& run)
        : links(powers(x, layer.beta, run)), jumps(powers(x, layer.gamma, run)) {
        if (!members.empty()) {
            std::vector<double> kept(layer.graph.n_nodes());
            for (const Node v : members) {
                kept[v] = at_or_one<double>(jumps, v);
            }
            jumps = std::move(kept);
        }
        require(jumps.empty() || to_unit_sum(jumps, run) > 0,
                "the earlier scores are 0 on every node of a layer, so a jump has nowhere to land; set gamma to 0");
    }

private:
    static std::vector<double> powers(std::span<const double> x, double exponent, Run& run) {
        if (x.empty() || exponent == 0) {
            return {};
        }
        const double largest = std::ranges::max(x);
        return tabulate(run, x.size(), [&](std::size_t v) {
            return x[v] == 0 ? 0.0 : checked_power(x[v] / largest, exponent, "relative score");
        });
    }
};

inline void check_layers(std::span<const multiplex::Layer> layers, const multiplex::PageRankOptions& options) {
    require(!layers.empty(), "a multiplex ranking needs at least one layer");
    const Node n = layers[0].graph.n_nodes();
    for (const multiplex::Layer& layer : layers) {
        require(layer.graph.n_nodes() == n, "all layers must have the same nodes, but one has ", n, " and another ",
                layer.graph.n_nodes());
        require(layer.alpha >= 0 && layer.alpha < 1, "alpha must be at least 0 and below 1, not ", layer.alpha);
        require_non_negative(layer.beta, "beta");
        require_non_negative(layer.gamma, "gamma");
    }
    require_nodes(options.members, n, "members");
    require_positive(options.tol, "tol");
}

inline Solution biased_pagerank(const multiplex::Layer& layer, const LayerBias& bias, double tol, Run& run) {
    const Graph links = with_moderate_weights(layer.graph, run).graph;
    Buffer<double> send = bias.links.empty() ? walk_shares(links, 0, run) : Buffer<double>(links.n_nodes());
    if (!bias.links.empty()) {
        collect(links.reversed(), bias.links, send, run);
        for_each_index(run, send.size(), [&](std::size_t v) {
            require(send[v] == 0 || send[v] > 1e-305,
                    "the biased weights are too small for floating point; lower beta");
            send[v] = send[v] > 0 ? 1 / send[v] : 0.0;
        });
    }
    const LinearSystem system{.base = bias.jumps, .send = send, .receive = bias.links, .alpha = layer.alpha};
    Solution solution = solve(links, system, {.tol = tol / 2}, run);
    solution.error *= 2;
    to_unit_sum(solution.values, run);
    return solution;
}

}  // namespace vitalrank::detail

namespace vitalrank::multiplex {

/// The last layer's scores by Eq. 25, scaled to sum 1. `tol` bounds each layer's error given the layer before.
inline Solution pagerank(std::span<const Layer> layers, PageRankOptions options, Run& run) {
    detail::check_layers(layers, options);
    Solution result{.values = detail::distribution(options.first, layers[0].graph.n_nodes(), "first", run)};
    // A layer without bias owes nothing to those before it.
    const auto unbiased = std::find_if(layers.rbegin(), layers.rend() - 1,
                                       [](const Layer& layer) { return layer.beta == 0 && layer.gamma == 0; });
    for (const Layer& layer : layers.last(1 + static_cast<std::size_t>(unbiased - layers.rbegin()))) {
        const auto members = &layer == &layers.back() ? options.members : std::span<const Node>();
        const detail::LayerBias bias(layer, std::exchange(result.values, {}), members, run);
        Solution next = detail::biased_pagerank(layer, bias, options.tol, run);
        result = {std::move(next.values), result.iterations + next.iterations, std::max(result.error, next.error)};
    }
    return result;
}

/// Eq. 11: the scores that the last layer would give if its links were uncorrelated. They sum to 1.
inline std::vector<double> mean_field(std::span<const Layer> layers, PageRankOptions options, Run& run) {
    detail::check_layers(layers, options);
    const Layer& last = layers.back();
    const Node n = last.graph.n_nodes();
    const auto earlier = layers.first(layers.size() - 1);
    const auto x = earlier.empty() ? detail::distribution(options.first, n, "first", run)
                                   : pagerank(earlier, {.first = options.first, .tol = options.tol}, run).values;
    const detail::LayerBias bias(last, x, options.members, run);
    const Graph links = detail::with_moderate_weights(last.graph, run).graph;
    auto scores = detail::tabulate(run, n, [&](std::size_t v) {
        return detail::at_or_one<double>(bias.links, v) * (links.in().strength(v) + links.loop(v));
    });
    const double alpha = detail::to_unit_sum(scores, run) > 0 ? last.alpha : 0.0;
    detail::for_each_index(run, n, [&](std::size_t v) {
        scores[v] = alpha * scores[v] + (1 - alpha) * (bias.jumps.empty() ? 1.0 / n : bias.jumps[v]);
    });
    return scores;
}

}  // namespace vitalrank::multiplex
