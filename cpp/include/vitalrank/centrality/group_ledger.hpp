// What a group scores, what each member's leaving would change, and what one newcomer would. With these, one look at
// a candidate gives its swap for every member (Whitaker 1983).
#pragma once

#include <vector>

#include "vitalrank/core/types.hpp"

namespace vitalrank {

enum class GroupMeasure : std::uint8_t { closeness, harmonic_closeness, betweenness, degree };

namespace detail {

/// Over the nodes outside a group: how many it reaches, and the sum of their distances or inverse distances. For
/// betweenness, `sum` is the share of all pairs whose path it meets.
struct GroupSums {
    double reached = 0;
    double sum = 0;

    GroupSums operator+(GroupSums other) const { return {reached + other.reached, sum + other.sum}; }
    GroupSums operator-(GroupSums other) const { return {reached - other.reached, sum - other.sum}; }
    GroupSums operator*(double factor) const { return {reached * factor, sum * factor}; }
    GroupSums& operator+=(GroupSums other) { return *this = *this + other; }
    GroupSums& operator-=(GroupSums other) { return *this = *this - other; }
};

struct GroupScale {
    GroupMeasure measure;
    double n;
    /// A sum of distances that is no greater is 0 but for rounding.
    double no_distance = 0;

    double value(GroupSums sums, std::size_t members) const {
        const double others = n - static_cast<double>(members);
        if (others < (measure == GroupMeasure::betweenness ? 2 : 1)) {
            return 0;
        }
        switch (measure) {
            case GroupMeasure::closeness:
                return sums.sum > no_distance ? sums.reached / others * sums.reached / sums.sum : 0;
            case GroupMeasure::betweenness:
                return sums.sum * (n / others) * ((n - 1) / (others - 1));
            default:
                return sums.sum / others;
        }
    }

    /// What a newcomer's `change` is worth, in a unit in which that falls as the group grows. Closeness is taken to
    /// first order, which is exact where all nodes are in reach.
    double gain(GroupSums sums, GroupSums change) const {
        if (measure != GroupMeasure::closeness) {
            return change.sum;
        }
        const GroupSums base = sums.reached > 0 ? sums : sums + change;
        return 2 * base.sum / std::max(base.reached, 1.0) * (change.reached + 1) - change.sum;
    }

    /// The part of a gain, in the same unit, that any newcomer brings by leaving fewer nodes outside.
    double common_gain(GroupSums sums, std::size_t members) const {
        const double each = sums.sum / std::max(n - static_cast<double>(members), 1.0);
        if (measure == GroupMeasure::closeness) {
            return each - 2 * sums.sum / std::max(sums.reached, 1.0);
        }
        return measure == GroupMeasure::betweenness ? 2 * each : each;
    }
};

struct GroupLedger {
    explicit GroupLedger(Node n) : leaving(n), overlap(n), is_member(n, 0) {}

    void enrol(Node v) {
        members.push_back(v);
        is_member[v] = 1;
    }

    void dismiss(Node v) {
        std::erase(members, v);
        is_member[v] = 0;
        leaving[v] = {};
    }

    void clear_overlaps() {
        for (const Node v : members) {
            overlap[v] = {};
        }
        work += static_cast<double>(members.size());
    }

    GroupSums total;
    /// For each member, the change if it leaves, and how that differs once the last candidate looked at has joined.
    std::vector<GroupSums> leaving, overlap;
    std::vector<Node> members;
    std::vector<std::uint8_t> is_member;
    /// Roughly the steps taken so far.
    double work = 0;
};

}  // namespace detail
}  // namespace vitalrank
