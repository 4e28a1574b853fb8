// Draws seeded random cases on whichever d3d9.dll is loaded, and compares two such runs.
#include <fixed9.h>

#include <algorithm>
#include <array>
#include <cstdio>

#include "studio.h"

namespace fixed9::test {
namespace {

constexpr char kUsage[] =
    R"(usage: second_opinion draw fixed9|other FILE [CASES]  draw CASES (40) of each family into FILE
       second_opinion answers fixed9|other           print what calls return
       second_opinion compare FILE FILE              compare, and write each disagreement as a PPM
The second word says whose d3d9.dll must be the one loaded.
)";

struct Picture {
    int family = 0, seed = 0;
    char notes[2048] = {};
    std::array<D3DCOLOR, kSide * kSide> pixels{};
};

using File = std::unique_ptr<FILE, decltype(&fclose)>;

File open(const std::string& path, const char* mode) {
    File file(fopen(path.c_str(), mode), fclose);
    if (!file) throw std::runtime_error("cannot open " + path);
    return file;
}

std::vector<Family> allFamilies() {
    std::vector<Family> all;
    for (const auto& part : {geometryFamilies(), textureFamilies(), targetFamilies()})
        all.insert(all.end(), part.begin(), part.end());
    return all;
}

// Returns a device to the state it was made in, between cases.
class Stagehand {
public:
    explicit Stagehand(IDirect3DDevice9* device) : device_(device) {
        must(device->CreateStateBlock(D3DSBT_ALL, into(defaults_)));
        must(device->GetRenderTarget(0, into(target_)));
        must(device->GetDepthStencilSurface(into(depth_)));
    }

    void draw(const Family& family, Picture& picture) {
        must(device_->SetRenderTarget(0, target_.get()));
        must(device_->SetDepthStencilSurface(depth_.get()));
        must(defaults_->Apply());
        for (DWORD light = 0; light < 8; ++light) must(device_->LightEnable(light, FALSE));

        // Each family has random numbers of its own, whatever its place in the list.
        Studio studio(device_, std::hash<std::string_view>()(family.name) + picture.seed);
        must(device_->BeginScene());
        try {
            family.draw(studio);
        } catch (const std::runtime_error& error) {
            throw std::runtime_error(error.what() + (" in " + std::string(family.name)) + studio.notes());
        }
        must(device_->EndScene());
        studio.notes().copy(picture.notes, sizeof(picture.notes) - 1);

        std::ranges::copy(readBackBuffer(device_), picture.pixels.begin());
    }

private:
    IDirect3DDevice9* device_;
    ComPtr<IDirect3DStateBlock9> defaults_;
    ComPtr<IDirect3DSurface9> target_, depth_;
};

void drawAll(IDirect3DDevice9* device, const File& file, int cases) {
    Stagehand stagehand(device);
    const std::vector<Family> families = allFamilies();
    for (int family = 0; family < int(families.size()); ++family) {
        for (int seed = 0; seed < cases; ++seed) {
            Picture picture{family, seed};
            stagehand.draw(families[family], picture);
            if (fwrite(&picture, sizeof(picture), 1, file.get()) != 1)
                throw std::runtime_error("cannot write");
        }
    }
}

int difference(D3DCOLOR a, D3DCOLOR b) {
    int most = 0;
    for (int shift = 0; shift < 32; shift += 8)
        most = std::max(most, std::abs(int(a >> shift & 255) - int(b >> shift & 255)));
    return most;
}

// The first picture, the second, and their difference magnified.
void writeSideBySide(const std::string& path, const Picture& a, const Picture& b) {
    const File file = open(path, "wb");
    fprintf(file.get(), "P6 %d %d 255\n", 3 * kSide, kSide);
    for (int at = 0; at < 3 * kSide * kSide; ++at) {
        const int panel = at / kSide % 3, i = at / (3 * kSide) * kSide + at % kSide;
        const D3DCOLOR apart = 0x010101 * std::min(255, 16 * difference(a.pixels[i], b.pixels[i]));
        const D3DCOLOR color = panel == 0 ? a.pixels[i] : panel == 1 ? b.pixels[i] : apart;
        for (const int shift : {16, 8, 0}) fputc(int(color >> shift & 255), file.get());
    }
}

bool compare(const File& first, const File& second) {
    struct Tally {
        int cases = 0, drawn = 0, failed = 0, worst = 0;
    };
    const std::vector<Family> families = allFamilies();
    std::vector<Tally> tallies(families.size());
    for (Picture a, b; fread(&a, sizeof(a), 1, first.get()) == 1;) {
        if (fread(&b, sizeof(b), 1, second.get()) != 1 || a.family != b.family || a.seed != b.seed)
            throw std::runtime_error("the files hold different cases");
        const Family& family = families.at(a.family);
        int strays = 0;
        for (size_t i = 0; i < a.pixels.size(); ++i)
            strays += difference(a.pixels[i], b.pixels[i]) > family.tolerance;
        Tally& tally = tallies[a.family];
        ++tally.cases;
        tally.drawn += std::ranges::count(a.pixels, a.pixels[0]) < kSide * kSide;
        tally.worst = std::max(tally.worst, strays);
        if (strays <= family.strays) continue;
        ++tally.failed;
        const std::string name = family.name + ("-" + std::to_string(a.seed));
        printf("DIFFERENT %s in %d pixels:%s\n", name.c_str(), strays, a.notes);
        writeSideBySide(name + ".ppm", a, b);
    }

    bool agreed = true;
    printf("%-24s%8s%8s%11s%22s\n", "family", "cases", "failed", "tolerance", "worst/allowed strays");
    for (size_t i = 0; i < families.size(); ++i) {
        const Tally& tally = tallies[i];
        printf("%-24s%8d%8d%11d%18d/%d\n", families[i].name, tally.cases, tally.failed, families[i].tolerance,
               tally.worst, families[i].strays);
        // Blank pictures would agree too.
        agreed = agreed && tally.failed == 0 && tally.drawn > tally.cases / 2;
    }
    return agreed;
}

bool run(const std::vector<std::string>& words) {
    if (words.size() == 3 && words[0] == "compare")
        return compare(open(words[1], "rb"), open(words[2], "rb"));
    const bool drawing = words.size() >= 3 && words[0] == "draw";
    if (!drawing && !(words.size() == 2 && words[0] == "answers")) throw std::runtime_error(kUsage);

    const Window window(0, 0, kSide, kSide);
    const ComPtr<IDirect3DDevice9> device = createDevice(window);
    if ((deviceInfo(device.get()).threads > 0) != (words[1] == "fixed9"))
        throw std::runtime_error("the wrong d3d9.dll is loaded");
    if (drawing) drawAll(device.get(), open(words[2], "wb"), words.size() > 3 ? std::stoi(words[3]) : 40);
    if (!drawing) printAnswers(device.get());
    return true;
}

}  // namespace
}  // namespace fixed9::test

int main(int argc, char** argv) {
    return fixed9::test::exitCodeOf([&] { return fixed9::test::run({argv + 1, argv + argc}); });
}
