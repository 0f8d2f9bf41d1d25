// Text as places in a dictionary.
#pragma once

#include <array>
#include <random>

#include "cell_text.hpp"
#include "vitalrank/core/random.hpp"
#include "vitalrank/core/simd.hpp"
#include "vitalrank/core/sorting.hpp"

namespace vitalrank::bindings::cells {

/// Distinct words in the order of their first appearance. A slot holds a word's first 16 bytes, so that finding a
/// short word costs one cache miss, which `prepare` starts early.
class Dictionary {
public:
    struct Key {
        std::array<std::uint64_t, 2> head{};
        std::uint64_t hash = 0;
        std::uint32_t size = 0;
        Node place = no_node;
    };

    Key prepare(Bytes rest, std::size_t size) const {
        Key key{.hash = seed_ + size, .size = static_cast<std::uint32_t>(size)};
        for (std::size_t at = 0; at < size; at += 8) {
            const std::uint64_t word = word_at(rest.subspan(at), std::min<std::size_t>(8, size - at));
            if (at < sizeof key.head) {
                key.head.at(at / 8) = word;
            }
            key.hash = detail::mix(key.hash ^ word);
        }
        detail::prefetch(&slots_[key.hash & (slots_.size() - 1)]);
        return key;
    }

    Node place_of(Key key, Bytes word) {
        std::size_t i = key.hash & (slots_.size() - 1);
        for (; slots_[i].place != no_node; i = (i + 1) & (slots_.size() - 1)) {
            const Key& slot = slots_[i];
            if (slot.hash == key.hash && slot.head == key.head && slot.size == key.size &&
                (key.size <= sizeof key.head ||
                 std::equal(word.begin(), word.end(), bytes.begin() + offsets[slot.place]))) {
                return slot.place;
            }
        }
        detail::require(offsets.size() < no_node, "a network holds at most ", no_node - 1, " nodes");
        key.place = static_cast<Node>(offsets.size() - 1);
        slots_[i] = key;
        bytes.insert(bytes.end(), word.begin(), word.end());
        offsets.push_back(static_cast<std::int64_t>(bytes.size()));
        if (2 * offsets.size() > slots_.size()) {
            grow();
        }
        return key.place;
    }

    std::vector<std::int64_t> offsets{0};
    std::vector<std::uint8_t> bytes;

private:
    void grow() {
        for (const Key& old : std::exchange(slots_, Buffer<Key>(2 * slots_.size()))) {
            if (old.place != no_node) {
                std::size_t i = old.hash & (slots_.size() - 1);
                while (slots_[i].place != no_node) {
                    i = (i + 1) & (slots_.size() - 1);
                }
                slots_[i] = old;
            }
        }
    }

    Buffer<Key> slots_ = Buffer<Key>(1024);
    std::uint64_t seed_ = detail::mix(std::random_device{}());  // so that no file can aim at collisions
};

/// Each cell's place among the distinct cells, and those as offsets and bytes.
inline auto number_texts(const std::vector<Piece>& pieces, Run& run) {
    Buffer<Node> places(first_rows(pieces).back());
    Dictionary dictionary;
    std::array<Dictionary::Key, 32> batch;
    std::size_t row = 0;
    for (const Piece& piece : pieces) {
        run.check();
        for (std::size_t first = 0; first < size_of(piece); first += batch.size()) {
            const std::size_t count = std::min(batch.size(), size_of(piece) - first);
            for (std::size_t i = 0; i < count; ++i) {
                const Bytes cell = cell_of(piece, first + i);
                batch.at(i) = dictionary.prepare(rest_from(piece, cell), cell.size());
            }
            for (std::size_t i = 0; i < count; ++i) {
                places[row++] = dictionary.place_of(batch.at(i), cell_of(piece, first + i));
            }
        }
    }
    return std::tuple(std::move(places), std::move(dictionary.offsets), std::move(dictionary.bytes));
}

/// A word to sort. Its first 16 bytes beyond the prefix that all words share settle most comparisons.
struct SortKey {
    std::array<std::uint64_t, 2> head;
    std::uint32_t size;
    Node word;
};

/// Each word's place among the distinct words in the order of their bytes, and those as offsets and bytes.
inline auto sort_texts(const std::vector<Piece>& pieces, Run& run) {
    Buffer<Bytes> words;
    words.reserve(first_rows(pieces).back());
    std::size_t shared = std::numeric_limits<std::size_t>::max();
    for (const Piece& piece : pieces) {
        for (std::size_t i = 0; i < size_of(piece); ++i) {
            words.push_back(cell_of(piece, i));
            const Bytes start = words.back().first(std::min(shared, words.back().size()));
            shared = static_cast<std::size_t>(std::ranges::mismatch(start, words[0]).in1 - start.begin());
        }
    }
    detail::require(words.size() < no_node, "a network holds at most ", no_node - 1, " nodes");
    Buffer<SortKey> keys(words.size());
    detail::for_each_index(run, words.size(), [&](std::size_t i) {
        const Bytes rest = words[i].subspan(shared);
        keys[i] = {{}, static_cast<std::uint32_t>(rest.size()), static_cast<Node>(i)};
        for (std::size_t at = 0; at < std::min<std::size_t>(16, rest.size()); ++at) {
            keys[i].head.at(at / 8) |= std::uint64_t{rest[at]} << (56 - 8 * (at % 8));
        }
    });
    const auto before = [&](const SortKey& a, const SortKey& b) {
        if (a.head[0] != b.head[0] || a.head[1] != b.head[1]) {
            return a.head[0] != b.head[0] ? a.head[0] < b.head[0] : a.head[1] < b.head[1];
        }
        return std::min(a.size, b.size) <= 16 ? a.size < b.size
                                              : std::ranges::lexicographical_compare(words[a.word], words[b.word]);
    };
    detail::merge_sort<SortKey>(keys, before, run);
    Buffer<Node> places(keys.size());
    std::vector<std::int64_t> offsets{0};
    std::vector<std::uint8_t> bytes;
    for (std::size_t i = 0; i < keys.size(); ++i) {
        run.check(i);
        detail::prefetch(&words[keys[std::min(i + 32, keys.size() - 1)].word]);
        detail::prefetch(words[keys[std::min(i + 16, keys.size() - 1)].word].data());
        if (i == 0 || before(keys[i - 1], keys[i])) {
            bytes.insert(bytes.end(), words[keys[i].word].begin(), words[keys[i].word].end());
            offsets.push_back(static_cast<std::int64_t>(bytes.size()));
        }
        places[keys[i].word] = static_cast<Node>(offsets.size() - 2);
    }
    return std::tuple(std::move(places), std::move(offsets), std::move(bytes));
}

/// table[places[i]] for each i.
inline Buffer<Node> gather(std::span<const Node> table, std::span<const Node> places, Run& run) {
    Buffer<Node> found(places.size());
    detail::for_each_range(run, places.size(), [&](std::size_t first, std::size_t last) {
        detail::require(std::ranges::max(places.subspan(first, last - first)) < table.size(),
                        "a place is beyond the table");
        for (std::size_t i = first; i < last; ++i) {
            found[i] = table[places[i]];
        }
    });
    return found;
}

}  // namespace vitalrank::bindings::cells
