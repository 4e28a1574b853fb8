// A scene reads the same however an editor has saved it.
#include "scene/scene_support.h"

namespace fixed9::scene::test {
namespace {

#define FIXED9_TIDY_SCENE                                                                         \
    "# Café\n[states]\nSPECULARENABLE = true\nEMISSIVEMATERIALSOURCE = 'COLOR1'\nFOGEND = 8.0\n" \
    "[[light]]\ntype = 'point'\nrange = 5.0\n[[object]]\nname = 'é€'\nmesh = 'torus'\ntessellation = 8\n"

constexpr std::u16string_view kTidy = u"" FIXED9_TIDY_SCENE;
const char* const kTidyUtf8 = FIXED9_TIDY_SCENE;

std::string meaningOf(const std::string& bytes) { return formatScene(parse(bytes), "."); }

std::string replaced(std::string text, const std::string& from, const std::string& to) {
    for (size_t at = 0; (at = text.find(from, at)) != std::string::npos; at += to.size())
        text.replace(at, from.size(), to);
    return text;
}

std::string widened(std::u16string_view text, int width, bool bigEndian) {
    std::string bytes;
    for (const uint32_t unit : text)
        for (int i = 0; i < width; ++i) bytes += char(unit >> 8 * (bigEndian ? width - 1 - i : i));
    return bytes;
}

TEST_CASE("encodings and line ends do not matter") {
    const std::string tidy = kTidyUtf8, expected = meaningOf(tidy);
    checkSays(expected, "name = \"é€\"");
    CHECK(meaningOf("\xEF\xBB\xBF" + tidy) == expected);
    CHECK(meaningOf(replaced(replaced(tidy, "é", "\xE9"), "€", "\x80")) == expected);
    for (const char* lineEnd : {"\r\n", "\r", "\r\r\n", " \t\n"})
        CHECK(meaningOf(replaced(tidy, "\n", lineEnd)) == expected);
    CHECK(meaningOf(tidy + '\x1A') == expected);
    for (const int width : {2, 4}) {
        for (const bool bigEndian : {false, true}) {
            CHECK(meaningOf(widened(kTidy, width, bigEndian)) == expected);
            CHECK(meaningOf(widened(u"\uFEFF", width, bigEndian) + widened(kTidy, width, bigEndian)) ==
                  expected);
        }
    }
    CHECK(parse(widened(u"\uFEFF[[object]]\nname = '𝄞'", 2, false)).objects.at(0).name == "𝄞");
}

TEST_CASE("letter case, prefixes and the form of a number do not matter") {
    CHECK(meaningOf("# Café\n[STATES]\nd3drs_SpecularEnable = TRUE\nEmissiveMaterialSource = "
                    "'d3dmcs_color1'\nfogend = 8\n"
                    "[[Light]]\nType = 'D3DLIGHT_POINT'\nRANGE = 5\n"
                    "[OBJECT]\nName = 'é€'\nMESH = 'Torus'\ntessellation = 8.0") == meaningOf(kTidyUtf8));
    CHECK(parse("[[object]]\nname = 'TRUE' # FALSE").objects.at(0).name == "TRUE");
}

TEST_CASE("a line's number does not depend on its line ends") {
    for (const char* lineEnd : {"\n", "\r\n", "\r"})
        checkSays(errorOf([&] { parse(replaced("\n\n[camera]\n\nfoe = 1\n", "\n", lineEnd)); }),
                  "test.toml:5: ");
}

}  // namespace
}  // namespace fixed9::scene::test
