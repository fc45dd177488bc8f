"""The semi-discrete equations in plain NumPy, written from the formulas and not from the kernels.

States have three ghost cells at each end. Faces are numbered 0 to n.
"""

import numpy as np

LINEAR = np.array([0.1, 0.6, 0.3])[:, None]


def stencils(values):
    """The six points of each face, along a new first axis."""
    faces = values.shape[-1] - 5
    return np.stack([values[..., k : k + faces] for k in range(6)])


def indicators(f):
    return np.stack(
        [
            13 / 12 * (f[0] - 2 * f[1] + f[2]) ** 2 + (f[0] - 4 * f[1] + 3 * f[2]) ** 2 / 4,
            13 / 12 * (f[1] - 2 * f[2] + f[3]) ** 2 + (f[1] - f[3]) ** 2 / 4,
            13 / 12 * (f[2] - 2 * f[3] + f[4]) ** 2 + (3 * f[2] - 4 * f[3] + f[4]) ** 2 / 4,
        ]
    )


def paper_weights(f, epsilon=1e-6, power=2):
    raw = LINEAR / (epsilon + indicators(f)) ** power
    return raw / raw.sum(axis=0)


def z_weights(f, epsilon):
    beta = indicators(f)
    raw = LINEAR * (1 + abs(beta[0] - beta[2]) / (epsilon + beta))
    return raw / raw.sum(axis=0)


def weighted(w, f):
    return (
        w[0] * (2 * f[0] - 7 * f[1] + 11 * f[2])
        + w[1] * (-f[1] + 5 * f[2] + 2 * f[3])
        + w[2] * (2 * f[2] + 5 * f[3] - f[4])
    ) / 6


class Flow:
    """Fluxes at the points, and Roe's eigenvectors at the faces."""

    def __init__(self, state, gamma, balanced=False):
        self.rho, momentum, energy = state
        self.u = u = momentum / self.rho
        self.p = p = (gamma - 1) * (energy - momentum * u / 2)
        self.c = np.sqrt(gamma * p / self.rho)
        self.flux = np.array([momentum, momentum * u + p, (energy + p) * u])
        du = np.diff(stencils(u), axis=0)
        steady = np.maximum(du.min(0), 0) + np.minimum(du.max(0), 0)
        size = np.clip(2 * abs(steady) - 0.1 * stencils(self.c)[2:4].min(0), 0, abs(steady))
        self.strain = np.sign(steady) * size
        root = stencils(np.sqrt(self.rho))[2:4]
        u, h = (
            (root * stencils(v)[2:4]).sum(0) / root.sum(0) for v in (u, (energy + p) / self.rho)
        )
        c = np.sqrt((gamma - 1) * (h - u**2 / 2))
        if balanced:
            c = np.sqrt(c**2 + (4 * self.strain) ** 2)
        self.mass_flux = root.prod(0) * (abs(u) + c)
        self.face_c = c
        if balanced:
            ratio = (root[1] / root[0]) ** 2
            weight = np.clip(np.sqrt(ratio), ratio / 3, 3 * ratio)
            u = np.average(stencils(self.u)[2:4], 0, [weight**0, weight])
            h = c**2 / (gamma - 1) + u**2 / 2
        self.right = np.array([[c**0] * 3, [u - c, u, u + c], [h - u * c, u**2 / 2, h + u * c]])
        self._left = np.linalg.inv(self.right.transpose(2, 0, 1))

    def project(self, vectors):
        """Indexed by field, stencil point and face."""
        return np.einsum("jkv,svj->ksj", self._left, stencils(vectors))

    def combine(self, fields):
        return np.einsum("vkj,kj->vj", self.right, np.array(fields))


def acoustic_mean(weights, values):
    v = stencils(values)
    return sum(weighted(weights[k][0], v) + weighted(weights[k][1], v[::-1]) for k in (0, 2)) / 4


def paper_residual(method, state, r, alpha, gamma, epsilon=1e-6, power=2, pointwise=False):
    dr, inside = r[1] - r[0], slice(3, -3)
    flow = Flow(state, gamma)
    area = r**alpha if method == 3 else 1.0
    speed = abs(flow.u) + flow.c
    f = flow.project(area * flow.flux)
    if pointwise:
        q = flow.project(area * speed * state)
    else:
        q = stencils(speed).max(axis=0) * flow.project(area * state)
    plus, minus = (f + q) / 2, ((f - q) / 2)[:, ::-1]
    w = [[paper_weights(v[k], epsilon, power) for v in (plus, minus)] for k in range(3)]
    h = flow.combine([weighted(w[k][0], plus[k]) + weighted(w[k][1], minus[k]) for k in range(3)])

    source = np.array([0 * r, alpha * flow.p / r, 0 * r])
    if method == 1:
        return -np.diff(h) / dr + (source - alpha / r * flow.flux)[:, inside]
    if method == 3:
        return -np.diff(h) / dr / area[inside] + source[:, inside]
    faces = r[2:-3] + dr / 2
    volume = np.diff(faces ** (alpha + 1)) / (alpha + 1)
    p = acoustic_mean(w, flow.p)
    rate = -np.diff(faces**alpha * h) / volume
    rate[1] += np.diff(faces**alpha * p) / volume - np.diff(p) / dr
    return rate


def roughness(flow):
    """Each face's summed fourth differences, relative to its points' and to its own stiffness."""

    def relative(c):
        rho = stencils(flow.rho)[2:4]
        d_rho, d_u, d_p = (abs(np.diff(stencils(v), 4, axis=0)) for v in (flow.rho, flow.u, flow.p))
        return (d_rho * c**2 + d_u * rho * c + d_p).sum(0) / (rho * c**2).min(0)

    plain = relative(stencils(flow.c)[2:4])
    return np.where(flow.strain != 0, np.minimum(plain, relative(flow.face_c)), plain)


def central(values):
    return np.tensordot(np.array([1, -8, 37, 37, -8, 1]) / 60, stencils(values), 1)


def linear_flux(flow, state, area, face_area, gamma, acoustic_share):
    """The central flux, less a sixtieth of each field's fifth difference times its speed."""
    u, c = (stencils(v)[2:4].mean(0) for v in (flow.u, flow.c))
    h = c**2 / (gamma - 1) + u**2 / 2
    right = np.array([[c**0] * 3, [u - c, u, u + c], [h - u * c, u**2 / 2, h + u * c]])
    fifth = np.diff(stencils(state), 5, axis=0)[0]
    fields = np.linalg.solve(right.transpose(2, 0, 1), fifth.T[..., None])[..., 0].T
    speeds = abs(np.array([acoustic_share * (u - c), u, acoustic_share * (u + c)]))
    return central(area * flow.flux) - face_area / 60 * np.einsum(
        "vkj,kj->vj", right, speeds * fields
    )


def strain_background(flow):
    """The projected flux and state that the strain adds to a uniform gas."""
    rho, mean = stencils(flow.rho).min(0), stencils(flow.u)[2:4].mean(0)
    u = mean + flow.strain * (np.arange(6)[:, None] - 2.5)
    state, uniform = (rho * np.array([v**0, v, v**2 / 2]) for v in (u, mean + 0 * u))
    parts = u * state - mean * uniform, state - uniform
    return (np.einsum("jkv,vsj->ksj", flow._left, part) for part in parts)


def balanced_residual(state, r, alpha, gamma):
    dr, inside, area = r[1] - r[0], slice(3, -3), r**alpha
    flow = Flow(state, gamma, balanced=True)
    rho, u, p, c = flow.rho, flow.u, flow.p, flow.c
    variation = max(np.ptp(rho) / rho.max(), np.ptp(p) / (gamma * p.max()), np.ptp(u) / c.max())
    v = min(variation, 1.0)
    epsilon = 1e-6 * (v * flow.mass_flux) ** 2 * (1 + (0.01 * v / roughness(flow)) ** 8)
    contrast = stencils(np.cumsum(np.r_[0, 0.01 * np.diff(rho) ** 2 / (rho[1:] * rho[:-1])]))
    f_strain, q_strain = strain_background(flow)
    f, q = flow.project(flow.flux) - f_strain, flow.project(state) - q_strain
    least_speed = np.minimum(25 * abs(flow.strain), (abs(u) + c).max())
    face_area = (r[2:-3] + dr / 2) ** alpha
    fields, w = [], []
    for k in range(3):
        damped = np.maximum(stencils(abs(u + (k - 1) * c)).max(axis=0), least_speed) * q[k]
        sensed = f[k] + (k != 1) * contrast * flow.mass_flux
        left = z_weights((sensed + damped) / 2, epsilon)
        right = z_weights((sensed - damped)[::-1] / 2, epsilon)
        if k != 1:
            nonlinearity = abs(left[0] - 0.1) + abs(right[0] - 0.1)
            damped *= np.minimum(1, 1 / 6 + variation + 100 * nonlinearity)
        damped *= face_area
        carried, linear = stencils(area) * f[k], stencils(area) * f_strain[k]
        fields.append(
            weighted(left, carried + damped)
            + weighted(right, (carried - damped)[::-1])
            + weighted(LINEAR, linear)
            + weighted(LINEAR, linear[::-1])
        )
        w.append((left, right))
    smooth = (roughness(flow) <= 4e-3 * v) & (flow.strain == 0)
    linear = linear_flux(flow, state, area, face_area, gamma, min(1, 1 / 6 + variation))
    rate = -np.diff(np.where(smooth, linear, flow.combine(fields) / 2))
    force, pressure = (np.where(smooth, central(x), acoustic_mean(w, x)) for x in (area * p, p))
    rate[1] += np.diff(force) - area[inside] * np.diff(pressure)
    return rate / (area[inside] * dr)


def advection_residual(method, phi, r, alpha):
    dr, inside = r[1] - r[0], slice(3, -3)
    f = stencils(r**alpha * phi if method == 3 else phi)
    h = weighted(paper_weights(f), f)
    faces = r[2:-3] + dr / 2
    if method == 1:
        return -np.diff(h) / dr - (alpha * phi / r)[inside]
    if method == 2:
        return -np.diff(faces**alpha * h) * (alpha + 1) / np.diff(faces ** (alpha + 1))
    return -np.diff(h) / dr / r[inside] ** alpha
