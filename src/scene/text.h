// Small jobs on UTF-8 text.
#pragma once

#include <charconv>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace fixed9::scene {

// A text file's bytes as UTF-8. They may be UTF-8, UTF-16 or UTF-32, with or without a mark, or Windows-1252.
std::string decodeText(std::string_view bytes);

bool hasByteOrderMark(std::string_view bytes);

// `bytes` if they are UTF-8, or else what they say in Windows-1252.
std::string asUtf8(std::string_view bytes);

std::string lowerCase(std::string_view text);  // of ASCII letters
std::string_view trimmed(std::string_view text);
std::vector<std::string_view> split(std::string_view text, char separator);
std::string joined(const std::vector<std::string>& items, std::string_view separator);

// As UTF-8, with spaces for control characters.
std::string printable(std::string_view text);

// A string literal that is valid in both TOML and JSON, and safe to print on a terminal.
std::string quote(std::string_view text);

// The same for a message, where a long text is cut short.
std::string cite(std::string_view text);

// False unless all of `text` is a number.
template <class Number, class... Base>
bool parseNumber(std::string_view text, Number& value, Base... base) {
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value, base...);
    return error == std::errc{} && end == text.data() + text.size();
}

// The shortest text that reads back as `value`.
std::string formatFloat(float value);
std::string formatHex(uint32_t value);  // 0x00bfbfbf

// The end of a message about a wrong name: the likeliest of `names`, or else all of them if they are few.
std::string suggestion(std::string_view wrong, const std::vector<std::string>& names);

}  // namespace fixed9::scene
