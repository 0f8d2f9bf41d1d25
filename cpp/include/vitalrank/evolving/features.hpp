// What is known of each node that bears on its future links, for a regression: its own links at three rates of decay,
// its age, and the same for the nodes that it links to and that link to it. O(events).
#pragma once

#include "vitalrank/evolving/ages.hpp"

namespace vitalrank::detail {

/// One column a feature. Ages count in lengths of the time to be predicted. The first two columns, the slowly decayed
/// in-degree and youth, are those worth multiplying with the others. `aggregate` is the graph's.
inline std::vector<std::vector<double>> future_features(const TemporalGraph& graph, const Graph& aggregate,
                                                        evolving::Ages ages, Run& run) {
    using Column = std::vector<double>;
    detail::require_ages(graph, ages);
    const Node n = graph.n_nodes();
    const auto each = [&](const auto& value) { return detail::tabulate(run, n, value, 10); };
    const auto logs = [&](const Column& x, double scale = 1) {
        return each([&](std::size_t v) { return std::log1p(scale * x[v]); });
    };
    const auto minus = [&](const Column& x, const Column& y) {
        return each([&](std::size_t v) { return x[v] - y[v]; });
    };
    const auto links = [&](double tau) {
        return detail::aged_links(
            graph, aggregate, ages.moments, [=](double age) { return std::exp(-age / tau); }, run);
    };
    const auto over_targets = [&](const Column& x) {
        Column sums(n);
        detail::multiply(aggregate.out(), x, sums, run);
        return sums;
    };
    const auto over_sources = [&](const detail::AgedLinks& aged, const Column& x) {
        Column sums(n);
        const auto sent = each([&](std::size_t v) { return aged.send.empty() ? x[v] : x[v] * aged.send[v]; });
        detail::multiply(aged.graph.in(), sent, sums, run);
        return sums;
    };
    const Column ones(n, 1.0);
    const auto fast = links(1);
    const auto slow = links(3);
    const Column recent = over_sources(fast, ones);
    const Column lasting = over_sources(slow, ones);
    const Column made = over_targets(ones);
    const Column share = each([&](std::size_t v) { return made[v] > 0 ? 1 / made[v] : 0.0; });
    const auto target_mean = [&](const Column& x) {
        return each([&, sums = over_targets(x)](std::size_t v) { return sums[v] * share[v]; });
    };
    const auto source_mean = [&](const Column& x) {
        return each([&, sums = over_sources(slow, x)](std::size_t v) { return sums[v] / (lasting[v] + 0.1); });
    };
    const Column youth = each([&](std::size_t v) { return std::exp(-ages.nodes[v]); });
    const Column age = each([&](std::size_t v) { return std::log1p(ages.nodes[v]); });
    const Column heat = logs(recent);
    const Column fame = each([&](std::size_t v) { return std::log1p(aggregate.in().strength(v)); });
    const Column trend = minus(heat, logs(lasting));
    const Column young_targets = over_targets(youth);
    const Column target_heat = target_mean(heat);
    const Column target_age = target_mean(age);
    const Column target_trend = target_mean(trend);
    const Column source_heat = source_mean(heat);
    return {// The node itself.
            logs(lasting), youth, heat, logs(decayed_degree(graph, ages, 0.25, run)), fame, age,
            each([&](std::size_t v) { return std::exp(-4 * ages.nodes[v]); }), logs(made),
            // What it links to.
            target_heat, target_age, target_trend, target_mean(minus(heat, fame)), logs(young_targets),
            logs(over_targets(recent)), target_mean(source_heat), target_mean(target_trend),
            // What links to it.
            source_heat, source_mean(trend), source_mean(logs(made)), source_mean(target_heat), source_mean(target_age),
            source_mean(target_trend), logs(over_sources(fast, recent)), logs(over_sources(fast, share), 10),
            logs(over_sources(fast, young_targets), 0.1)};
}

}  // namespace vitalrank::detail
