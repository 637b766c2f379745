"""The plain way: one smbus2 byte write per register, light by light.

It runs without Home Assistant, and sets duties only, which both favour it.
"""

from time import monotonic

from smbus2 import SMBus

from devtools.hands import Board

from .work import FIRST_LEVEL_REGISTER, Cost

ROUNDS = 20


def write_lights(board: Board, lights: int, rounds: int = ROUNDS) -> Cost:
    """Write three registers for each light, going round the chip's lights."""
    first = FIRST_LEVEL_REGISTER[board.entry.data["model"]]
    outputs = len(board.currents())
    costs = []
    with SMBus(board.entry.data["bus"]) as bus:
        for _ in range(rounds):
            board.sent()
            start = monotonic()
            for index in range(3 * lights):
                bus.write_byte_data(board.address, first + index % outputs, 1)
            costs.append(Cost.of(board.sent(), board.wire.hertz, start))
    return Cost.median(costs)
