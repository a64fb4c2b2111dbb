from itertools import combinations

import numpy as np
import pytest

from stowage_app.drawing.palette import PORT_COLOURS, ink_hex, port_hex

# Machado, Oliveira and Fernandes (2009), at full severity, on linear RGB.
EYES = {
    "normal": np.eye(3),
    "protanopia": [
        [0.152286, 1.052583, -0.204868],
        [0.114503, 0.786281, 0.099216],
        [-0.003882, -0.048116, 1.051998],
    ],
    "deuteranopia": [
        [0.367322, 0.860646, -0.227968],
        [0.280085, 0.672501, 0.047413],
        [-0.01182, 0.04294, 0.968881],
    ],
    "tritanopia": [
        [1.255528, -0.076749, -0.178779],
        [-0.078411, 0.930809, 0.147602],
        [0.004733, 0.691367, 0.3039],
    ],
}
TO_XYZ = np.array([[0.4124, 0.3576, 0.1805], [0.2126, 0.7152, 0.0722], [0.0193, 0.1192, 0.9505]])
PLAINLY_DIFFERENT = 12


def linear(colour):
    channels = np.array(list(bytes.fromhex(colour[1:]))) / 255
    return np.where(channels <= 0.04045, channels / 12.92, ((channels + 0.055) / 1.055) ** 2.4)


def lab(colour, eye):
    xyz = TO_XYZ @ np.clip(np.array(eye) @ linear(colour), 0, 1) / TO_XYZ.sum(axis=1)
    x, y, z = np.where(xyz > 0.008856, np.cbrt(xyz), 7.787 * xyz + 16 / 116)
    return np.array([116 * y - 16, 500 * (x - y), 200 * (y - z)])


def closest_pair(colours, eye):
    return min(np.linalg.norm(lab(one, eye) - lab(other, eye)) for one, other in combinations(colours, 2))


@pytest.mark.parametrize("eye", EYES)
def test_nineteen_calls_look_different_to_every_eye(eye):
    assert closest_pair([port_hex(call) for call in range(1, 20)], EYES[eye]) > PLAINLY_DIFFERENT


def test_the_simulation_confuses_red_with_green():
    pair = ["#b4783c", "#789632"]
    assert closest_pair(pair, EYES["deuteranopia"]) < PLAINLY_DIFFERENT < closest_pair(pair, EYES["normal"])


@pytest.mark.parametrize("fill", PORT_COLOURS)
def test_text_stands_out_from_every_colour(fill):
    dark, light = sorted(TO_XYZ[1] @ linear(colour) + 0.05 for colour in (fill, ink_hex(fill)))
    assert light / dark >= 4.5
