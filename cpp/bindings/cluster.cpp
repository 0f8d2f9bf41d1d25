// Networks from stored columns, and the two hooks of a cluster: shared sums, and rows that other processes hold.
#include <pybind11/typing.h>

#include "bind.hpp"
#include "vitalrank/bipartite/graph.hpp"
#include "vitalrank/core/paths.hpp"
#include "vitalrank/core/restore.hpp"
#include "vitalrank/core/temporal_builder.hpp"
#include "vitalrank/distributed/partition.hpp"

namespace vitalrank::bindings::for_cluster {
namespace {

using Named = py::typing::Dict<py::str, py::object>;

/// A Python object that C++ may copy and drop without the GIL.
std::shared_ptr<py::object> hold(py::object object) {
    return {new py::object(std::move(object)), [](py::object* held) {
                const py::gil_scoped_acquire gil;
                delete held;
            }};
}

/// A view of the named NumPy array, which it keeps alive. A missing name is an empty array.
template <class T>
Array<T> borrow(const Named& columns, const std::string& name) {
    if (!columns.contains(name)) {
        return {};
    }
    const py::object given = columns[name.c_str()];
    detail::require(py::isinstance<py::array_t<T, py::array::c_style>>(given), "its ", name, " have the wrong type");
    const auto array = py::reinterpret_borrow<py::array_t<T>>(given);
    detail::require(reinterpret_cast<std::uintptr_t>(array.data()) % alignof(T) == 0, "its ", name, " are not aligned");
    return {{array.data(), static_cast<std::size_t>(array.size())}, hold(given)};
}

Adjacency borrow_rows(const Named& columns, const std::string& prefix) {
    return {borrow<Offset>(columns, prefix + "offsets"), borrow<Node>(columns, prefix + "targets"),
            borrow<double>(columns, prefix + "weights"), borrow<double>(columns, prefix + "lengths")};
}

void bind_stored(py::module_& module) {
    module.def(
        "graph",
        [](const Named& columns, bool directed, Run& run) {
            const Loops loops{borrow<double>(columns, "loop_weights"), borrow<double>(columns, "loop_lengths")};
            const Adjacency out = borrow_rows(columns, "out_");
            Graph graph = directed ? Graph(out, borrow_rows(columns, "in_"), loops) : Graph(out, loops);
            const py::gil_scoped_release released;
            detail::check_graph(graph, run);
            return graph;
        },
        "columns"_a, "directed"_a, "run"_a);
    module.def(
        "events",
        [](const Named& columns, std::size_t n, bool directed, double tick, Run& run) {
            const Events events{borrow<Node>(columns, "sources"), borrow<Node>(columns, "targets"),
                                borrow<Time>(columns, "times"), borrow<double>(columns, "weights")};
            const auto node_times = borrow<Time>(columns, "node_times");
            const py::gil_scoped_release released;
            detail::require_positive(tick, "the tick");
            detail::check_stored_events(n, events, node_times, directed, run);
            detail::check_times(events.times, node_times);
            return TemporalGraph(static_cast<Node>(n), events, node_times, directed, tick);
        },
        "columns"_a, "n"_a, "directed"_a, "tick"_a, "run"_a);
    module.def(
        "bipartite",
        [](const Named& columns, Node n_right, Run& run) {
            const TimedRows rows{borrow_rows(columns, ""), borrow<Time>(columns, "times")};
            const auto by_column =
                columns.contains("right_offsets") ? std::optional(borrow_rows(columns, "right_")) : std::nullopt;
            const py::gil_scoped_release released;
            const std::size_t m = rows.targets.size();
            detail::check_offsets(rows.offsets, m);
            detail::require_nodes(rows.targets, n_right, "a row");
            detail::require_sound((rows.weights.empty() || rows.weights.size() == m) && rows.lengths.empty() &&
                                      (rows.times.empty() || rows.times.size() == m) &&
                                      std::ranges::all_of(rows.weights, [](double w) { return std::isfinite(w); }),
                                  "weights and times");
            detail::check_times(rows.times, {});
            detail::for_each_index(run, rows.n_rows(), [&](std::size_t v) {
                for (Offset arc = rows.begin(v) + 1; arc < rows.end(v); ++arc) {
                    const auto key = [&](Offset a) {
                        return std::pair(rows.targets[a], rows.times.empty() ? 0 : rows.times[a]);
                    };
                    detail::require_sound(key(arc - 1) <= key(arc), "rows");
                }
            });
            BipartiteGraph network(rows, n_right, run, by_column);
            if (by_column) {
                detail::check_transpose(network.pairs(), *by_column, n_right, run);
            }
            return network;
        },
        "columns"_a, "n_right"_a, "run"_a);
    module.def(
        "paths",
        [](const Named& columns, Node n, Run& run) {
            Paths paths{n, borrow<Offset>(columns, "offsets"), borrow<Node>(columns, "stops"),
                        borrow<double>(columns, "counts")};
            detail::check_offsets(paths.offsets, paths.stops.size());
            detail::require_sound(paths.counts.size() + 1 == paths.offsets.size() && paths.stops.size() < no_node &&
                                      std::ranges::adjacent_find(paths.offsets) == paths.offsets.end(),
                                  "paths");
            detail::check_positive(paths.counts, paths.size(), run);
            detail::require_nodes(paths.stops, n, "a path");
            return py::cast(std::move(paths));
        },
        "columns"_a, "n"_a, "run"_a);
}

/// Calls a method of a Python object on a copy of `values`, and returns its answer as a vector.
template <class T, class... Others>
std::vector<T> ask(const py::object& target, const char* method, std::span<const T> values, const Others&... others) {
    const py::gil_scoped_acquire gil;
    const auto answer = py::array_t<T, py::array::c_style>(
        target.attr(method)(py::array_t<T>(static_cast<py::ssize_t>(values.size()), values.data()), others...));
    return {answer.data(), answer.data() + answer.size()};
}

void replace(std::span<double> values, const std::vector<double>& answer) {
    detail::require(answer.size() == values.size(), "the cluster gave ", answer.size(), " values for ", values.size());
    std::ranges::copy(answer, values.begin());
}

class PythonSharing final : public detail::Sharing {
public:
    explicit PythonSharing(py::object target) : target_(hold(std::move(target))) {}

    std::pair<std::size_t, std::size_t> share(std::size_t tasks) override {
        const py::gil_scoped_acquire gil;
        return target_->attr("share")(tasks).cast<std::pair<std::size_t, std::size_t>>();
    }
    void combine(std::span<double> sums) override { replace(sums, ask<double>(*target_, "combine", sums)); }
    void gather(std::vector<Node>& items) override { items = ask<Node>(*target_, "combine", items); }

private:
    std::shared_ptr<py::object> target_;
};

class PythonRows final : public detail::RemoteRows {
public:
    PythonRows(py::object target, Array<double> totals, std::shared_ptr<const RemoteRows> without_weights)
        : RemoteRows(std::move(totals), std::move(without_weights)), target_(hold(std::move(target))) {}

    void multiply(std::span<const double> x, std::span<double> y) const override {
        replace(y, ask(*target_, "multiply", x));
    }
    void hirsch(std::span<const double> values, bool both_sides, std::span<double> next) const override {
        replace(next, ask(*target_, "hirsch", values, both_sides));
    }

private:
    std::shared_ptr<py::object> target_;
};

/// `side` has offsets, strengths (if there are weights), and the objects that answer with and without weights.
Adjacency remote_rows(const Named& side) {
    auto rows = std::make_shared<const PythonRows>(side["unweighted"], Array<double>(), nullptr);
    if (side.contains("strengths")) {
        rows = std::make_shared<const PythonRows>(side["weighted"], borrow<double>(side, "strengths"), rows);
    }
    return {.offsets = borrow<Offset>(side, "offsets"), .remote = rows};
}

void bind_cluster(py::module_& module) {
    module.def(
        "sharing_run",
        [](const Run& run, py::object target) {
            auto sharing = std::make_shared<PythonSharing>(std::move(target));
            RunOptions options = run.options();
            options.sharing = sharing.get();
            options.observer = [sharing, observer = options.observer](double done) { return observer(done); };
            return std::make_unique<Run>(options);
        },
        "run"_a, "target"_a);
    module.def(
        "remote_graph",
        [](const Named& out, const std::optional<Named>& in, const Named& loops) {
            const Loops diagonal{borrow<double>(loops, "weights")};
            return in ? Graph(remote_rows(out), remote_rows(*in), diagonal) : Graph(remote_rows(out), diagonal);
        },
        "outgoing"_a, "incoming"_a, "loops"_a);
    module.def("is_remote", [](const Graph& graph) { return graph.remote(); }, "graph"_a);
    kernel(
        module, "mirror_balance",
        [](Nodes sources, Nodes targets, Doubles weights, Run& run) {
            return detail::mirror_balance({sources, targets, weights}, run);
        },
        "sources"_a, "targets"_a, "weights"_a);
    kernel(
        module, "build_part",
        [](Node rows, Node columns, Nodes owners, Nodes others, Doubles weights, Run& run) {
            const Adjacency part = detail::build_part(rows, columns, {owners, others, weights}, Duplicates::sum, run);
            return std::tuple(part.offsets, part.targets, part.weights);
        },
        "rows"_a, "columns"_a, "owners"_a, "others"_a, "weights"_a);

    using Part = std::tuple<std::span<const Offset>, Nodes, Doubles>;
    static constexpr auto view = [](const Part& part) {
        return Adjacency{{std::get<0>(part), nullptr}, {std::get<1>(part), nullptr}, {std::get<2>(part), nullptr}};
    };
    kernel(
        module, "multiply",
        [](const Part& part, Doubles x, Run& run) {
            const Adjacency rows = view(part);
            std::vector<double> y(rows.n_rows());
            detail::multiply(rows, x, y, run);
            return y;
        },
        "part"_a, "x"_a);
    kernel(
        module, "multiply_transposed",
        [](const Part& part, Doubles x, Node columns, Run& run) {
            return detail::multiply_transposed(view(part), x, columns, run);
        },
        "part"_a, "x"_a, "columns"_a);
    kernel(
        module, "hirsch",
        [](const std::vector<Part>& parts, Doubles values, std::size_t first, Run& run) {
            const std::array<Adjacency, 2> rows{view(parts.front()), view(parts.back())};
            const std::array<const Adjacency*, 2> sides{rows.data(), rows.data() + 1};
            std::vector<double> next(rows[0].n_rows());
            detail::apply_hirsch(std::span(sides).first(parts.size()), values, first, next, run);
            return next;
        },
        "parts"_a, "values"_a, "first"_a);
}

const Binder stored_binder("stored", bind_stored);
const Binder cluster_binder("cluster", bind_cluster);

}  // namespace
}  // namespace vitalrank::bindings::for_cluster
