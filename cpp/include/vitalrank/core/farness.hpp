// The sum of hops from each node of an undirected graph. The trees that hang on it are folded into their roots, which
// then count for all their nodes in the search; a tree's own sums follow from its root's.
#pragma once

#include "vitalrank/core/components.hpp"
#include "vitalrank/core/distance_sums.hpp"

namespace vitalrank::detail {

struct FoldedTrees {
    FoldedTrees(const Adjacency& rows, Run& run)
        : parent(rows.n_rows(), no_node), size(rows.n_rows(), 1), hops(rows.n_rows()) {
        std::vector<Node> links(rows.n_rows());
        for_each_index(run, links.size(), [&](std::size_t v) { links[v] = rows.degree(v); });
        for (Node start = 0; start < links.size(); ++start) {
            run.check(start);
            for (Node v = start; links[v] == 1; v = parent[v]) {
                parent[v] = *std::ranges::find_if(rows.neighbors(v), [&](Node w) { return links[w] > 0; });
                links[v] = 0;
                --links[parent[v]];
                size[parent[v]] += size[v];
                hops[parent[v]] += hops[v] + size[v];
                folded.push_back(v);
            }
        }
        for (Node v = 0; v < links.size(); ++v) {
            if (parent[v] == no_node) {
                roots.push_back(v);
            }
        }
    }

    /// A node is folded before its parent.
    std::vector<Node> folded, roots, parent;
    /// The nodes of the tree below each node, itself included, and the sum of its distances to them.
    std::vector<Node> size;
    std::vector<double> hops;
};

/// Counts a pass's sources, each as many times as it stands for nodes: one population count for each binary digit of
/// the surplus and each word in which some source has that digit.
class SourceSizes {
public:
    template <class Size>
    SourceSizes(std::span<const Node> sources, const Size& size) : sources_(sources.begin(), sources.end()) {
        std::ranges::stable_sort(sources_, std::greater(), size);  // so that most words have no surplus
        for (unsigned digit = 0; (std::uint64_t{size(sources_[0])} - 1) >> digit != 0; ++digit) {
            SourceBits having{};
            for (std::size_t i = 0; i < sources_.size(); ++i) {
                if ((((size(sources_[i]) - 1) >> digit) & 1U) != 0) {
                    having.set(i);
                }
            }
            for (unsigned word = 0; word < having.words.size(); ++word) {
                if (having.words[word] != 0) {
                    digits_.push_back({having.words[word], word, digit});
                }
            }
        }
    }

    /// In the order of their bits.
    std::span<const Node> sources() const { return sources_; }

    double count(const SourceBits& bits) const {
        auto total = static_cast<std::uint64_t>(bits.count());
        for (const Digit& digit : digits_) {
            total += static_cast<std::uint64_t>(std::popcount(bits.words[digit.word] & digit.mask)) << digit.place;
        }
        return static_cast<double>(total);
    }

private:
    struct Digit {
        std::uint64_t mask;
        unsigned word;
        unsigned place;
    };
    std::vector<Node> sources_;
    std::vector<Digit> digits_;
};

/// What distance_sums gives for the distances themselves.
inline DistanceSummary farness(const Graph& graph, Run& run) {
    if (graph.directed() || graph.has_lengths()) {
        return distance_sums(graph, [](double distance) { return distance; }, run);
    }
    const FoldedTrees trees(graph.out(), run);
    std::vector<Node> order = batch_order(subgraph(graph, trees.roots, run), SourceBits::size, run);
    for (Node& v : order) {
        v = trees.roots[v];
    }
    const auto add = [&](MultiBfs& search, std::span<const Node> targets, const auto& /*order*/, Tally& tally) {
        const SourceSizes sizes(targets, [&](Node v) { return trees.size[order[v]]; });
        search.search(sizes.sources(),
                      [&](Node v, Node depth, const SourceBits& bits) { tally.add(v, sizes.count(bits) * depth); });
    };
    const double n = graph.n_nodes();
    const auto to_roots =
        sum_bfs_batches(graph, order, {.size = order.size(), .bound = n * n, .terms = SourceBits::size}, add, run);

    const Components parts = weak_components(graph, run);
    std::vector<double> within_trees(parts.sizes.size());
    for (const Node root : order) {
        within_trees[parts.of[root]] += trees.hops[root];
    }
    DistanceSummary summary(graph.n_nodes());
    for_each_index(run, parts.of.size(), [&](std::size_t v) { summary.reached[v] = parts.sizes[parts.of[v]] - 1; });
    for (std::size_t i = 0; i < order.size(); ++i) {
        summary.values[order[i]] = to_roots[i] + within_trees[parts.of[order[i]]];
    }
    for (auto v = trees.folded.rbegin(); v != trees.folded.rend(); ++v) {
        summary.values[*v] = summary.values[trees.parent[*v]] + (summary.reached[*v] + 1) - 2.0 * trees.size[*v];
    }
    return summary;
}

}  // namespace vitalrank::detail
