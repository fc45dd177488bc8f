"""How far from 10 kg of TNT in free air does the overpressure fall to 35 kPa?"""

import numpy as np

import radialflow as rf

LIMIT = 35e3
blast = rf.problems.Blast(tnt=10.0, t_end=0.025)
probes = [3, 5, 7, 9, 10, 11, 12]


def distance(result):
    peaks = [gauge.peak for gauge in result.gauges]
    return np.exp(np.interp(-np.log(LIMIT), -np.log(peaks), np.log(probes)))


rf.Solver(blast, probes=probes).run().plot_gauges("charge_in_air.png")
found = rf.convergence(blast, distance, cells=(16, 24), probes=probes)
print(f"The overpressure is {LIMIT / 1e3:g} kPa at a distance in metres of {found}")
