// The k nodes of highest closeness, exactly (Bergamini et al. 2016). A search stops once its node cannot make the
// list, and in an undirected graph a search that ran to the end bounds the closeness of all that it reached.
// Where that rules out too few, scoring all nodes, 256 at a time, bounds the rest.
#pragma once

#include <queue>

#include "vitalrank/centrality/closeness.hpp"
#include "vitalrank/core/random.hpp"
#include "vitalrank/core/ranks.hpp"

namespace vitalrank {

struct TopClosenessOptions {
    /// Ranks by harmonic_closeness instead of closeness.
    bool harmonic = false;
    Direction direction = Direction::out;
    double exponent = 1;
};

struct TopNodes {
    /// Best first, and tied ones in node order.
    std::vector<Node> nodes;
    std::vector<double> values;
};

namespace detail {

/// At least the number of others that each node reaches; exact in an undirected graph. What the largest strong
/// component reaches is counted once, and the rest along every path of components.
inline std::vector<double> reach_bounds(const Graph& graph, Run& run) {
    const Node n = graph.n_nodes();
    const Components weak = weak_components(graph, run);
    auto bounds = tabulate(run, n, [&](std::size_t v) { return weak.sizes[weak.of[v]] - 1.0; });
    if (!graph.directed()) {
        return bounds;
    }
    const Components strong = strong_components(graph, run);
    const Members members(strong);
    const auto count = static_cast<Node>(strong.sizes.size());
    const auto for_each_successor = [&](Node c, const auto& visit) {
        run.check(c);
        for (const Node v : members[c]) {
            for (const Node w : graph.out().neighbors(v)) {
                visit(strong.of[w]);
            }
        }
    };
    std::vector<bool> downstream(count);
    downstream[static_cast<std::size_t>(std::ranges::max_element(strong.sizes) - strong.sizes.begin())] = true;
    double shared = 0;
    for (Node c = count; c-- > 0;) {
        if (downstream[c]) {
            shared += strong.sizes[c];
            for_each_successor(c, [&](Node next) { downstream[next] = true; });
        }
    }
    std::vector<double> all(count);
    std::vector<double> apart(count);
    std::vector<Node> met_by(count, no_node);
    for (Node c = 0; c < count; ++c) {
        all[c] = strong.sizes[c];
        apart[c] = downstream[c] ? 0 : all[c];
        met_by[c] = c;
        for_each_successor(c, [&](Node next) {
            if (std::exchange(met_by[next], c) != c) {
                all[c] += all[next];
                apart[c] += apart[next];
            }
        });
        apart[c] = std::min<double>(apart[c], n);
        all[c] = std::min(all[c], shared + apart[c]);
    }
    return tabulate(run, n, [&](std::size_t v) { return std::min(bounds[v], all[strong.of[v]] - 1); });
}

/// What the threads share: the k best scores so far, and a ceiling for each node. Scores here lack the 1 / (n - 1).
class ClosenessContest {
public:
    ClosenessContest(Node n, std::size_t k) : ceilings_(n), k_(k) {
        for (auto& ceiling : ceilings_) {
            ceiling.store(infinity, std::memory_order_relaxed);
        }
    }

    /// What is below this neither beats nor ties with the k-th best.
    double bar() const { return bar_.load(std::memory_order_relaxed); }
    bool open_to(Node v) const { return ceilings_[v].load(std::memory_order_relaxed) >= bar(); }

    double count_open() const {
        return static_cast<double>(std::ranges::count_if(ceilings_, [&](double ceiling) { return ceiling >= bar(); }));
    }

    /// True if this puts the node out of the contest. A race between two threads may keep the looser ceiling, which
    /// is still true.
    bool cap(Node v, double ceiling) {
        const double before = ceilings_[v].load(std::memory_order_relaxed);
        if (ceiling < before) {
            ceilings_[v].store(ceiling, std::memory_order_relaxed);
        }
        return ceiling < bar() && before >= bar();
    }

    void enter(double score) {
        const std::scoped_lock lock(mutex_);
        best_.push(score);
        if (best_.size() > k_) {
            best_.pop();
        }
        bar_.store(best_.size() == k_ ? best_.top() * (1 - 1e-7) : 0.0, std::memory_order_relaxed);
    }

private:
    std::vector<std::atomic<double>> ceilings_;
    std::size_t k_;
    std::atomic<double> bar_ = 0;
    std::mutex mutex_;
    std::priority_queue<double, std::vector<double>, std::greater<>> best_;
};

/// How many nodes one way of searching has lately put out of the contest, and at what work.
struct Yield {
    void record(double nodes, double cost) {
        settled = 0.98 * settled + nodes;
        work = 0.98 * work + cost;
        spent += cost;
    }
    bool beats(const Yield& other) const { return settled * other.work > other.settled * work; }

    double settled = 0, work = 0, spent = 0;
};

class CutSearch {
public:
    CutSearch(const Graph& graph, bool harmonic, ClosenessContest& contest, Run& run)
        : rows_(graph.out()),
          directed_(graph.directed()),
          harmonic_(harmonic),
          contest_(contest),
          run_(run),
          nodes_(std::size_t{graph.n_nodes()} + 1),
          distances_(graph.n_nodes()),
          met_by_(graph.n_nodes(), no_node),
          tentative_(graph.has_lengths() ? graph.n_nodes() : 0),
          heap_(graph.has_lengths() ? graph.n_nodes() : 0) {}

    /// The source's score, or -1 if it is below the bar. It reaches at most `reach` others.
    double score(Node source, double reach) {
        reach_ = reach;
        sum_ = 0;
        size_ = 0;
        met_by_[source] = source;
        contest_.cap(source, -1);
        // Cutting short and searching to the end each get a twentieth of the work, so that neither is judged by an old
        // yield. The better gets the rest.
        thorough_ = bounds_others() && 20 * cut_.spent >= whole_.spent &&
                    (20 * (whole_.spent + reach) < cut_.spent || whole_.beats(cut_));
        Yield& yield = thorough_ ? whole_ : cut_;
        const bool finished = rows_.lengths.empty() ? by_hops(source) : by_length(source);
        visited_ += static_cast<double>(size_);
        deepest_ = std::max(deepest_, level_ends_.size());
        if (!finished) {
            yield.record(1, static_cast<double>(size_));
            return -1;
        }
        const double found = score_of(static_cast<double>(size_ - 1), sum_);
        contest_.enter(found);
        yield.record(1 + (bounds_others() ? cap_others() : 0), 2 * static_cast<double>(size_));
        return found;
    }

    /// Whether scoring all nodes at once would cost less than the searches so far, on each of `threads`, and also less
    /// than those to come. It takes a pass for each 256 nodes, at the price of a single search for about every two
    /// levels. Lengths allow no such passes.
    bool over_budget(double threads) {
        const auto n = static_cast<double>(met_by_.size());
        const double budget = n * std::max(32.0, n * static_cast<double>(deepest_) / 512);
        if (!rows_.lengths.empty() || threads * visited_ <= budget) {
            return false;
        }
        const Yield& best = whole_.beats(cut_) ? whole_ : cut_;
        visited_ *= 0.9;  // so as to ask again later
        return contest_.count_open() * best.work > budget * best.settled;
    }

private:
    double term(double distance) const { return harmonic_ ? 1 / distance : distance; }
    double score_of(double reached, double sum) const {
        return harmonic_ || reached == 0 ? sum : reached * reached / sum;
    }
    bool bounds_others() const { return !directed_ && !harmonic_; }

    /// Whether to give up, if at most `close` more nodes lie at `near` and all others at `far` or beyond. The score is
    /// convex in the number reached, so its ends decide. A search that is half done goes on, for the bounds it gives.
    bool hopeless(double close, double near, double far) const {
        const auto found = static_cast<double>(size_ - 1);
        close = std::min(close, reach_ - found);
        const double with_close = sum_ + close * term(near);
        double ceiling = score_of(reach_, with_close + (reach_ - found - close) * term(far));
        if (directed_) {
            ceiling = std::max({ceiling, score_of(found, sum_), score_of(found + close, with_close)});
        }
        return ceiling < contest_.bar() && !thorough_ && !(bounds_others() && 2 * found > reach_);
    }

    bool by_hops(Node source) {
        Node* nodes = nodes_.data();
        Node* met_by = met_by_.data();
        nodes[size_++] = source;
        level_ends_.clear();
        for (std::size_t head = 0; head < size_;) {
            const std::size_t end = size_;
            level_ends_.push_back(end);
            const auto depth = static_cast<double>(level_ends_.size());
            const Offset back = directed_ || head == 0 ? 0 : 1;
            Offset ahead = 0;
            for (std::size_t i = head; i < end; ++i) {
                ahead += rows_.degree(nodes[i]) - back;
            }
            while (head < end) {
                if (hopeless(static_cast<double>(ahead), depth, depth + 1)) {
                    return false;
                }
                run_.check(steps_ += 65);
                std::size_t size = size_;
                for (const std::size_t stop = std::min(head + 64, end); head < stop; ++head) {
                    prefetch(rows_.targets.data() + rows_.begin(nodes[std::min(head + 8, end - 1)]));
                    ahead -= rows_.degree(nodes[head]) - back;
                    for (const Node w : rows_.neighbors(nodes[head])) {
                        nodes[size] = w;
                        size += static_cast<std::size_t>(std::exchange(met_by[w], source) != source);
                    }
                }
                sum_ += static_cast<double>(size - std::exchange(size_, size)) * term(depth);
            }
        }
        for (std::size_t depth = 0, i = 0; depth < level_ends_.size(); ++depth) {
            for (; i < level_ends_[depth]; ++i) {
                distances_[i] = static_cast<double>(depth);
            }
        }
        return true;
    }

    bool by_length(Node source) {
        heap_.clear();
        heap_.set(source, 0);
        tentative_[source] = 0;
        while (!heap_.empty()) {
            run_.check(steps_++);
            const auto [here, v] = heap_.pop();
            if (v != source) {
                if (hopeless(0, here, here)) {
                    return false;
                }
                sum_ += term(here);
            }
            distances_[size_] = here;
            nodes_[size_++] = v;
            for (Offset arc = rows_.begin(v); arc < rows_.end(v); ++arc) {
                const Node w = rows_.targets[arc];
                const double next = here + rows_.lengths[arc];
                if (std::exchange(met_by_[w], source) != source || next < tentative_[w]) {
                    tentative_[w] = next;
                    heap_.set(w, next);
                }
            }
        }
        return true;
    }

    /// Two nodes are at least as far apart as their distances from the source differ. Returns how many that rules out.
    double cap_others() {
        double nearer = 0;
        double ruled_out = 0;
        for (std::size_t i = 1; i < size_; nearer += distances_[i++]) {
            const double surplus = 2 * static_cast<double>(i) - static_cast<double>(size_);
            const double least = sum_ - 2 * nearer + surplus * distances_[i];
            ruled_out += contest_.cap(nodes_[i], score_of(reach_, std::max(least - 1e-9 * sum_, 0.0))) ? 1 : 0;
        }
        return ruled_out;
    }

    const Adjacency& rows_;
    bool directed_;
    bool harmonic_;
    ClosenessContest& contest_;
    Run& run_;
    /// The first size_ are the nodes reached and their distances, nearest first.
    Buffer<Node> nodes_;
    Buffer<double> distances_;
    Buffer<Node> met_by_;
    Buffer<double> tentative_;
    NodeHeap<> heap_;
    std::vector<std::size_t> level_ends_;
    std::size_t size_ = 0;
    std::size_t steps_ = 0;
    std::size_t deepest_ = 0;
    double visited_ = 0;
    double reach_ = 0;
    double sum_ = 0;
    Yield cut_, whole_;
    bool thorough_ = false;
};

}  // namespace detail

/// The first k of closeness (scaled by reach) or of harmonic_closeness; all nodes if there are fewer.
inline TopNodes top_closeness(const Graph& graph, std::size_t k, TopClosenessOptions options, Run& run) {
    const Graph walked = detail::path_graph(graph, {options.direction, options.exponent}, run);
    const Node n = graph.n_nodes();
    k = std::min<std::size_t>(k, n);
    if (k == 0) {
        return {};
    }
    const std::vector<Node> layout = detail::breadth_first_order(walked, run);
    const Graph laid_out = subgraph(walked, layout, run);
    const auto reach = detail::reach_bounds(laid_out, run);
    std::vector<Node> turns(n);  // the likeliest first, so that the bar rises early; equals in scattered order
    std::iota(turns.begin(), turns.end(), 0);
    const auto key = [&](Node v) {
        return static_cast<double>(detail::mix(v) >> 44U) * 0x1p-20 - laid_out.out().degree(v);
    };
    detail::sort_nodes(turns, key, run);
    detail::ClosenessContest contest(n, k);
    std::vector<double> scores(n, -1.0);
    std::atomic<bool> gave_up = false;
    const auto take_turns = [&](bool may_give_up) {
        detail::for_each_task(run, {.count = n, .work = 100}, [&] {
            return [&, search = detail::CutSearch(laid_out, options.harmonic, contest, run)](std::size_t turn) mutable {
                const Node v = turns[turn];
                if (!contest.open_to(v)) {
                    return;
                }
                if (may_give_up && (gave_up || search.over_budget(run.threads()))) {
                    gave_up = true;
                } else {
                    scores[layout[v]] = search.score(v, reach[v]) / std::max(n - 1.0, 1.0);
                }
            };
        });
    };
    take_turns(true);
    if (gave_up) {  // the leaders are still searched, so that their scores have the same bits either way
        const auto all = options.harmonic ? harmonic_closeness(laid_out, {}, run) : closeness(laid_out, {}, run);
        detail::for_each_index(run, n, [&](std::size_t v) { contest.cap(static_cast<Node>(v), all[v] * (n - 1.0)); });
        turns = rank(all, run).order;
        take_turns(false);
    }
    TopNodes top{rank(scores, run).order, {}};
    top.nodes.resize(k);
    for (const Node v : top.nodes) {
        top.values.push_back(scores[v]);
    }
    return top;
}

}  // namespace vitalrank
