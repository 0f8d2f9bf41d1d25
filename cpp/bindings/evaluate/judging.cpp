// What rankings are judged by: simulated influence, correlations and robustness.
#include "bind.hpp"
#include "vitalrank/evaluate/correlation.hpp"
#include "vitalrank/evaluate/link_robustness.hpp"
#include "vitalrank/spreading/influence.hpp"
#include "vitalrank/spreading/threshold.hpp"

namespace vitalrank::bindings::for_judging {
namespace {

template <auto Measure>
auto curves(const Graph& graph, Nodes removed, Run& run) {
    evaluate::Robustness result = Measure(graph, removed, run);
    return std::tuple(result.area, result.critical_fraction, std::move(result.giant), std::move(result.susceptibility));
}

void bind(py::module_& module) {
    kernel(
        module, "influence",
        [](const Graph& graph, double beta, std::size_t runs, std::uint64_t seed, Run& run) {
            auto estimates = spreading::influence(graph, {.beta = beta, .runs = runs, .seed = seed}, run);
            return std::tuple(std::move(estimates.values), std::move(estimates.standard_errors));
        },
        "graph"_a, "beta"_a, "runs"_a, "seed"_a);
    kernel(module, "epidemic_threshold", &spreading::epidemic_threshold, "graph"_a);
    kernel(
        module, "kendall_tau",
        [](Doubles x, Doubles y, std::string_view variant, Run& run) {
            return evaluate::kendall_tau(
                x, y, choice<evaluate::Tau>(variant, {{"a", evaluate::Tau::a}, {"b", evaluate::Tau::b}}), run);
        },
        "x"_a, "y"_a, "variant"_a);
    kernel(module, "tau_table", &detail::tau_table, "xs"_a, "ys"_a);
    kernel(module, "spearman", &evaluate::spearman, "x"_a, "y"_a);
    kernel(module, "pearson", &evaluate::pearson, "x"_a, "y"_a);
    kernel(module, "robustness", &curves<evaluate::robustness>, "graph"_a, "removed"_a);
    kernel(module, "link_robustness", &curves<evaluate::link_robustness>, "graph"_a, "removed"_a);
}

const Binder binder("judging", bind);

}  // namespace
}  // namespace vitalrank::bindings::for_judging
