#include "scene/text.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cstdio>
#include <numeric>

namespace fixed9::scene {
namespace {

constexpr char32_t kReplacement = 0xFFFD;

bool isContinuation(char byte) { return (uint8_t(byte) & 0xC0) == 0x80; }
bool isControl(char byte) { return uint8_t(byte) < 0x20 || byte == 0x7F; }
bool isSurrogate(char32_t code) { return code >= 0xD800 && code <= 0xDFFF; }

void appendUtf8(std::string& out, char32_t code) {
    if (code > 0x10FFFF || isSurrogate(code)) code = kReplacement;
    const int tail = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    constexpr std::array<char32_t, 4> kLead{0, 0xC0, 0xE0, 0xF0};
    out += char(kLead[tail] | code >> (6 * tail));
    for (int i = tail - 1; i >= 0; --i) out += char(0x80 | (code >> (6 * i) & 0x3F));
}

bool isUtf8(std::string_view bytes) {
    constexpr std::array<char32_t, 4> kSmallest{0, 0x80, 0x800, 0x10000};
    for (size_t i = 0; i < bytes.size();) {
        const auto lead = uint8_t(bytes[i++]);
        if (lead < 0x80) continue;
        if (lead < 0xC0 || lead > 0xF4) return false;
        const int tail = lead < 0xE0 ? 1 : lead < 0xF0 ? 2 : 3;
        char32_t code = lead & (0x3F >> tail);
        for (int n = 0; n < tail; ++n, ++i) {
            if (i == bytes.size() || !isContinuation(bytes[i])) return false;
            code = code << 6 | (bytes[i] & 0x3F);
        }
        if (code < kSmallest[tail] || code > 0x10FFFF || isSurrogate(code)) return false;
    }
    return true;
}

// UTF-16 or UTF-32, by the bytes in a unit.
std::string decodeWide(std::string_view bytes, size_t width, bool bigEndian) {
    const auto unitAt = [&](size_t offset) {
        char32_t unit = 0;
        for (size_t i = 0; i < width; ++i)
            unit = unit << 8 | uint8_t(bytes[offset + (bigEndian ? i : width - 1 - i)]);
        return unit;
    };
    std::string out;
    for (size_t i = 0; i + width <= bytes.size(); i += width) {
        char32_t code = unitAt(i);
        if (code >> 10 == 0x36 && i + 2 * width <= bytes.size() && unitAt(i + width) >> 10 == 0x37) {
            i += width;
            code = 0x10000 + ((code & 0x3FF) << 10 | (unitAt(i) & 0x3FF));
        }
        appendUtf8(out, code);
    }
    return out;
}

// Swapping two neighbours counts as one edit.
size_t editDistance(std::string_view a, std::string_view b) {
    std::vector<size_t> older(b.size() + 1), old(b.size() + 1), row(b.size() + 1);
    std::iota(row.begin(), row.end(), size_t{0});
    for (size_t i = 1; i <= a.size(); ++i) {
        older.swap(old);
        old.swap(row);
        row[0] = i;
        for (size_t j = 1; j <= b.size(); ++j) {
            row[j] = std::min({old[j] + 1, row[j - 1] + 1, old[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                row[j] = std::min(row[j], older[j - 2] + 1);
        }
    }
    return row.back();
}

}  // namespace

std::string asUtf8(std::string_view bytes) {
    if (isUtf8(bytes)) return std::string(bytes);
    // Windows-1252 differs from Latin-1 in these 32 codes only.
    constexpr std::u16string_view kFrom0x80 = u"€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ";
    static_assert(kFrom0x80.size() == 32);
    std::string out;
    for (const char byte : bytes) {
        const auto code = uint8_t(byte);
        appendUtf8(out, code >= 0x80 && code < 0xA0 ? kFrom0x80[code - 0x80] : code);
    }
    return out;
}

bool hasByteOrderMark(std::string_view bytes) {
    return bytes.starts_with("\xEF\xBB\xBF") || bytes.starts_with("\xFF\xFE") ||
           bytes.starts_with("\xFE\xFF");
}

std::string decodeText(std::string_view bytes) {
    using namespace std::string_view_literals;
    constexpr std::string_view kMark = "\xEF\xBB\xBF";
    // Without a mark, zero bytes give a wide encoding away: the first character of a scene is ASCII.
    const auto isZero = [&](size_t i) { return i < bytes.size() && bytes[i] == 0; };
    std::string text;
    if (isZero(2) && isZero(3)) {
        text = decodeWide(bytes, 4, false);
    } else if (isZero(0) && isZero(1)) {
        text = decodeWide(bytes, 4, true);
    } else if (bytes.starts_with("\xFF\xFE"sv) || isZero(1)) {
        text = decodeWide(bytes, 2, false);
    } else if (bytes.starts_with("\xFE\xFF"sv) || isZero(0)) {
        text = decodeWide(bytes, 2, true);
    } else {
        text = asUtf8(bytes.substr(bytes.starts_with(kMark) ? kMark.size() : 0));
    }
    return text.starts_with(kMark) ? text.substr(kMark.size()) : text;
}

std::string lowerCase(std::string_view text) {
    std::string out(text);
    for (char& c : out)
        if (c >= 'A' && c <= 'Z') c = char(c - 'A' + 'a');
    return out;
}

std::string_view trimmed(std::string_view text) {
    constexpr std::string_view kSpace = " \t\r\n";
    const size_t first = text.find_first_not_of(kSpace);
    if (first == std::string_view::npos) return {};
    return text.substr(first, text.find_last_not_of(kSpace) - first + 1);
}

std::vector<std::string_view> split(std::string_view text, char separator) {
    std::vector<std::string_view> pieces;
    for (size_t end = 0; (end = text.find(separator)) != std::string_view::npos; text.remove_prefix(end + 1))
        pieces.push_back(text.substr(0, end));
    pieces.push_back(text);
    return pieces;
}

std::string joined(const std::vector<std::string>& items, std::string_view separator) {
    std::string out;
    for (const std::string& item : items) {
        if (&item != &items.front()) out += separator;
        out += item;
    }
    return out;
}

std::string printable(std::string_view text) {
    std::string line = asUtf8(text);
    std::replace_if(line.begin(), line.end(), isControl, ' ');
    return line;
}

std::string quote(std::string_view text) {
    std::string out = "\"";
    for (const char c : asUtf8(text)) {
        if (isControl(c)) {
            out += "\\u" + formatHex(uint8_t(c)).substr(6);
            continue;
        }
        if (c == '"' || c == '\\') out += '\\';
        out += c;
    }
    return out + '"';
}

std::string cite(std::string_view text) {
    size_t length = 200;
    if (text.size() <= length) return quote(text);
    while (length > 0 && isContinuation(text[length])) --length;
    return quote(text.substr(0, length)) + "...";
}

std::string formatFloat(float value) {
    std::array<char, 32> buffer{};
    // TOML would read "-0", and digits beyond 64 bits, as integers.
    const bool large = value >= 1e9F || value <= -1e9F;
    char* end = large ? std::to_chars(buffer.begin(), buffer.end(), value, std::chars_format::scientific).ptr
                      : std::to_chars(buffer.begin(), buffer.end(), value, std::chars_format::general).ptr;
    const std::string text(buffer.begin(), end);
    return text == "-0" ? "-0.0" : text;
}

std::string formatHex(uint32_t value) {
    std::array<char, 11> buffer{};
    std::snprintf(buffer.data(), buffer.size(), "0x%08x", value);
    return buffer.data();
}

std::string suggestion(std::string_view wrong, const std::vector<std::string>& names) {
    std::string typed = lowerCase(wrong.substr(0, 64));
    if (typed.starts_with("d3d")) typed.erase(0, typed.find('_') + 1);

    const std::string* best = nullptr;
    size_t fewest = std::max<size_t>(1, typed.size() / 3) + 1;
    for (const std::string& name : names) {
        const size_t edits = editDistance(typed, lowerCase(name));
        if (edits >= fewest) continue;
        fewest = edits;
        best = &name;
    }
    for (const std::string& name : names)
        if (!best && typed.size() >= 3 && lowerCase(name).starts_with(typed)) best = &name;

    if (best) return "; did you mean " + *best + "?";
    return names.empty() || names.size() > 26 ? "" : "; the choices are " + joined(names, ", ");
}

}  // namespace fixed9::scene
