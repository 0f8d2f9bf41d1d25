// Every method of growing, temporal, multiplex and bipartite networks.
// Their values are tested from Python; here they run under the sanitizers, in both vector widths.
#include "check.hpp"
#include "vitalrank/vitalrank.hpp"

namespace vitalrank::tests {
namespace {

void growing_networks() {
    Run setup;
    const TemporalGraph papers = generate::growing(150, {.links = 5, .relevance_decay = 15, .periods = 6}, setup).graph;
    const Graph cited = aggregate(papers, Duplicates::sum, setup);
    const evolving::OwnedAges ages = evolving::ages(papers, 1, setup);
    std::vector<Offset> starts(papers.n_nodes() + 1);
    std::iota(starts.begin(), starts.end(), 0);
    std::vector<Node> authors(papers.n_nodes());
    std::ranges::transform(std::span(starts).subspan(1), authors.begin(),
                           [](Offset i) { return static_cast<Node>(i % 7); });
    const evolving::Bylines bylines{starts, authors, 7};
    CHECK_ALIKE(evolving::ram(papers, ages, 0.3, run));
    CHECK_ALIKE(evolving::recent_degree(papers, ages, {}, run));
    CHECK_ALIKE(evolving::ecm(papers, cited, ages, {}, run).values);
    CHECK_ALIKE(evolving::ecm(papers, cited, ages, {.threshold = 0.001}, run).values);
    CHECK_ALIKE(evolving::estimate_ecm(papers, ages, run).gamma);
    CHECK_ALIKE(evolving::citerank(cited, ages.nodes, {}, run).values);
    CHECK_ALIKE(evolving::age_pagerank(cited, ages.nodes, {}, run).values);
    CHECK_ALIKE(evolving::timed_pagerank(papers, cited, ages, {}, run).values);
    CHECK_ALIKE(evolving::attrank(papers, cited, ages, {}, run).values);
    CHECK_ALIKE(evolving::t_rank(papers, ages, {}, run).values);
    CHECK_ALIKE(evolving::buzzrank(papers, ages, {}, run));
    CHECK_ALIKE(evolving::rescale(degree(cited, {}, run), papers.node_times(), {.window = 20}, run));
    CHECK_ALIKE(evolving::fitness(papers, papers.node_times(), {.stretches = 5}, run).values);
    CHECK_ALIKE(evolving::total_relevance(papers, papers.node_times(), {.stretches = 5}, run));
    CHECK_ALIKE(evolving::predict_by_ageing(papers, ages, {}, run));
    CHECK_ALIKE(evolving::predict_by_profile(papers, ages, {}, run));
    CHECK_ALIKE(evolving::author_h_index(cited, bylines, run));
    CHECK_ALIKE(evolving::author_q(papers, ages, bylines, 3, run));
    CHECK_ALIKE(evolving::author_credit(cited, bylines, evolving::CreditRule::cocitation, ages.nodes, run));
    CHECK_ALIKE(evolving::sara(cited, bylines, {}, run).values);
    CHECK_ALIKE(evolving::future_rank(cited, ages.nodes, bylines, {}, run).values);
    CHECK_ALIKE(evolving::author_paper_rank(cited, bylines, 1e-9, run).authors);
    CHECK_ALIKE(
        evolving::normalized_exposure(cited, {papers.sources(), papers.targets(), papers.times()}, 1, run).exposure);
    CHECK_ALIKE(detail::future_features(papers, cited, ages, run).back());
}
const Test growing_networks_test(growing_networks);

void contacts() {
    using temporal::Metric;
    for (const bool directed : {false, true}) {
        Run setup;
        const TemporalGraph network = generate::contacts(30, 160, {.duration = 8, .directed = directed}, setup);
        const std::vector<double> ones(network.n_nodes(), 1.0);
        for (const Metric metric : {Metric::arrival, Metric::fastest, Metric::hops}) {
            for (const temporal::WalkOptions walks : {temporal::WalkOptions{metric}, {metric, 2}}) {
                CHECK_ALIKE(temporal::distances(network, 0, walks, run));
                CHECK_ALIKE(temporal::closeness(network, {.walks = walks}, run));
                CHECK_ALIKE(temporal::betweenness(network, {.walks = walks}, run));
                CHECK_ALIKE(temporal::efficiency_loss(network, walks, run));
                CHECK_ALIKE(temporal::gather_information(network, ones, {.walks = walks, .by_similarity = true}, run));
            }
        }
        CHECK_ALIKE(temporal::reach(network, {}, run));
        CHECK_ALIKE(temporal::gravity(network, ones, {}, run));
        CHECK_ALIKE(temporal::influence(network, {.runs = 20}, run).values);
        CHECK_ALIKE(temporal::temporank(network, {}, run).values);
        CHECK_ALIKE(
            temporal::supracentrality(network, {.centrality = temporal::LayerCentrality::pagerank}, run).values);
        CHECK_ALIKE(temporal::katz(network, {}, Direction::in, run));
        CHECK_ALIKE(temporal::pagerank(network, {}, run));
        CHECK_ALIKE(temporal::coreness(network, run));
        CHECK_ALIKE(temporal::memory_pagerank(temporal::higher_order(network, {}, 2, run), {}, run).values);
        CHECK_ALIKE(temporal::memory_closeness(
            temporal::higher_order(network, {.memory = temporal::Memory::growing}, 2, run), run));
        CHECK_ALIKE(temporal::memory_betweenness(
            temporal::higher_order(network, {.memory = temporal::Memory::growing}, 2, run), run));
        if (directed) {
            CHECK_ALIKE(temporal::win_loss(network, {}, run));
            CHECK_ALIKE(temporal::prestige(network, {}, 1e-9, run).values);
        }
    }
}
const Test contacts_test(contacts);

void paths_and_layers() {
    Run setup;
    const std::vector<Node> stops = random_edges(6, 200, false).targets;
    std::vector<Offset> offsets;
    for (Offset start = 0; start <= stops.size(); start += 5) {
        offsets.push_back(start);
    }
    const Paths paths = build_paths(6, offsets, stops, {}, setup);
    const std::vector<multiplex::Layer> layers{{generate::erdos_renyi(80, 200, {}, setup)},
                                               {generate::power_law(80, 200, {.directed = true}, setup)}};
    CHECK_ALIKE(temporal::fit_orders(paths, 3, run).log_likelihoods);
    CHECK_ALIKE(temporal::higher_order(paths, {.order = 3, .memory = temporal::Memory::variable}, run).graph.n_nodes());
    CHECK_ALIKE(multiplex::pagerank(layers, {}, run).values);
    CHECK_ALIKE(multiplex::mean_field(layers, {}, run));
}
const Test paths_and_layers_test(paths_and_layers);

void two_sides() {
    Run setup;
    const BipartiteGraph rated =
        generate::ratings({.users = 40, .items = 30, .ratings = 400, .levels = 5}, setup).network;
    const Biadjacency links = rated.links();
    const Graph trust = generate::erdos_renyi(40, 80, {}, setup);
    const std::vector<Node> users{0, 5, 39};
    CHECK_ALIKE(bipartite::hits(links, 1e-9, run).left);
    CHECK_ALIKE(bipartite::co_hits(links, {}, run).left);
    CHECK_ALIKE(bipartite::birank(links, {}, run).left);
    CHECK_ALIKE(bipartite::qtr(links, trust, {}, run).left);
    CHECK_ALIKE(bipartite::eigenrumor(links, links, {}, run).providers);
    CHECK_ALIKE(bipartite::qrc(links, links, {}, run).providers);
    CHECK_ALIKE(bipartite::reflections(bipartite::rca(links, {}, run).links(), 3, run).left);
    CHECK_ALIKE(bipartite::complexity_index(links, 1e-9, run).left);
    CHECK_ALIKE(bipartite::fitness_complexity(links, {}, run).left);
    CHECK_ALIKE(strength(bipartite::project(links, bipartite::Overlap::jaccard, run), {}, run));
    CHECK_ALIKE(bipartite::iterative_refinement(rated.ratings(), {}, run).right);
    CHECK_ALIKE(bipartite::correlation_reputation(rated.ratings(), 1e-6, run).right);
    CHECK_ALIKE(bipartite::iarr(rated.ratings(), {}, run).right);
    CHECK_ALIKE(bipartite::iarr2(rated.ratings(), {}, run).right);
    CHECK_ALIKE(bipartite::group_reputation(rated.ratings(), {.iterative = true}, run).right);
    CHECK_ALIKE(bipartite::decayed_reputation(rated, {.by = bipartite::Decay::order}, run).right);
    CHECK_ALIKE(predict::recommend(rated, users, {.theta = 0.5}, run).scores);
    CHECK_ALIKE(
        predict::recommend(predict::factorize(rated, {.factors = 3, .bins = 2, .drift = true, .sweeps = 2}, run),
                           links.left, users, 3, run)
            .scores);
    CHECK_ALIKE(predict::feedback_loop(rated, {.rounds = 2, .k = 3}, run).gini);
}
const Test two_sides_test(two_sides);

}  // namespace
}  // namespace vitalrank::tests
