#include "world/nature/plant_textures.hpp"

#include "core/random.hpp"
#include "core/scenery.hpp"

namespace ts::world {
namespace {

/// Paints on the unit square, y down. Strokes wrap round its edges.
class LeafPainter {
public:
    /// Clear texels keep the colour of `ground`, which is what filtering blends into a leaf's edge.
    explicit LeafPainter(Color ground) : image_(side_px, side_px, ground) {}

    /// A pointed leaf, with one half a little darker, as if folded along its rib.
    void leaf(Vec2 base, Vec2 tip, float width, Color color) {
        const float length = glm::distance(base, tip);
        const Vec2 along = (tip - base) / length;
        const Color folded = shaded(color, 0.93f);
        each_texel(glm::min(base, tip) - width / 2, glm::max(base, tip) + width / 2, [&](Vec2 point, Color& texel) {
            const float t = glm::dot(point - base, along) / length;
            const float aside = glm::dot(point - base, Vec2(-along.y, along.x));
            if (t <= 0 || t >= 1) return;
            const float half_width = width * t * (1 - t) * (2.5f - t);
            cover(texel, aside > 0 ? color : folded, half_width - std::abs(aside));
        });
    }

    void dot(Vec2 centre, Vec2 radii, Color color) {
        each_texel(centre - radii, centre + radii, [&](Vec2 point, Color& texel) {
            cover(texel, color, (1 - glm::length((point - centre) / radii)) * std::min(radii.x, radii.y));
        });
    }

    void stem(Vec2 from, Vec2 to, float width, Color color) {
        const int dots = 1 + static_cast<int>(3 * glm::distance(from, to) / width);
        for (int i = 0; i <= dots; ++i) {
            dot(glm::mix(from, to, static_cast<float>(i) / static_cast<float>(dots)), Vec2(width / 2), color);
        }
    }

    [[nodiscard]] Image finish() { return std::move(image_); }

private:
    static constexpr int side_px = Scenery::texture_size_px;

    template <typename Paint>
    void each_texel(Vec2 low, Vec2 high, Paint paint) {
        const glm::ivec2 first = glm::floor(low * float{side_px} - 1.0f);
        const glm::ivec2 last = glm::ceil(high * float{side_px});
        for (int row = first.y; row <= last.y; ++row) {
            for (int col = first.x; col <= last.x; ++col) {
                paint((Vec2(col, row) + 0.5f) / float{side_px},
                      image_((row + side_px) % side_px, (col + side_px) % side_px));
            }
        }
    }

    /// `inside` is the distance from the stroke's edge.
    static void cover(Color& texel, Color color, float inside) {
        const float coverage = std::min(inside * side_px + 0.5f, 1.0f);
        if (coverage > 0) texel = mix(texel, color, coverage);
    }

    Image image_;
};

constexpr Color leaf_ground = rgb(0xd8dcd4, 0);

Vec2 toward(float angle_rad) { return {std::sin(angle_rad), -std::cos(angle_rad)}; }

/// From a cool shade at 0 to a warm light at 1.
Color leaf_light(float share) { return mix(rgb(0xb0bec0), rgb(0xfffff0), share); }

Image leaf_clump(int leaves, float length, bool blossoms) {
    Random random{static_cast<std::uint64_t>(leaves)};
    LeafPainter painter(leaf_ground);
    for (int i = 0; i < leaves; ++i) {
        const float angle_rad = random.uniform(0, 2 * pi);
        const float ragged = 0.86f + 0.14f * std::sin(5 * angle_rad + std::sin(2 * angle_rad));
        const Vec2 base = 0.5f + toward(angle_rad) * (0.48f - length) * ragged * std::pow(random.uniform(), 0.55f);
        const Vec2 reach = toward(angle_rad + random.uniform(-1.1f, 1.1f)) * length * random.uniform(0.75f, 1);
        // Later leaves lie on top, so they get more light.
        const float light = 0.55f * static_cast<float>(i) / static_cast<float>(leaves) + random.uniform(0.1f, 0.45f);
        painter.leaf(base, base + reach, 0.56f * length,
                     blossoms ? mix(rgb(0x437a3c), rgb(0x7fae4c), light) : leaf_light(light));
    }
    for (int i = 0; i < 26 && blossoms; ++i) {
        const Vec2 middle = 0.5f + toward(random.uniform(0, 2 * pi)) * 0.38f * std::sqrt(random.uniform());
        const Color petal = mix(rgb(0xee7fae), rgb(0xffd0dc), random.uniform());
        for (int k = 0; k < 5; ++k)
            painter.dot(middle + 0.017f * toward(static_cast<float>(i + k) * 0.4f * pi), Vec2(0.014f), petal);
        painter.dot(middle, Vec2(0.008f), rgb(0xf2cf5b));
    }
    return painter.finish();
}

Image pine_tufts() {
    constexpr int tufts = 46;
    Random random{3};
    LeafPainter painter(leaf_ground);
    for (int i = 0; i < tufts; ++i) {
        const float angle_rad = random.uniform(0, 2 * pi);
        const Vec2 base = 0.5f + toward(angle_rad) * 0.36f * std::sqrt(1 - static_cast<float>(i) / tufts);
        const float light = random.uniform(0.2f, 0.8f);
        for (int needle = 0; needle < 17; ++needle) {
            const Vec2 reach = toward(angle_rad + random.uniform(-1.9f, 1.9f)) * random.uniform(0.08f, 0.125f);
            painter.leaf(base, base + reach, 0.017f, leaf_light(light + random.uniform(-0.2f, 0.2f)));
        }
    }
    return painter.finish();
}

struct FrondStyle {
    int pairs = 0;
    float sweep_rad = 0; ///< of a leaflet, from the rib
    float leaflet_width = 0;
    int barbs = 0; ///< pairs on each leaflet; with none it is one blade
};

Image frond(const FrondStyle& style) {
    Random random{5};
    LeafPainter painter(leaf_ground);
    painter.stem({0.5f, 0.98f}, {0.5f, 0.08f}, 0.022f, leaf_light(0.3f));
    for (int i = 0; i < 2 * style.pairs; ++i) {
        const float t = static_cast<float>(i) / static_cast<float>(2 * style.pairs);
        const Vec2 base(0.5f, 0.93f - 0.8f * t);
        const float angle_rad = (i % 2 == 0 ? 1.0f : -1.0f) * style.sweep_rad * (1 - 0.55f * t * t * t);
        const float outline = smooth_step(-0.25f, 0.25f, t) * (1 - 0.8f * t * t);
        const Vec2 reach = toward(angle_rad) * 0.48f * outline * random.uniform(0.85f, 1);
        const float light = 0.3f + 0.4f * t + random.uniform(-0.2f, 0.2f);
        painter.leaf(base, base + reach, style.leaflet_width, leaf_light(light));
        for (int barb = 0; barb < 2 * style.barbs; ++barb) {
            const float out = static_cast<float>(barb) / static_cast<float>(2 * style.barbs);
            const Vec2 root = base + 0.92f * out * reach;
            const Vec2 spike = toward(angle_rad + (barb % 2 == 0 ? 0.75f : -0.75f)) * (0.065f - 0.035f * out);
            painter.leaf(root, root + spike, 0.02f, leaf_light(std::min(1.0f, light + 0.35f * out)));
        }
    }
    return painter.finish();
}

Image streaked(Color ground, Color dark, Color light, int streaks, Vec2 longest, float width) {
    Random random{7};
    LeafPainter painter(ground);
    for (int i = 0; i < streaks; ++i) {
        const Vec2 base(random.uniform(), random.uniform());
        const Vec2 lean = Vec2(longest.y, longest.x) * random.uniform(-0.05f, 0.05f);
        painter.leaf(base, base + longest * random.uniform(0.3f, 1) + lean, width * random.uniform(0.4f, 1),
                     mix(dark, light, random.uniform()));
    }
    return painter.finish();
}

void paint_spike(LeafPainter& painter, Random& random, Vec2 top, Vec2 foot, Color low, Color high) {
    constexpr int florets = 34;
    for (int i = 0; i < florets; ++i) {
        const float up = static_cast<float>(i) / florets;
        const Vec2 place = glm::mix(foot, top, up) + Vec2(0.03f * (1 - up) * std::sin(2.4f * static_cast<float>(i)), 0);
        painter.dot(place, Vec2(0.017f, 0.014f) * (1 - 0.5f * up), mix(low, high, 0.6f * up + random.uniform(0, 0.4f)));
    }
}

void paint_bloom(LeafPainter& painter, Random& random, Vec2 middle, int petals, float radius, Color petal, Color eye) {
    const Vec2 tilt(1, random.uniform(0.5f, 0.95f));
    for (int i = 0; i < petals; ++i) {
        const Vec2 out = tilt * radius * toward(2 * pi * static_cast<float>(i) / static_cast<float>(petals));
        const Color color = shaded(petal, random.uniform(0.9f, 1));
        if (petals > 6) {
            painter.leaf(middle, middle + out, 0.4f * radius, color);
        } else {
            painter.dot(middle + 0.48f * out, 0.55f * radius * tilt, color);
        }
    }
    painter.dot(middle, 0.27f * radius * tilt, eye);
}

void paint_head(LeafPainter& painter, Random& random, Herb kind, Vec2 top, Vec2 root) {
    const Vec2 foot = top + 0.3f * glm::normalize(root - top);
    switch (kind) {
    case Herb::lupin: paint_spike(painter, random, top, foot, rgb(0x6558c4), rgb(0xc3b4f5)); break;
    case Herb::willowherb: paint_spike(painter, random, top, foot, rgb(0xd2589a), rgb(0xf8bcd8)); break;
    case Herb::daisy: paint_bloom(painter, random, top, 12, 0.06f, rgb(0xfffdf4), rgb(0xf0bf3c)); break;
    case Herb::poppy: paint_bloom(painter, random, top, 5, 0.052f, rgb(0xe8503a), rgb(0x4a2a2c)); break;
    case Herb::buttercup: paint_bloom(painter, random, top, 5, 0.038f, rgb(0xfbd845), rgb(0xe0a52e)); break;
    case Herb::reed: painter.stem(glm::mix(top, foot, 0.15f), glm::mix(top, foot, 0.45f), 0.026f, rgb(0x7a5236)); break;
    }
}

} // namespace

Image paint_plant_texture(PlantTexture kind) {
    switch (kind) {
    case PlantTexture::broad_leaves: return leaf_clump(230, 0.105f, false);
    case PlantTexture::small_leaves: return leaf_clump(300, 0.075f, false);
    case PlantTexture::blossom: return leaf_clump(220, 0.11f, true);
    case PlantTexture::pine_tufts: return pine_tufts();
    case PlantTexture::spruce_bough: return frond({11, 0.95f, 0.05f, 10});
    case PlantTexture::palm_frond: return frond({22, 1.3f, 0.03f, 0});
    case PlantTexture::fern_frond: return frond({11, 1.4f, 0.062f, 0});
    case PlantTexture::bark: return streaked(rgb(0xdcdcdc), rgb(0xa6a2a0), rgb(0xffffff), 240, {0, 0.5f}, 0.04f);
    case PlantTexture::birch_bark: return streaked(rgb(0xffffff), rgb(0x3c3836), rgb(0xe8e2da), 44, {0.32f, 0}, 0.04f);
    case PlantTexture::palm_bark: return streaked(rgb(0xe6e6e6), rgb(0xa09890), rgb(0xffffff), 70, {0.9f, 0}, 0.05f);
    }
    return {};
}

Image paint_herbs(Herb kind) {
    Random random{derive_seed(11, kind)};
    const auto green = [&] { return mix(rgb(0x4f853c), rgb(0x8cb552), random.uniform()); };
    LeafPainter painter(rgb(0x6f9c48, 0));
    const bool tall = kind == Herb::lupin || kind == Herb::willowherb || kind == Herb::reed;
    const int stems = tall ? 7 : 12;
    for (int i = 0; i < stems; ++i) {
        const float across = (static_cast<float>(i) + random.uniform()) / static_cast<float>(stems) - 0.5f;
        const Vec2 root(0.5f + 0.45f * across, 0.97f);
        const Vec2 top(0.5f + 0.82f * across, random.uniform(0.09f, tall ? 0.35f : 0.55f));
        painter.stem(root, top, 0.011f, green());
        paint_head(painter, random, kind, top, root);
    }
    for (int i = 0; i < 44; ++i) {
        const Vec2 root(random.uniform(0.27f, 0.73f), 0.98f);
        const float length = kind == Herb::reed ? random.uniform(0.45f, 0.9f) : random.uniform(0.18f, 0.4f);
        const float lean_rad = ((root.x - 0.5f) * 2 + random.uniform(-0.2f, 0.2f)) * 0.32f / length;
        painter.leaf(root, root + toward(lean_rad) * length, kind == Herb::reed ? 0.022f : 0.036f, green());
    }
    return painter.finish();
}

} // namespace ts::world
