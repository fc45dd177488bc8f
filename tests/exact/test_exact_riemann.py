import numpy as np
import pytest

from radialflow import JWL, NASG, IdealGas, InputError, Material, StiffenedGas, Tabulated
from radialflow.exact import riemann
from radialflow.materials import AIR_NASG, COPPER, TNT, WATER_NASG

AIR, WATER = IdealGas(1.4), StiffenedGas(4.4, 6e8)
SOD = (1.0, 0.0, 1.0), (0.125, 0.0, 0.1)


@pytest.mark.parametrize(
    ("arguments", "p_star", "u_star", "tolerance"),
    [
        (SOD, 0.30313, 0.92745, 1e-5),
        (((1, -2, 0.4), (1, 2, 0.4)), 0.00189, 0.0, 3e-3),
        (((1, 0, 0.2 / 3), (1e-3, 0, 2e-10 / 3), IdealGas(5 / 3)), 5.15578e-4, 0.621839, 1e-5),
        (((1000, -10, 1e5), (1000, 10, 1e5), WATER), -16.01e6, 0.0, 5e-4),
        (((1000, 0, 1e9), (50, 0, 1e5), WATER, AIR), 14.19e6, 482.6, 5e-4),
    ],
    ids=["sod", "123", "leblanc", "tension", "water-air"],
)
def test_known_star_states(arguments, p_star, u_star, tolerance):
    solution = riemann(*arguments)
    assert solution.p_star == pytest.approx(p_star, rel=tolerance)
    assert solution.u_star == pytest.approx(u_star, rel=tolerance)


def conserved_and_flux(rho, u, p, gamma, p_inf):
    energy = (p + gamma * p_inf) / (gamma - 1) + 0.5 * rho * u**2
    return np.array([rho, rho * u, energy]), np.array([rho * u, rho * u**2 + p, u * (energy + p)])


@pytest.mark.parametrize("seed", range(40))
def test_random_problems_conserve_mass_momentum_and_energy(seed):
    rng = np.random.default_rng(seed)
    gases = [StiffenedGas(rng.uniform(1.1, 5), rng.choice([0, rng.uniform(0, 3)])) for _ in "lr"]
    states = [
        (10 ** rng.uniform(-1, 1), rng.uniform(-3, 3), 10 ** rng.uniform(-1, 1) - gas.p_inf)
        for gas in gases
    ]
    solution = riemann(*states, *gases)
    x = np.linspace(-40, 40, 100_001)
    on_left = x < solution.u_star
    gamma = np.where(on_left, gases[0].gamma, gases[1].gamma)
    p_inf = np.where(on_left, gases[0].p_inf, gases[1].p_inf)
    rho, u, p = solution.sample(x, 1.0)
    conserved, flux = conserved_and_flux(rho, u, p, gamma, p_inf)
    conserved[2, rho == 0] = -solution.p_star  # a gap stores the work done to open it
    flux[2, rho == 0] = 0.0
    # For a self-similar weak solution d(F - x U) = -U dx, across shocks as well.
    change = np.diff(flux - x * conserved) / (x[1] - x[0])
    residual = np.abs(change + 0.5 * (conserved[:, 1:] + conserved[:, :-1]))
    allowed = np.abs(np.diff(conserved)) + 1e-7 * np.abs(conserved).max()
    assert (residual <= allowed).all()
    assert (rho[0], u[0], p[0]) == states[0]
    assert (rho[-1], u[-1], p[-1]) == states[1]


def test_gases_that_part_leave_a_vacuum():
    solution = riemann((1.4, -7, 1), (1.4, 9, 1))  # c = 1, so each edge lags by 5
    rho, u, p = solution.sample([-2.01, -1.99, 3.99, 4.01], 1.0)
    assert (solution.p_star, solution.u_star) == (0.0, pytest.approx(1.0))
    assert list(rho > 0) == list(p > 0) == [True, False, False, True]
    assert u == pytest.approx([-2, -2, 4, 4], abs=0.011)


def test_water_that_outruns_air_keeps_a_free_surface():
    solution = riemann((1000, -3000, 1e5), (1, 0, 1e5), WATER, AIR)
    rho, _, p = solution.sample([-3001, -2999], 1.0)
    assert rho == pytest.approx([1000 * (6e8 / 6.001e8) ** (1 / 4.4), 0])
    assert list(p) == [0, 0]


def test_star_pressure_below_the_smallest_float():
    solution = riemann((1, -1500, 1), (1, 1700, 1), IdealGas(1.001))
    assert solution.u_star == pytest.approx(100)
    assert np.isfinite(solution.sample(np.linspace(-2000, 2000, 101), 1.0)).all()


@pytest.mark.parametrize(("mass", "speed"), [(1e-24, 1e8), (1e15, 1e-9)])
def test_units_drop_out(mass, speed):
    units = np.array([mass, speed, mass * speed**2])
    x = np.linspace(-2, 2, 41)
    scaled = riemann(SOD[0] * units, SOD[1] * units).sample(x * speed, 1.0)
    np.testing.assert_allclose(scaled / units[:, None], riemann(*SOD).sample(x, 1.0), atol=1e-13)


def test_start_and_shapes():
    solution = riemann(*SOD)
    assert solution.sample([[-1e-300, 0.0]], 0.0)[0].tolist() == [[1.0, 0.125]]
    assert solution.sample(1.0, 1e-320) == SOD[1]
    assert [value.shape for value in solution.sample(0.0, 1.0)] == [()] * 3


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: riemann((1, 0), SOD[1]), "three numbers"),
        (lambda: riemann((0, 0, 1), SOD[1]), "left density"),
        (lambda: riemann(SOD[0], (1, 0, -7e8), WATER), "right pressure"),
        (lambda: riemann((1, np.nan, 1), SOD[1]), "finite"),
        (lambda: riemann(*SOD, 1.4), "eos"),
        (lambda: riemann(*SOD, AIR, "water"), "right_eos"),
        (lambda: riemann(*SOD).sample(0.0, -1.0), "t = "),
    ],
)
def test_bad_input(call, message):
    with pytest.raises(InputError, match=message):
        call()


# Any material


def test_shyues_tube():
    products = JWL(A=8.545, B=0.205, R1=4.6, R2=1.35, omega=0.25, rho0=1.84)
    solution = riemann((1.7, 0, 10), (1, 0, 0.5), products)
    rho, _, _ = solution.sample(solution.u_star + np.array([-1e-6, 1e-6]), 1.0)
    # ExactPack's star state.
    assert [solution.p_star, solution.u_star, *rho] == pytest.approx(
        [4.407102, 1.695236, 0.888077, 3.781280], abs=1e-6
    )


class Plain(Material):
    def pressure(self, rho, e):
        return 0.4 * rho * e


@pytest.mark.parametrize(
    ("states", "closed", "general"),
    [
        (SOD, AIR, Plain()),
        (SOD, AIR, Tabulated(AIR, rho=(0.01, 10), e=(0.1, 10))),
        ((SOD[0], SOD[0]), AIR, NASG(1.4, 0, 0)),
        (((1, 0, 1), (1, 0, 1 + 1e-10)), AIR, NASG(1.4, 0, 0)),
        (((1, 0, 1e3), (1, -20, 1e-2)), AIR, NASG(1.4, 0, 0)),
        (((1.4, -4.99, 1), (1.4, 4.99, 1)), AIR, NASG(1.4, 0, 0)),
        (((1.4, -7, 1), (1.4, 9, 1)), AIR, NASG(1.4, 0, 0)),
        (((1, -0.1, 0), (1, 0.2, 0.1)), StiffenedGas(4.4, 1), NASG(4.4, 1, 0)),
    ],
    ids=["python", "table", "no jump", "faint", "strong", "near vacuum", "vacuum", "tension"],
)
def test_the_general_solution_is_the_closed_form(states, closed, general):
    x = np.linspace(-40, 40, 1001) + 1e-3
    expected = riemann(*states, closed)
    for materials in [(general, general), (general, closed)]:
        solution = riemann(*states, *materials)
        assert solution.p_star == pytest.approx(expected.p_star, rel=1e-6, abs=0)
        np.testing.assert_allclose(solution.sample(x, 1), expected.sample(x, 1), 1e-8, 1e-8)


def test_copper_on_copper_gives_its_hugoniot():
    solution = riemann((8930, 1000, 0), (8930, -1000, 0), COPPER)
    front = 3900 + 1.49 * 1000
    assert solution.p_star == pytest.approx(8930 * front * 1000, rel=1e-12)
    rho, _, _ = solution.sample([front - 1000.01, front - 999.99], 1.0)
    assert rho == pytest.approx([8930 * front / (front - 1000), 8930], rel=1e-12)


@pytest.mark.parametrize(
    ("left", "right", "materials"),
    [
        ((1630, 0, 8.4e9), (997, 0, 1e5), (TNT, WATER_NASG)),
        ((1630, 0, 8.4e9), (1.2, 0, 1e5), (TNT, AIR_NASG)),
        ((1000, 0, 1e5), (11000, -100, 5e10), (WATER, COPPER)),
    ],
)
def test_two_laws_conserve_mass_momentum_and_energy(left, right, materials):
    solution = riemann(left, right, *materials)
    x = np.linspace(-1e4, 1e4, 20_001)
    rho, u, p = solution.sample(x, 1.0)
    parts = zip(materials, (x < solution.u_star, x >= solution.u_star), strict=True)
    e = np.concatenate([material.energy(rho[part], p[part]) for material, part in parts])
    energy = rho * (e + 0.5 * u**2)
    conserved = np.array([rho, rho * u, energy])
    flux = np.array([rho * u, rho * u**2 + p, u * (energy + p)])
    residual = np.abs(np.diff(flux - x * conserved) + 0.5 * (conserved[:, 1:] + conserved[:, :-1]))
    allowed = 0.51 * np.abs(np.diff(conserved)) + 1e-7 * np.abs(conserved).max(1, keepdims=True)
    assert (residual <= allowed).all()


def test_products_that_part_leave_a_vacuum():
    solution = riemann((1630, -2e4, 8.4e9), (1630, 2e4, 8.4e9), TNT)
    assert (solution.p_star, *solution.sample(100.0, 1.0)) == (0, 0, 100, 0)


class Wavy(Material):
    """Its sound speed falls with density above rho = 1."""

    def pressure(self, rho, e):
        return 0.05 * rho * e + 20 * rho**2 / (1 + (rho / 1.1) ** 6) ** (1 / 3)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (((8930, -2e3, 0), (8930, 2e3, 0), COPPER), "rarefaction takes the left.*Mie.*rho = 626"),
        ((*SOD, AIR, Tabulated(AIR, rho=(0.1, 0.2), e=(1, 9))), "shock takes the right.*Tabul"),
        ((*SOD, Tabulated(AIR, rho=(0.5, 2), e=(1, 9)), AIR), "rarefaction takes.*rho = 0.5"),
        (((700, 0, 1e5), SOD[1], AIR_NASG), "NASG.*rho = 700.*covolume"),
        (((1.5, 0, 30), (1, 0, 1), Wavy(), AIR), "not convex"),
    ],
)
def test_waves_that_a_material_cannot_carry(arguments, message):
    with pytest.raises(InputError, match=message):
        riemann(*arguments)
