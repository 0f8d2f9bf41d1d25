// How well a ranking finds a set of nodes, and whether its top favours an age. Rounding noise counts as a tie.
#pragma once

#include "vitalrank/evaluate/correlation.hpp"

namespace vitalrank {
namespace evaluate {

/// Scores, higher being better, and for each whether it is one of those sought.
struct Retrieval {
    std::span<const double> scores = {};
    std::span<const std::uint8_t> positive = {};
};

}  // namespace evaluate

namespace detail {

inline double count_positives(evaluate::Retrieval list) {
    require(list.scores.size() == list.positive.size(), "there are ", list.scores.size(), " scores but ",
            list.positive.size(), " marks");
    const auto count = std::ranges::count_if(list.positive, [](std::uint8_t mark) { return mark != 0; });
    require(count > 0, "there are no positives to find; name at least one");
    return static_cast<double>(count);
}

/// Calls visit(score, positives, negatives) for each group of tied scores, from the best down, until it returns false.
template <class Visit>
void for_each_tie(evaluate::Retrieval list, Run& run, const Visit& visit) {
    const Ranking ranking = rank(list.scores, run);
    for (std::size_t first = 0, last = 0; first < list.scores.size(); first = last) {
        double found = 0;
        for (; last < list.scores.size() && ranking.ranks[ranking.order[last]] == first + 1; ++last) {
            run.check(last);
            found += list.positive[ranking.order[last]] != 0 ? 1 : 0;
        }
        if (!visit(list.scores[ranking.order[first]], found, static_cast<double>(last - first) - found)) {
            return;
        }
    }
}

}  // namespace detail

namespace evaluate {

/// The chance that a positive outscores a negative, a tie counting half.
inline double auc(Retrieval list, Run& run) {
    const double positives = detail::count_positives(list);
    const double negatives = static_cast<double>(list.scores.size()) - positives;
    detail::require(negatives > 0, "everything scored is a positive; the AUC needs at least one that is not");
    double above = 0;
    double wins = 0;
    detail::for_each_tie(list, run, [&](double /*score*/, double found, double missed) {
        wins += missed * (above + found / 2);
        above += found;
        return true;
    });
    return wins / (positives * negatives);
}

/// Threshold average precision (Carroll et al. 2010), averaged over the lists. The threshold is the highest score at
/// which half of the lists have k false positives. Tied scores are retrieved together.
inline double tap_k(std::span<const Retrieval> lists, std::size_t k, Run& run) {
    detail::require(k >= 1 && !lists.empty(), "TAP-k needs a k of at least 1, and at least one ranking");
    std::vector<double> cutoffs;
    for (const Retrieval& list : lists) {
        detail::count_positives(list);
        double errors = 0;
        cutoffs.push_back(-infinity);
        detail::for_each_tie(list, run, [&](double score, double /*found*/, double missed) {
            errors += missed;
            cutoffs.back() = errors < static_cast<double>(k) ? -infinity : score;
            return errors < static_cast<double>(k);
        });
    }
    std::ranges::sort(cutoffs);
    const double threshold = cutoffs[cutoffs.size() / 2];
    double total = 0;
    for (const Retrieval& list : lists) {
        double hits = 0;
        double retrieved = 0;
        double precisions = 0;
        detail::for_each_tie(list, run, [&](double score, double found, double missed) {
            if (score < threshold && !tied(score, threshold)) {
                return false;
            }
            hits += found;
            retrieved += found + missed;
            precisions += found * hits / retrieved;
            return true;
        });
        total += (precisions + hits / std::max(retrieved, 1.0)) / (detail::count_positives(list) + 1);
    }
    return total / static_cast<double>(lists.size());
}

struct AgeBiasOptions {
    /// The share of the nodes that make the top.
    double top = 0.01;
    std::size_t groups = 40;
};

struct AgeBias {
    /// The top's mean place by age, from 0 (the youngest) to 1 (the oldest). Without bias it is 1/2.
    double age = 0.5;
    /// How unevenly the top falls on equal groups by age, over what chance would give (Mariani et al. 2016).
    double imbalance = 0;
};

/// `ages` is anything that rises with age. Nodes that tie at the edge of the top share the places left.
inline AgeBias age_bias(std::span<const double> scores, std::span<const double> ages, AgeBiasOptions options,
                        Run& run) {
    detail::require_paired(scores, ages);
    detail::require(options.top > 0 && options.top < 1, "top must be a share above 0 and below 1, not ", options.top);
    detail::require(options.groups >= 2, "groups must be at least 2, not ", options.groups);
    const auto n = static_cast<double>(scores.size());
    const double top = std::clamp(std::round(options.top * n), 1.0, n - 1);
    const Ranking ranking = rank(scores, run);
    const auto ties = detail::tie_sizes(ranking);
    const auto places = detail::mean_ranks(ages, run);
    std::vector<double> sizes(std::min(options.groups, scores.size()));
    std::vector<double> found(sizes.size());
    AgeBias bias{.age = 0};
    for (std::size_t v = 0; v < scores.size(); ++v) {
        const double share = std::clamp((top - (ranking.ranks[v] - 1)) / ties[ranking.ranks[v]], 0.0, 1.0);
        const double youth = (places[v] - 0.5) / n;
        const auto group = static_cast<std::size_t>(youth * static_cast<double>(sizes.size()));
        bias.age += share * (1 - youth) / top;
        found[group] += share;
        ++sizes[group];
    }
    double misfit = 0;
    double freedom = -1;
    for (std::size_t group = 0; group < sizes.size(); ++group) {
        if (const double expected = top * sizes[group] / n; expected > 0) {
            misfit += (found[group] - expected) * (found[group] - expected) / expected;
            ++freedom;
        }
    }
    bias.imbalance = freedom > 0 ? std::sqrt(misfit / freedom * (n - 1) / (n - top)) : 0.0;
    return bias;
}

}  // namespace evaluate
}  // namespace vitalrank
