#!/usr/bin/env python3
"""Writes the sample scenes' textures beside this file. Needs only Python 3."""
import math
import struct
import zlib
from pathlib import Path


def write_png(name, width, height, color_at):
    """color_at takes u and v from 0 to 1, and gives three or four channels from 0 to 1."""
    rows = bytearray()
    for y in range(height):
        pixels = [color_at((x + 0.5) / width, (y + 0.5) / height) for x in range(width)]
        channels = len(pixels[0])
        row = [round(255 * clamp(channel)) for pixel in pixels for channel in pixel]
        # PNG's filter 1 stores each byte's difference from the pixel on its left.
        rows += bytes([1] + [(byte - left) % 256 for byte, left in zip(row, [0] * channels + row)])

    def chunk(kind, data):
        return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))

    header = struct.pack(">IIBBBBB", width, height, 8, 2 if channels == 3 else 6, 0, 0, 0)
    png = chunk(b"IHDR", header) + chunk(b"IDAT", zlib.compress(rows, 9)) + chunk(b"IEND", b"")
    Path(__file__).with_name(name + ".png").write_bytes(b"\x89PNG\r\n\x1a\n" + png)


def clamp(value):
    return max(0.0, min(1.0, value))


def smooth(low, high, value):
    t = clamp((value - low) / (high - low))
    return t * t * (3 - 2 * t)


def mix(a, b, t):
    return [x + (y - x) * t for x, y in zip(a, b)]


def scaled(color, factor):
    return [channel * factor for channel in color]


def added(a, b, factor):
    return [x + y * factor for x, y in zip(a, b)]


def random_at(x, y, z=0):
    bits = (x * 374761393 + y * 668265263 + z * 1274126177) & 0xFFFFFFFF
    bits = (bits ^ bits >> 13) * 1103515245 & 0xFFFFFFFF
    return ((bits ^ bits >> 16) & 0xFFFF) / 0xFFFF


def noise(point, period):
    """Smooth noise from 0 to 1 that repeats after `period`."""
    cell = [math.floor(p) for p in point]
    fx, fy, fz = (smooth(0, 1, p - c) for p, c in zip(point, cell))
    return sum(
        random_at((cell[0] + i) % period, (cell[1] + j) % period, (cell[2] + k) % period)
        * (fx if i else 1 - fx) * (fy if j else 1 - fy) * (fz if k else 1 - fz)
        for i in (0, 1) for j in (0, 1) for k in (0, 1))


def fractal(point, octaves, period=1024):
    total = sum(noise([p * 2**n for p in point], period * 2**n) / 2**n for n in range(octaves))
    return total / (2 - 2 ** (1 - octaves))


def bricks(u, v):
    row = math.floor(v * 8)
    along = u * 4 + row % 2 / 2
    x, y = along % 1, v * 8 % 1
    grain = fractal((u * 24, v * 24, 0), 3, 24)
    edge = min(2 * x, 2 - 2 * x, y, 1 - y) + (grain - 0.5) * 0.08
    clay = mix((0.50, 0.22, 0.15), (0.72, 0.42, 0.28), random_at(math.floor(along) % 4, row))
    clay = scaled(clay, (0.75 + 0.5 * grain) * (1.12 - 0.24 * y))
    return mix(scaled((0.52, 0.49, 0.45), 0.7 + 0.5 * grain), clay, smooth(0.04, 0.09, edge))


def tiles(u, v):
    x, y = u * 2 % 1, v * 2 % 1
    dark = (u < 0.5) != (v < 0.5)
    swirl = fractal((u * 4, v * 4, 2 * dark), 5, 4)
    vein = (1 - abs(math.sin(2 * math.pi * (2 * u + v + 2.2 * swirl)))) ** 4
    light_stone, dark_stone = ((0.84, 0.81, 0.75), (0.70, 0.67, 0.63)), ((0.27, 0.30, 0.33), (0.38, 0.42, 0.45))
    stone = mix(*(dark_stone if dark else light_stone), vein)
    return mix((0.2, 0.19, 0.18), stone, smooth(0.002, 0.014, min(x, 1 - x, y, 1 - y)))


# The light maps are multiplied by two, so 0.5 leaves a texture as it is.
def wall_light(u, v):
    color = scaled((0.10, 0.11, 0.16), 1 - 0.5 * smooth(0.85, 1, v))
    for centre, tint in ((-3.3, (0.95, 0.72, 0.40)), (2.3, (0.30, 0.62, 1.0))):
        x, drop = u * 14 - 7 - centre, v * 5 - 1.05
        distance = math.hypot(x, drop, 0.45)
        color = added(color, tint, smooth(0.62, 0.86, drop / distance) * 1.5 / (1 + 0.3 * distance**2))
    return color


def floor_light(u, v):
    x, z = u * 14 - 7, 2 - v * 6
    # The globe's shadow: how near its centre the ray towards the light passes.
    along = (0.6 * x + 0.75 + 0.45 * z) / math.hypot(0.6, 0.75, 0.45)
    shadow = smooth(0.75, 1.15, math.sqrt(max(x * x + 1 + z * z - along * along, 0)))
    color = scaled((0.09, 0.10, 0.15), smooth(-0.4, 1, math.hypot(x, z)) * (1 - 0.5 * smooth(1.4, 2, z)))
    color = added(color, (0.5, 0.44, 0.34), shadow * smooth(3.8, 0.8, math.hypot(x * 0.85, z + 0.3)))
    for centre, tint in ((-3.3, (0.30, 0.22, 0.10)), (2.3, (0.06, 0.16, 0.30))):
        color = added(color, tint, smooth(2.4, 0, math.hypot(x - centre, 1.4 * (z - 1.6))))
    return color


def on_globe(u, v, scale):
    ring = math.sin(math.pi * v) * scale
    return ring * math.cos(2 * math.pi * u), math.cos(math.pi * v) * scale, ring * math.sin(2 * math.pi * u)


def land(u, v):
    height = fractal(on_globe(u, v, 2.1), 5) - 0.52
    sea = mix((0.03, 0.14, 0.42), (0.10, 0.45, 0.65), smooth(-0.1, 0, height))
    ground = mix((0.20, 0.48, 0.18), (0.72, 0.60, 0.36), smooth(0.02, 0.16, height))
    ice = smooth(0.40, 0.42, abs(v - 0.5) + height * 0.3)
    return mix(mix(sea, ground, smooth(-0.004, 0.004, height)), (0.95, 0.97, 1), ice)


def clouds(u, v):
    x, y, z = on_globe(u, v, 3)
    return 1, 1, 1, 0.9 * smooth(0.52, 0.72, fractal((x + 40, y * 2.2 + x * 0.6, z), 5))


def sky(direction):
    """An evening sky over mountains around a lake."""
    x, y, z = scaled(direction, 1 / math.hypot(*direction))
    up, level = abs(y), math.hypot(x, z)
    sun = max(0, (-0.75 * x + 0.3 * up - 0.6 * z) / math.hypot(0.75, 0.3, 0.6))
    color = mix((1, 0.72, 0.48), (0.42, 0.58, 0.82), smooth(0, 0.32, up))
    color = mix(color, (0.10, 0.22, 0.55), smooth(0.2, 0.95, up))
    color = added(color, (1, 0.75, 0.4), 0.35 * sun**12 + sun**300)
    cover = fractal((2 * x / (up + 0.2), 2 * z / (up + 0.2), 7.5), 4)
    color = mix(color, (1, 0.88, 0.8), 0.85 * smooth(0.5, 0.75, cover) * smooth(0.05, 0.3, up))
    for seed, tallest, rock in ((3, 0.26, (0.48, 0.42, 0.54)), (11, 0.13, (0.19, 0.22, 0.33))):
        if up < tallest:
            ridge = tallest * (1.5 * fractal((3.5 * x / level, 3.5 * z / level, seed), 4) - 0.3)
            color = mix(rock, color, smooth(-0.004, 0.004, up - ridge))
    return color if y > 0 else mix(color, (0.03, 0.10, 0.16), 0.25 + 0.6 * smooth(0, 0.6, up))


# A face's direction for s and t from -1 to 1, rightwards and downwards.
CUBE_FACES = {
    "px": lambda s, t: (1, -t, -s), "nx": lambda s, t: (-1, -t, s),
    "py": lambda s, t: (s, 1, t), "ny": lambda s, t: (s, -1, -t),
    "pz": lambda s, t: (s, -t, 1), "nz": lambda s, t: (-s, -t, -1),
}

if __name__ == "__main__":
    for painter, width, height in ((bricks, 256, 256), (tiles, 256, 256), (wall_light, 256, 128),
                                   (floor_light, 256, 128), (land, 512, 256), (clouds, 512, 256)):
        write_png(painter.__name__, width, height, painter)
    for face, direction in CUBE_FACES.items():
        write_png("sky_" + face, 384, 384, lambda u, v: sky(direction(2 * u - 1, 2 * v - 1)))
