// A small test harness, and the graphs that the C++ tests share.
#pragma once

#include "vitalrank/core/transform.hpp"

namespace vitalrank::tests {

/// `const Test name_test(name);` registers a test under its file's name.
struct Test {
    using Body = void (*)();

    explicit Test(Body function, const char* name = __builtin_FILE(), int number = __builtin_LINE()) noexcept
        : body(function), file(name), line(number), next(std::exchange(first, this)) {}

    Body body;
    const char* file;
    int line;
    const Test* next;
    static inline const Test* first = nullptr;
};

inline void check(bool holds, int line = __builtin_LINE()) {
    if (!holds) {
        throw std::logic_error(detail::message("check failed on line ", line));
    }
}

inline bool close(std::span<const double> a, std::span<const double> b, double tol = 1e-9) {
    return std::ranges::equal(
        a, b, [tol](double x, double y) { return x == y || std::abs(x - y) <= tol * (1 + std::abs(y)); });
}

template <class Error, class Call>
bool throws(const Call& call) {
    try {
        call();
    } catch (const Error&) {
        return true;
    }
    return false;
}

/// Uneven degrees, with repeated rows, self-loops and isolated nodes.
inline Edges random_edges(Node n, std::size_t m, bool weighted, std::uint64_t seed = 0) {
    detail::Random random(seed, 0);
    Edges edges;
    for (std::size_t e = 0; e < m; ++e) {
        edges.sources.push_back(static_cast<Node>(random.below(n)));
        edges.targets.push_back(static_cast<Node>(random.below(random.below(n) + 1)));
        if (weighted) {
            edges.weights.push_back(static_cast<double>(1U << random.below(3)));
        }
    }
    return edges;
}

/// Calls body(graph) on a random graph, with and without direction and weights.
template <class Body>
void for_each_form(Node n, std::size_t m, const Body& body) {
    Run run;
    for (const bool directed : {false, true}) {
        for (const bool weighted : {false, true}) {
            body(build_graph(n, random_edges(n, m, weighted), {.directed = directed}, run));
        }
    }
}

/// Whether kernel(run) gives the same bits on one thread with plain vectors as on three with the widest.
template <class Kernel>
bool same_everywhere(const Kernel& kernel) {
    Run plain({.threads = 1, .wide_vectors = false});
    Run wide({.threads = 3});
    return kernel(plain) == kernel(wide);
}

/// Checks that a kernel gives some numbers, none of them NaN, with the same bits everywhere.
inline void check_alike(const std::function<std::vector<double>(Run&)>& kernel, int line = __builtin_LINE()) {
    const auto checked = [&](Run& run) {
        std::vector<double> values = kernel(run);
        check(!values.empty() && std::ranges::none_of(values, [](double value) { return std::isnan(value); }), line);
        return values;
    };
    try {
        check(same_everywhere(checked), line);
    } catch (const InputError& error) {
        throw std::logic_error(detail::message("line ", line, ": ", error.what()));
    }
}

inline std::vector<double> numbers(double value) { return {value}; }
inline std::vector<double> numbers(const std::vector<Node>& nodes) { return {nodes.begin(), nodes.end()}; }
inline std::vector<double> numbers(const std::vector<double>& values) { return values; }

/// The expression may use `run`.
#define CHECK_ALIKE(...) check_alike([&]([[maybe_unused]] Run& run) { return numbers(__VA_ARGS__); })

/// A random graph that a ring makes strongly connected.
inline Graph connected_graph(Node n, bool directed, bool weighted) {
    Edges edges = random_edges(n, 2 * std::size_t{n}, weighted);
    for (Node v = 0; v < n; ++v) {
        edges.sources.push_back(v);
        edges.targets.push_back((v + 1) % n);
    }
    edges.weights.resize(weighted ? edges.sources.size() : 0, 1.0);
    Run run;
    return build_graph(n, edges, {.directed = directed}, run);
}

}  // namespace vitalrank::tests
