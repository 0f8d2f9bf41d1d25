// Ranks the nodes of two triangles that are joined through node 3.
#include <iostream>
#include <vitalrank/centrality/betweenness.hpp>
#include <vitalrank/centrality/pagerank.hpp>
#include <vitalrank/core/ranks.hpp>

int main() try {
    namespace vr = vitalrank;
    const std::vector<vr::Node> sources{0, 1, 2, 2, 3, 4, 5, 6};
    const std::vector<vr::Node> targets{1, 2, 0, 3, 4, 5, 6, 4};

    vr::Run run({.threads = 2});
    const vr::Graph graph = vr::build_graph(7, {.sources = sources, .targets = targets}, {}, run);
    const vr::Solution pagerank = vr::pagerank(graph, {.alpha = 0.85}, run);
    const std::vector<double> betweenness = vr::betweenness(graph, {.normalized = false}, run);

    const vr::Node broker = vr::rank(betweenness, run).order[0];
    std::cout << "PageRank puts node " << vr::rank(pagerank.values, run).order[0] << " first\n"
              << "node " << broker << " lies between " << betweenness[broker] << " pairs\n";
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
}
