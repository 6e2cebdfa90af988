"""A frame of tubes with rigid joints, as Euler-Bernoulli beams in three dimensions.

Any consistent units will do. A node moves along x, y and z, and then turns about them. A tube bends alike in all
directions, so a member needs no axes but its own. Its 16 coordinates are the sideways movement and the slope at each
end (three figures apiece), then the stretch and the twist of each end.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.sparse.linalg import eigsh, splu

Floats = NDArray[np.float64]
POISSON = 0.3
_BENDING = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]])
_BENDING_MASS = np.array([[156, 22, 54, -13], [22, 4, 13, -3], [54, 13, 156, -22], [-13, -3, -22, 4]]) / 420
_ROD, _ROD_MASS = np.array([[1, -1], [-1, 1]]), np.array([[2, 1], [1, 2]]) / 6
STATIONS = (np.arange(6) + 0.5) / 6
"""Where along a member its load is given."""


@dataclass(frozen=True)
class Sections:
    diameter: Floats
    wall: Floats

    @cached_property
    def area(self) -> Floats:
        return np.pi * (self.diameter - self.wall) * self.wall

    @cached_property
    def inertia(self) -> Floats:
        return self.area * ((self.diameter - self.wall) ** 2 + self.wall**2) / 8


@dataclass(frozen=True)
class MemberForces:
    """By load case and member, at the worse end."""

    compression: Floats
    axial: Floats
    shear: Floats
    moment: Floats


class Frame:
    def __init__(self, nodes: Floats, members: NDArray[np.intp], modulus: float) -> None:
        self.nodes, self.modulus, self.size = nodes, modulus, 6 * len(nodes)
        self._starts, spans = nodes[members[:, 0]], nodes[members[:, 1]] - nodes[members[:, 0]]
        self.lengths: Floats = np.linalg.norm(spans, axis=1)
        self.axes: Floats = spans / self.lengths[:, None]
        self.across: Floats = np.eye(3) - self.axes[:, :, None] * self.axes[:, None, :]
        """For each member, the matrix that keeps the part of a vector that is normal to it."""
        self._freedoms = (6 * members[:, :, None] + np.arange(6)).reshape(-1, 12)
        # A slope is taken times the length, which keeps that out of the tables above.
        slope = np.cross(np.eye(3), spans[:, None, :]).transpose(0, 2, 1)
        self._to_member = np.zeros((len(members), 16, 12))
        for end, first in enumerate((0, 6)):
            move, turn = slice(first, first + 3), slice(first + 3, first + 6)
            self._to_member[:, move, move], self._to_member[:, turn, turn] = self.across, slope
            self._to_member[:, 12 + end, move] = self._to_member[:, 14 + end, turn] = self.axes

    @property
    def stations(self) -> Floats:
        """Return the points at which each member's load is given."""
        return self._starts[:, None] + STATIONS[:, None] * (self.axes * self.lengths[:, None])[:, None]

    def stiffness(self, sections: Sections) -> sparse.csc_array:
        return self._assemble(self._member_stiffness(sections))

    def mass(self, sections: Sections, per_length: Floats) -> sparse.csc_array:
        whole = per_length * self.lengths
        return self._assemble(
            _blocks(
                _BENDING_MASS,
                _ROD_MASS,
                bending=whole,
                stretching=whole,
                twisting=whole * 2 * sections.inertia / sections.area,
            )
        )

    def member_loads(self, per_length: Floats) -> Floats:
        """Return the loads on each member's coordinates, from forces by load case, member, station and direction."""
        s, forces = STATIONS, per_length * (self.lengths / len(STATIONS))[:, None, None]
        shapes = np.array([1 - 3 * s**2 + 2 * s**3, s * (1 - s) ** 2, 3 * s**2 - 2 * s**3, s**2 * (s - 1)])
        loads = np.zeros((*forces.shape[:2], 16))
        loads[..., :12] = (shapes @ forces @ self.across).reshape(*forces.shape[:2], 12)
        loads[..., 12:14] = np.einsum("es,cmsd,md->cme", np.array([1 - s, s]), forces, self.axes)
        return loads

    def on_nodes(self, member_loads: Floats) -> Floats:
        by_end = np.einsum("cmq,mqp->cmp", member_loads, self._to_member)
        return np.array([np.bincount(self._freedoms.ravel(), case.ravel(), self.size) for case in by_end], float)

    def forces(self, sections: Sections, movements: Floats, member_loads: Floats) -> MemberForces:
        own = np.einsum("mqp,cmp->cmq", self._to_member, movements[:, self._freedoms])
        ends = np.einsum("mqr,cmr->cmq", self._member_stiffness(sections), own) - member_loads
        bending = np.linalg.norm(ends[..., :12].reshape(*ends.shape[:2], 2, 2, 3), axis=-1).max(axis=-2)
        compression = np.maximum(ends[..., 12], -ends[..., 13]).clip(0)
        axial = np.abs(ends[..., 12:14]).max(axis=-1)
        return MemberForces(compression, axial, bending[..., 0], bending[..., 1] * self.lengths)

    def at_nodes(self, blocks: dict[int, Floats]) -> sparse.csc_array:
        """Return the frame's matrix for springs or masses, given as six by six for each of some nodes."""
        return _scatter(np.array(list(blocks.values())), 6 * np.array(list(blocks))[:, None] + np.arange(6), self.size)

    def _member_stiffness(self, sections: Sections) -> Floats:
        bending, stretching = (self.modulus * figure / self.lengths for figure in (sections.inertia, sections.area))
        return _blocks(
            _BENDING, _ROD, bending=bending / self.lengths**2, stretching=stretching, twisting=bending / (1 + POISSON)
        )

    def _assemble(self, by_member: Floats) -> sparse.csc_array:
        return _scatter(self._to_member.transpose(0, 2, 1) @ by_member @ self._to_member, self._freedoms, self.size)


def movements(stiffness: sparse.csc_array, loads: Floats) -> Floats:
    """Return the movements of the nodes, in a row for each load case."""
    found: Floats = splu(stiffness).solve(loads.T).T
    return found


def frequencies(stiffness: sparse.csc_array, mass: sparse.csc_array, count: int = 1) -> Floats:
    """Return the lowest natural frequencies, in cycles per unit of time."""
    start = np.random.default_rng(0).random(stiffness.shape[0])
    squares = eigsh(stiffness, count, mass, sigma=0, v0=start, tol=1e-10, return_eigenvectors=False)
    return np.asarray(np.sqrt(np.sort(squares)) / (2 * np.pi), float)


def _blocks(beam: Floats, rod: Floats, bending: Floats, stretching: Floats, twisting: Floats) -> Floats:
    matrices = np.zeros((len(bending), 16, 16))
    matrices[:, :12, :12] = bending[:, None, None] * np.kron(beam, np.eye(3))
    matrices[:, 12:14, 12:14] = stretching[:, None, None] * rod
    matrices[:, 14:, 14:] = twisting[:, None, None] * rod
    return matrices


def _scatter(matrices: Floats, freedoms: NDArray[np.intp], size: int) -> sparse.csc_array:
    rows, columns = np.broadcast_arrays(freedoms[:, :, None], freedoms[:, None, :])
    return sparse.csc_array((matrices.ravel(), (rows.ravel(), columns.ravel())), shape=(size, size))
