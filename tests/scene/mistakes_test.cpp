// What is wrong or ambiguous in a scene file gets its file, line and cause.
#include "scene/scene_limits.h"
#include "scene/scene_support.h"

namespace fixed9::scene::test {
namespace {

// The mistake is on the last line of `text`.
void checkRefused(const std::string& text, const std::string& cause) {
    const std::string message = errorOf([&] { parse("# a scene\n" + text + "\n# its end\n"); });
    checkSays(message, "test.toml:" + std::to_string(2 + std::count(text.begin(), text.end(), '\n')) + ": ");
    checkSays(message, cause);
}

TEST_CASE("a misspelt name gets the right one") {
    checkRefused("backgruond = 0", "did you mean background?");
    checkRefused("[[lights]]", "did you mean light?");
    checkRefused("[states]\nSPECULARENABLED = true", "did you mean SPECULARENABLE?");
    checkRefused("[states]\nD3DRS_LOCALVEIWER = true", "did you mean LOCALVIEWER?");
    checkRefused("[states]\nEMISSIVEMATERIALSOURCE = 'COLOUR1'", "did you mean COLOR1?");
    checkRefused("[[light]]\ntype = 'direktional'", "did you mean directional?");
    checkRefused("[[object]]\nmesh = 'spere'", "did you mean sphere?");
    checkRefused("[[object]]\nmesh = 'cube'", "sphere, box, plane, cylinder, torus");
    checkRefused("[[object]]\nmaterial = { emisive = [0, 1, 0] }", "did you mean emissive?");
    checkRefused("[[object]]\n[[object.stage]]\nminfliter = 'LINEAR'", "did you mean MINFILTER?");
    checkRefused("[[object]]\nCULLMODE = 'NONE'", "belongs in a states table");
    checkRefused("[states]\nMAGFILTER = 'LINEAR'", "belongs in an object's stage");
}

TEST_CASE("a key in the wrong table gets the right one") {
    checkRefused("[[object]]\nDiffuse = [1, 0, 0]", "is a key of [[light]] and [object.material]");
    checkRefused("[[object]]\ntexture = 'checker'", "is a key of [[object.stage]]");
    checkRefused("[states]\nbackground = 0", "is a key of the top level");
    checkRefused("[[object]]\n[material]", "is a key of [[object]]");
}

TEST_CASE("a key given twice is refused, however it is spelt") {
    checkRefused("[states]\nAMBIENT = 0\nd3drs_ambient = 0", "already given as AMBIENT on line 3");
    checkRefused("[[object]]\n[[Object]]", "already given");
    checkRefused("size = [1, 1]\nsize = [2, 2]", "redefine");
}

TEST_CASE("values that are likely slips are refused") {
    checkRefused("[[light]]\nrange = nan", "NaN");
    checkRefused("[[light]]\nposition = [0, -inf, 0]", "infinite");
    checkRefused("[[light]]\nrange = 1e39", "too large");
    checkRefused("[[light]]\nphi = 'nandeg'", "NaN");
    checkRefused("[[light]]\nphi = 45", "write \"45deg\"");
    checkRefused("[[object]]\nrotation = [0, -90, 0]", "looks like degrees");
    checkRefused("[[light]]\ndiffuse = [255, 128, 0]", "write [1, 0.502, 0]");
    checkRefused("background = [8, 8, 8]", "0 to 255");
    checkRefused("background = [1.5, 0, 0]", "cannot exceed 1");
    checkRefused("[[light]]\ndiffuse = 1", "expected a colour");
    checkRefused("background = '#ff000080'", "expected a colour");
    checkRefused("[states]\nFOGEND = 0x3f800000", "bits of a float");
    checkRefused("[states]\nLIGHTING = 2", "true or false");
    checkRefused("[states]\nCULLMODE = 7", "NONE, CW, CCW");
    checkRefused("[object.stage]\nCOLORARG1 = 'TEXTURE | DIFFUSE'", "cannot be combined");
    checkRefused("[[light]]\ndirection = [0, 1]", "[x, y, z]");
    checkRefused("[[light]]\n[[object]]\nlights = [1]", "there is no light 1");
    checkRefused("multisample = 3", "1, 2 or 4");
}

TEST_CASE("a camera that cannot see is refused") {
    checkRefused("[camera]\neye = [0, 0, 0]", "same point");
    checkRefused("[camera]\nup = [0, 0, 1]", "along its up vector");
    checkRefused("[camera]\nfov = '180deg'", "between 0 and");
    checkRefused("[camera]\nnear = 0", "above 0");
    checkRefused("[camera]\nfar = 0.05", "beyond near");
}

TEST_CASE("slips of syntax are explained") {
    checkRefused("[[object]]\nmesh = \"C:\\Users\\me\\a.x\"", "backslash");
    checkRefused("[[object]]\nmesh = \"models\\teapot.x\"", "backslash");
    checkRefused("[object.stage]\ntexture = \"art\\new.png\"", "backslash");
    checkRefused("[states]\nCULLMODE = D3DCULL_NONE", "needs quotes");
    checkRefused("background = #ff0000", "needs quotes");
    checkRefused("[[object]]\nmesh = “sphere”", "curly quote");
    for (const std::string number : {"1.0f", ".5", "1."})
        checkRefused("[camera]\neye = [" + number + ", 0, 0]", "write a number as 1 or 0.5");
    checkRefused("[camera]\neye = (1, 2, 3)", "square brackets");
    checkRefused("[camera]\neye = { 1, 2, 3 }", "square brackets");
    checkRefused("[[object]]\nmaterial = {", "one line");
    checkRefused("[[object]]\nmaterial = { power = 2,", "one line");
    checkRefused("// a ball", "starts with #");
    checkRefused("[light]\n[light]", "double brackets");
    checkSays(errorOf([] { parse("\r\n"); }), "the file is empty");
    checkRefused("[[object]]\nmesh = 'absent.x'", "cannot find the model");
    checkSays(errorOf([] { parse({"\x89PNG\r\n\x1a\n\0\0\0\r", 12}); }), "neither a scene");
}

TEST_CASE("input that breaks the TOML parser's assertions is refused") {
    checkRefused("size = [\n1,\n1]\n[[=", "not valid TOML");
    checkRefused("[#", "not valid TOML");
    checkRefused("size = [}", "not valid TOML");
}

TEST_CASE("an accented letter where the TOML parser looks for white space is no trouble") {
    checkRefused("size = +1\"÷÷\"", "wrong ");
    CHECK(parse("[[object]]\nname = \"\"\"\\\n  é\"\"\"").objects.at(0).name == "é");
}

TEST_CASE("a newer version is named before its unknown keys") {
    checkRefused("hologram = true\nversion = 2", "newer format");
}

TEST_CASE("a scene beyond a limit is refused") {
    checkRefused("size = [8193, 1]", "limit of 8192");
    checkRefused("size = [0, 1]", "at least 1");
    checkRefused("[[object]]\ntessellation = 1025", "limit of 1024");
    checkRefused(repeated("[[object]]\n", kMaxObjects) + "[[object]]", "limit of 10000");
    checkRefused(repeated("[[light]]\n", kMaxLights) + "[[light]]", "limit of 256");
    checkRefused("[[object]]" + repeated("\n[[object.stage]]", 9), "limit of 8");
    checkRefused("[[object]]\nbones = [{}, {}, {}, {}, {}]", "limit of 4");
    checkRefused("a = " + repeated("[", 100'000), "nested deeper");
    checkRefused("a = " + repeated("{ a = ", 100'000), "nested deeper");
    checkRefused(repeated("a.", 100'000) + "a = 1", "nested deeper");
    checkRefused('[' + repeated("'a' . ", 100'000) + "a]", "nested deeper");
    checkRefused(repeated("a.b = 1\n", kMaxDottedKeys) + "a.b = 1", "dotted keys");
}

TEST_CASE("a missing texture and an empty scene are warnings") {
    std::string warnings;
    const auto keep = [&](const std::string& message) { warnings += message; };
    parseScene("[[object]]\n[[object.stage]]\ntexture = 'absent.png'", "a.toml", keep);
    CHECK(warnings == "a.toml:3: cannot find the texture \"absent.png\"");
    parseScene("version = 1", "b.toml", keep);
    checkSays(warnings, "b.toml: the scene has no [[object]]");
}

}  // namespace
}  // namespace fixed9::scene::test
