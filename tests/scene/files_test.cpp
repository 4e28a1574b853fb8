#include <csignal>

#include "scene/isolate.h"
#include "scene/scene_support.h"

namespace fixed9::scene::test {
namespace {

TEST_CASE("a file is replaced only if that is asked for") {
    const Scratch folder;
    writeFile(folder / "a", "first", Overwrite::Refuse);
    checkSays(errorOf([&] { writeFile(folder / "a", "second", Overwrite::Refuse); }), "already exists");
    CHECK(folder.read("a") == "first");
    writeFile(folder / "a", "third", Overwrite::Replace);
    CHECK(folder.read("a") == "third");
    CHECK(folder.listing() == "a ");
}

TEST_CASE("replacing a file keeps its permissions and the link to it") {
    namespace fs = std::filesystem;
    const Scratch folder;
    const fs::perms mine = fs::perms::owner_read | fs::perms::owner_write;
    fs::permissions(folder.write("real", "old"), mine);
    fs::create_symlink("real", folder / "link");
    writeFile(folder / "link", "new", Overwrite::Replace);
    CHECK(fs::is_symlink(folder / "link"));
    CHECK(folder.read("real") == "new");
    CHECK(fs::status(folder / "real").permissions() == mine);
}

TEST_CASE("a failure to read or write names the file and the reason") {
    const Scratch folder;
    checkSays(errorOf([&] { writeFile(folder / "no/a", "x", Overwrite::Replace); }),
              "no/a: cannot write: No such file");
    checkSays(errorOf([&] { writeFile(folder.path(), "x", Overwrite::Replace); }), "Is a directory");
    checkSays(errorOf([&] { readFile(folder / "b", 10); }), "b: cannot read: No such file");
    checkSays(errorOf([&] { readFile(folder.write("c", "12345"), 4); }), "larger than the limit");
}

TEST_CASE("an unused path skips those that exist") {
    const Scratch folder;
    folder.write("shot-001.png", "");
    CHECK(unusedPath(folder / "shot", ".png") == folder / "shot-002.png");
}

TEST_CASE("a file is found by the name that it had on another machine") {
    const Scratch folder;
    const std::string wood = folder.write("Art/Wood.png", ""), moss = folder.write("textures/écume.png", "");
    for (const char* name :
         {"Art/Wood.png", ".\\art\\WOOD.PNG", "C:\\Users\\me\\ART\\wood.png", "/home/me/Art/Wood.png"})
        CHECK(locateFile(name, folder.path()) == wood);
    CHECK(locateFile("D:\\ÉCUME.png", folder.path()) == moss);
    CHECK(locateFile("\xE9"
                     "cume.png",
                     folder.path()) == moss);
    CHECK(!locateFile("Art/Stone.png", folder.path()));
    CHECK(!locateFile("Art", folder.path()));
}

TEST_CASE("an isolated reader's answer, refusal, crash and endless loop all come back") {
    const auto outcome = [](const std::function<std::string()>& job) {
        return errorOf([&] { runIsolated("a.x", 0, job); });
    };
    CHECK(runIsolated("a.x", 0, [] { return std::string(300'000, 'a'); }) == std::string(300'000, 'a'));
    CHECK(outcome([]() -> std::string { throw Error("bad\nline"); }) == "a.x: bad line");
    checkSays(outcome([] { return std::to_string(std::raise(SIGSEGV)); }),
              "a.x: the file is damaged: its reader crashed");
    checkSays(outcome([] {
                  while (std::raise(0) == 0) continue;
                  return std::string();
              }),
              "longer than the limit of 5 seconds");
}

}  // namespace
}  // namespace fixed9::scene::test
