"""Renders photos of a slab on a sheet of A4, and knows the slab's true outline."""
import subprocess

import numpy as np
from shapely.geometry import Point, Polygon

SHEET = (297, 210)
STONES = ("banded", "grey", "black", "speckled", "pale", "white bands")
TABLES = {"wood": (0.5, 0.33, 0.18), "dark": (0.1, 0.1, 0.12), "pale": (0.74, 0.72, 0.68)}


class Scene:
    """Whatever is not named is chosen by the seed."""

    def __init__(self, seed, **named):
        random = self.random = np.random.default_rng(seed)
        self.stone, self.table = random.choice(STONES), random.choice(list(TABLES))
        self.thickness = random.choice([3, 5, 6.5, 10])
        self.softness = random.choice([0.05, 0.2, 0.5])  # of the light, in radians
        self.has_hole = random.random() < 0.4
        self.centre = np.array(SHEET) / 2 + random.uniform(-1, 1, 2) * (60, 30)
        self.radius = random.uniform(22, 50)
        self.lumps = [(k, random.uniform(0, 0.3) / k, random.uniform(0, 7)) for k in range(2, 12)]
        self.camera = np.array([*np.array(SHEET) / 2 + random.uniform(-90, 90, 2),
                                random.uniform(330, 420)])
        self.roll = random.uniform(-0.2, 0.2)
        self.light = random.uniform(-0.7, 0.7, 2)
        self.colour = random.permutation([0.6, random.uniform(0.2, 0.6), 0.22])
        self.__dict__.update(named)
        self.colour = np.array(self.colour)

    def reach(self, angle):
        return self.radius * (1 + sum(size * np.cos(k * angle + at) for k, size, at in self.lumps))

    def outline(self):
        angle = np.linspace(0, 2 * np.pi, 720, endpoint=False)
        return Polygon(self.centre + (self.reach(angle) * [np.cos(angle), np.sin(angle)]).T)

    def hole(self):
        return Point(self.centre).buffer(self.radius / 4)

    def depth(self, points):
        """1 on the slab's edge, and 0 at its centre."""
        x, y = np.moveaxis(points - self.centre, -1, 0)
        angle = np.linspace(-np.pi, np.pi, 2000)
        return np.hypot(x, y) / np.interp(np.arctan2(y, x), angle, self.reach(angle))

    def holds(self, points):
        apart = np.linalg.norm(points - self.centre, axis=-1)
        return (self.depth(points) < 1) & ~(self.has_hole & (apart < self.radius / 4))

    def face(self, points):
        depth = self.depth(points)[..., None]
        bands = (np.sin(depth * 22 + 1.5) > 0.3) & (depth < 0.9)
        grain = np.sin(points[..., :1] * 3.1 + 2 * np.sin(points[..., 1:] * 1.3)) \
            * np.sin(points[..., 1:] * 2.7 + 2 * np.sin(points[..., :1]))
        return {"banded": np.where(bands, (0.85, 0.8, 0.68), self.colour),
                "white bands": np.where(bands & (depth > 0.4), 0.92, self.colour),
                "grey": 0.45 + 0.02 * grain * np.ones(3), "black": 0.1 + 0.02 * grain * np.ones(3),
                "speckled": 0.55 + 0.25 * grain * np.ones(3),
                "pale": 0.62 + 0.3 * self.colour + 0.01 * grain}[self.stone]

    def look(self, size):
        """Where each pixel's ray meets the table."""
        ahead = np.array([*SHEET, 0]) / 2 - self.camera
        ahead /= np.linalg.norm(ahead)
        right = np.cross(ahead, [-np.sin(self.roll), np.cos(self.roll), 0])
        right /= np.linalg.norm(right)
        x, y = np.meshgrid(*((np.arange(n) + 0.5 - n / 2) / (0.62 * np.hypot(*size)) for n in size))
        rays = ahead + x[..., None] * right + y[..., None] * np.cross(right, ahead)
        return self.camera[:2] - rays[..., :2] * self.camera[2] / rays[..., 2:]

    def add_slab(self, points):
        """The colours of the sheet at these points, with the slab and its shadow."""
        hidden = np.zeros(len(points))
        for turn in range(12):
            way = self.light + self.softness * np.sqrt(turn / 12) * np.array(
                [np.cos(2.4 * turn), np.sin(2.4 * turn)])
            hidden += np.any([self.holds(points + way * self.thickness * part)
                              for part in (0.3, 0.65, 1)], axis=0)
        colours = (0.92 * (1 - hidden / 12 * 0.45))[:, None] * np.ones(3)
        for part in np.linspace(0, 1, 6):
            raised = points + (self.camera[:2] - points) * self.thickness * part / self.camera[2]
            colours = np.where(self.holds(raised)[:, None],
                               self.face(raised) * (1 if part == 1 else 0.7), colours)
        return colours

    def save(self, path, size=(1600, 1200)):
        points = self.look(size)
        grain = 1 + 0.1 * np.sin(points[..., 1] + 3 * np.sin(points[..., 0] / 30))
        on_sheet = np.all((points > 0) & (points < SHEET), axis=-1)
        picture = np.where(on_sheet[..., None], 0.92, grain[..., None] * TABLES[self.table])
        near = on_sheet & (np.linalg.norm(points - self.centre, axis=-1) < 1.6 * self.radius + 15)
        picture[near] = self.add_slab(points[near])
        slope = self.random.uniform(-8e-4, 8e-4, 2)
        picture *= (0.88 + (points - np.array(SHEET) / 2) @ slope)[..., None]
        picture *= self.random.uniform(0.92, 1.05, 3)
        picture += self.random.normal(0, 0.015, picture.shape)
        pixels = (np.clip(picture, 0, 1) * 255).astype(np.uint8).tobytes()
        subprocess.run(["convert", "-size", "%dx%d" % size, "-depth", "8", "rgb:-", "-blur",
                        "0x0.7", "-quality", "85", str(path)], input=pixels, check=True)
        return path
