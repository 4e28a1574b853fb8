#include "scene/document.h"

#include <algorithm>
#include <string_view>

#include "scene/scene_limits.h"
#include "scene/text.h"

namespace fixed9::scene {
namespace {

// Some malformed input breaks what toml++ 3.3 asserts, and with NDEBUG it assumes those conditions instead.
struct ParserGaveUp {};
constexpr void require(bool condition) {
    if (!condition) throw ParserGaveUp{};
}

}  // namespace
}  // namespace fixed9::scene

#undef NDEBUG
#define TOML_ASSERT(condition) ::fixed9::scene::require(static_cast<bool>(condition))
#define TOML_ENABLE_FORMATTERS 0
#include <toml++/toml.h>

namespace fixed9::scene {
namespace {

bool isWordCharacter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') || c == '_' || c == '-';
}

// Where the string or comment that starts at `start` ends.
size_t endOfText(std::string_view text, size_t start) {
    const char mark = text[start];
    if (mark == '#') return std::min(text.find('\n', start), text.size());
    const std::string triple(3, mark);
    const bool multiline = text.substr(start, 3) == triple;
    for (size_t i = start + (multiline ? 3 : 1); i < text.size(); ++i) {
        if (mark == '"' && text[i] == '\\') {
            ++i;
        } else if (multiline && text.substr(i, 3) == triple) {
            return std::min({text.find_first_not_of(mark, i), i + 5, text.size()});
        } else if (!multiline && (text[i] == mark || text[i] == '\n')) {
            return text[i] == mark ? i + 1 : i;
        }
    }
    return text.size();
}

int lineAt(std::string_view text, size_t offset) {
    return 1 + int(std::count(text.begin(), text.begin() + offset, '\n'));
}

// Makes TRUE and FALSE lower case, and refuses what the parser cannot take: it recurses as deep as the text
// nests, and searches a list of the tables that it has made for each new one.
void prepare(std::string& text) {
    int brackets = 0;
    int dots = 0;
    size_t listedTables = 0;
    size_t values = 0;
    for (size_t i = 0; i < text.size();) {
        const char c = text[i];
        size_t next = i + 1;
        if (c == '#' || c == '"' || c == '\'') {
            next = endOfText(text, i);
        } else if (isWordCharacter(c)) {
            while (next < text.size() && isWordCharacter(text[next])) ++next;
            const std::string word = lowerCase(std::string_view(text).substr(i, next - i));
            if (word == "true" || word == "false") text.replace(i, word.size(), word);
        } else if (c == '.') {
            ++dots;
        } else if (uint8_t(c) >= 0x80) {
            throw Mistake(lineAt(text, i),
                          "only ASCII may stand outside strings and comments; look for a curly quote, a long "
                          "dash or a no-break space");
        } else if (c != ' ' && c != '\t') {
            const bool endsKey = c == '=' || (c == ']' && dots > 1);
            if (c == ',' || c == '=' || c == '[') ++values;
            if (endsKey) listedTables += dots;
            if (c == '[' || c == '{') ++brackets;
            if (c == ']' || c == '}') brackets = std::max(brackets - 1, 0);
            dots = 0;
        }
        if (brackets + dots > kMaxNesting)
            throw Mistake(lineAt(text, i), "nested deeper than the limit of " + std::to_string(kMaxNesting));
        if (values > kMaxValues)
            throw Mistake(lineAt(text, i), "more values than the limit of " + std::to_string(kMaxValues));
        if (listedTables > kMaxDottedKeys)
            throw Mistake(lineAt(text, i),
                          "more dotted keys than the limit of " + std::to_string(kMaxDottedKeys));
        i = next;
    }
}

// Line ends as Unix has them. Old Macs end lines with CR alone, and DOS ends a file with Ctrl-Z.
std::string withPlainLineEnds(std::string_view text) {
    if (text.ends_with('\x1A')) text.remove_suffix(1);
    std::string out;
    for (size_t i = 0; i < text.size(); ++i) {
        if (text[i] != '\r') {
            out += text[i];
        } else if (const size_t next = text.find_first_not_of('\r', i);
                   next != std::string_view::npos && text[next] == '\n') {
            i = next - 1;
        } else {
            const size_t count = std::min(next, text.size()) - i;
            out.append(count, '\n');
            i += count - 1;
        }
    }
    return out;
}

// The parser's complaint, or a plainer one for the usual slips.
std::string explainSyntax(std::string_view description, std::string_view line) {
    const auto says = [&](std::string_view words) {
        return description.find(words) != std::string_view::npos;
    };
    if (says("escape sequence") || says("unicode scalar"))
        return "a backslash in double quotes starts an escape; write a path with / or in 'single quotes'";

    const size_t equals = line.find('=');
    const std::string_view value = equals == std::string_view::npos ? "" : trimmed(line.substr(equals + 1));
    const std::string_view word = trimmed(value.substr(0, value.find('#', 1)));
    const bool isName = !word.empty() && (word[0] == '#' || (isWordCharacter(word[0]) && word[0] > '9'));
    if (isName && !says("redefine") && !word.starts_with("true") && !word.starts_with("false"))
        return "text needs quotes: write " + cite(word);

    std::string cause = cite(description);  // it may hold any character of the file
    cause = cause.substr(1, cause.rfind('"') - 1);
    if (cause.starts_with("Error while parsing ")) cause.replace(0, 20, "wrong ");
    return cause;
}

// A failed assertion has no position, so look for the shortest start of the text that fails it.
int lineThatStopsParser(std::string_view text) {
    size_t passes = 0, fails = text.size();
    while (fails - passes > 1) {
        const size_t middle = (passes + fails) / 2;
        const size_t lineEnd = std::min(text.find('\n', middle - 1), text.size() - 1);
        try {
            static_cast<void>(toml::parse(text.substr(0, lineEnd + 1)));
        } catch (const ParserGaveUp&) {
            fails = middle;
            continue;
        } catch (const toml::parse_error&) {  // we have cut through a value
        }
        passes = middle;
    }
    return lineAt(text, passes);
}

Node convert(const toml::node& source, const std::string& key) {
    Node node;
    node.key = key;
    node.line = int(source.source().begin.line);
    if (const auto* table = source.as_table()) {
        for (const auto& [name, value] : *table)
            node.children.push_back(convert(value, std::string(name.str())));
        std::stable_sort(node.children.begin(), node.children.end(),
                         [](const Node& a, const Node& b) { return a.line < b.line; });
    } else if (const auto* array = source.as_array()) {
        node.kind = Node::Kind::Array;
        const std::string shortKey = key.substr(0, 40);
        node.children.reserve(array->size());
        for (const toml::node& item : *array) node.children.push_back(convert(item, shortKey));
    } else if (const auto* string = source.as_string()) {
        node.kind = Node::Kind::String;
        node.text = string->get();
    } else if (const auto* integer = source.as_integer()) {
        node.kind = Node::Kind::Integer;
        node.number = double(integer->get());
        node.isHex = integer->flags() == toml::value_flags::format_as_hexadecimal;
    } else if (const auto* real = source.as_floating_point()) {
        node.kind = Node::Kind::Float;
        node.number = real->get();
    } else if (const auto* boolean = source.as_boolean()) {
        node.kind = Node::Kind::Bool;
        node.number = boolean->get() ? 1 : 0;
    } else {
        node.fail("a scene has no dates or times");
    }
    return node;
}

}  // namespace

void Node::fail(const std::string& cause) const {
    const bool plain = key.size() <= 40 && std::all_of(key.begin(), key.end(), isWordCharacter);
    throw Mistake(line, (plain ? key : cite(key)) + ": " + cause);
}

Node parseDocument(std::string text) {
    text = withPlainLineEnds(text);
    prepare(text);
    try {
        return convert(toml::parse(text), "scene");
    } catch (const toml::parse_error& error) {
        const std::vector<std::string_view> lines = split(text, '\n');
        const size_t line = std::clamp<size_t>(error.source().begin.line, 1, lines.size());
        throw Mistake(int(line), explainSyntax(error.description(), lines[line - 1]));
    } catch (const ParserGaveUp&) {
        throw Mistake(lineThatStopsParser(text), "this is not valid TOML");
    }
}

}  // namespace fixed9::scene
