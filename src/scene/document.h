// TOML as a plain tree, which keeps the parser's headers in one file.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "scene/error.h"

namespace fixed9::scene {

// An Error that knows its line, but not yet its file.
class Mistake : public Error {
public:
    Mistake(int line, const std::string& cause) : Error(cause), line_(line) {}
    [[nodiscard]] int line() const { return line_; }

private:
    int line_;
};

struct Node {
    enum class Kind : uint8_t { Table, Array, String, Integer, Float, Bool };

    Kind kind = Kind::Table;
    bool isHex = false;
    int line = 0;
    std::string key;  // an array's items have the array's
    std::string text;
    double number = 0;           // Integer, Float and Bool
    std::vector<Node> children;  // in the file's order

    [[nodiscard]] bool is(Kind other) const { return kind == other; }
    [[nodiscard]] bool isNumber() const { return is(Kind::Integer) || is(Kind::Float); }

    // Throws a Mistake that names the key.
    [[noreturn]] void fail(const std::string& cause) const;
};

// Takes UTF-8. Throws Mistake.
Node parseDocument(std::string text);

}  // namespace fixed9::scene
