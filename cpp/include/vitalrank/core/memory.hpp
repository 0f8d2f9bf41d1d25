// Storage: scratch buffers on huge pages, shared read-only arrays, and the check that a job fits.
#pragma once

#include <algorithm>
#include <fstream>
#include <iomanip>
#include <memory>
#include <new>
#include <utility>
#include <vector>

#include "vitalrank/core/types.hpp"

#if __has_include(<sys/mman.h>)
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>
#endif

namespace vitalrank {
namespace detail {

/// Aligns to cache lines, maps large blocks on huge pages (random reads then rarely miss the TLB) and leaves
/// new elements uninitialised.
template <class T>
struct BufferAllocator {
    using value_type = T;

    BufferAllocator() = default;
    template <class U>
    BufferAllocator(const BufferAllocator<U>& /*other*/) {}

    T* allocate(std::size_t count) {
        const std::size_t bytes = count * sizeof(T);
#ifdef MADV_HUGEPAGE
        if (bytes >= huge_page) {
            void* block = mmap(nullptr, mapped(bytes), PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
            if (block == MAP_FAILED) {
                throw std::bad_alloc();
            }
            madvise(block, mapped(bytes), MADV_HUGEPAGE);
            return static_cast<T*>(block);
        }
#endif
        return static_cast<T*>(::operator new(bytes, cache_line));
    }

    void deallocate(T* block, [[maybe_unused]] std::size_t count) noexcept {
#ifdef MADV_HUGEPAGE
        if (count * sizeof(T) >= huge_page) {
            munmap(block, mapped(count * sizeof(T)));
            return;
        }
#endif
        ::operator delete(block, cache_line);
    }

    template <class U>
    void construct(U* place) {
        ::new (static_cast<void*>(place)) U;
    }

    friend bool operator==(const BufferAllocator& /*a*/, const BufferAllocator& /*b*/) { return true; }

private:
    static constexpr std::size_t huge_page = std::size_t{1} << 21;
    static constexpr std::align_val_t cache_line{64};
    static std::size_t mapped(std::size_t bytes) { return ceil_div(bytes, huge_page) * huge_page; }
};

/// A vector for large working arrays. Buffer<T>(n) is NOT zeroed; Buffer<T>(n, 0) is.
template <class T>
using Buffer = std::vector<T, BufferAllocator<T>>;

/// The most memory this process could get, in bytes: the machine's, or a lower limit of its container or its own.
inline double memory_limit() {
    double limit = infinity;
#if __has_include(<sys/mman.h>)
    limit = static_cast<double>(sysconf(_SC_PHYS_PAGES)) * static_cast<double>(sysconf(_SC_PAGESIZE));
    for (const auto resource : {RLIMIT_AS, RLIMIT_DATA}) {
        if (rlimit space{}; getrlimit(resource, &space) == 0 && space.rlim_cur != RLIM_INFINITY) {
            limit = std::min(limit, static_cast<double>(space.rlim_cur));
        }
    }
    if (double container = 0; std::ifstream("/sys/fs/cgroup/memory.max") >> container) {
        limit = std::min(limit, container);
    }
#endif
    return limit;
}

/// Throws TooLargeError if `job` needs more bytes than there are. `cure` names the scalable alternative.
inline void require_memory(double bytes, const std::string& job, const std::string& cure) {
    if (bytes < 1e8) {
        return;
    }
    if (const double limit = memory_limit(); bytes > 0.8 * limit) {
        throw TooLargeError(message(std::setprecision(3), job, " needs about ", bytes / 1e9,
                                    " GB of memory, and this process can have ", limit / 1e9, " GB; ", cure));
    }
}

}  // namespace detail

/// A read-only array that shares its storage, so a copy costs nothing. It takes over a vector, or views
/// memory (a mapped file, say) that `owner` keeps alive.
template <class T>
class Array {
public:
    Array() = default;
    Array(std::span<const T> view, std::shared_ptr<const void> owner) : view_(view), owner_(std::move(owner)) {}

    template <class Allocator>
    Array(std::vector<T, Allocator>&& values) {
        auto held = std::make_shared<const std::vector<T, Allocator>>(std::move(values));
        view_ = *held;
        owner_ = std::move(held);
    }

    const T& operator[](std::size_t i) const { return view_[i]; }
    const T* data() const { return view_.data(); }
    const T* begin() const { return data(); }
    const T* end() const { return data() + size(); }
    std::size_t size() const { return view_.size(); }
    bool empty() const { return view_.empty(); }

private:
    std::span<const T> view_;
    std::shared_ptr<const void> owner_;
};

}  // namespace vitalrank
