"""Draw R(1, x) over the unit disc. Hue is the phase, with red at 0. The shading repeats each time |R| doubles."""

import argparse

import numpy as np
from matplotlib.colors import hsv_to_rgb
from matplotlib.image import imsave

import qprod

parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("file", help="the picture to write, such as portrait.png")
parser.add_argument("--side", type=int, default=560, help="its width and height in pixels")
options = parser.parse_args()

axis = (2 * np.arange(options.side) + 1) / options.side - 1
x = axis + 1j * axis[:, np.newaxis]
value, _, status = qprod.R_bound(1, x, threads=-1)

# Near the circle R leaves the range of a double, but its logarithm does not.
inside, in_range = status != qprod.Status.EDOM, status == qprod.Status.OK
log = np.zeros_like(x)
log[in_range] = np.log(value[in_range])
log[inside & ~in_range] = qprod.log_R(1, x[inside & ~in_range])

hue, shade = log.imag / (2 * np.pi) % 1, log.real / np.log(2) % 1
colour = hsv_to_rgb(np.dstack([hue, np.full_like(hue, 0.85), 0.75 + 0.25 * shade]))
imsave(options.file, np.dstack([colour, inside]), origin="lower", metadata={"Software": "qprod"})
