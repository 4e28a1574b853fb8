// Runs other people's file readers in a child process, where a crash, an endless loop or a huge allocation
// costs us an Error and nothing else.
#pragma once

#include <cstring>
#include <functional>
#include <string>
#include <string_view>
#include <type_traits>

#include "scene/error.h"

namespace fixed9::scene {

// Returns what `job` returns. The time allowed grows with `inputBytes`. Errors name `file`.
std::string runIsolated(const std::string& file, size_t inputBytes, const std::function<std::string()>& job);

// Plain values as bytes, for the way back from the child.
class Packer {
public:
    template <class Value>
    void value(const Value& item) {
        static_assert(std::is_trivially_copyable_v<Value>);
        bytes.append(reinterpret_cast<const char*>(&item), sizeof item);
    }

    template <class List>
    void list(const List& items) {
        value(items.size());
        bytes.append(reinterpret_cast<const char*>(items.data()), items.size() * sizeof items[0]);
    }

    std::string bytes;
};

class Unpacker {
public:
    explicit Unpacker(std::string_view bytes) : rest_(bytes) {}

    template <class Value>
    void value(Value& item) {
        std::memcpy(static_cast<void*>(&item), take(1, sizeof item).data(), sizeof item);
    }

    template <class List>
    void list(List& items) {
        size_t count = 0;
        value(count);
        const std::string_view bytes = take(count, sizeof items[0]);
        items.resize(count);
        if (count > 0) std::memcpy(static_cast<void*>(items.data()), bytes.data(), bytes.size());
    }

private:
    std::string_view take(size_t count, size_t size) {
        if (count > rest_.size() / size) throw Error("a file reader gave a damaged answer");
        const std::string_view taken = rest_.substr(0, count * size);
        rest_.remove_prefix(taken.size());
        return taken;
    }

    std::string_view rest_;
};

}  // namespace fixed9::scene
