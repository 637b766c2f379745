"""Draws the schematic of the reference build: an ET6038Q with twelve RGB LEDs."""

from itertools import pairwise
from pathlib import Path

from schemdraw import Drawing, elements as elm

PICTURE = Path(__file__).parents[1] / "docs" / "reference-build.svg"
# The LQFP48's pins for OUT1 to OUT36, from the datasheet.
OUTPUT_PINS = [47, 48, *range(1, 4), *range(5, 18), *range(20, 33), *range(34, 39)]
COLORS = {"R": "#c62828", "G": "#2e7d32", "B": "#1565c0"}
# The LEDs that are drawn, each with the height of its red diode.
LED_HEIGHTS = {1: 11.3, 2: 7.8, 12: 3.1}
PITCH = 1.1  # between the diodes of one LED
LEFT, RIGHT, ANODES, SUPPLY = 8.0, 12.0, 16.5, 13.2  # the chip's sides, and two rails
SMALL = 11

type Point = tuple[float, float]


class Sheet(Drawing):
    """A drawing with the few strokes that this schematic needs."""

    def wire(self, *points: Point) -> None:
        """Join the points."""
        for start, end in pairwise(points):
            self.add(elm.Line().endpoints(start, end))

    def dots(self, *points: Point) -> None:
        """Mark where wires are joined."""
        for point in points:
            self.add(elm.Dot().at(point))

    def text(
        self, at: Point, words: str, align: str = "center", size: int = 13
    ) -> None:
        """Write words, centred in height on the point."""
        label = elm.Label().at(at).theta(0)
        self.add(label.label(words, ofst=(0, -0.08), halign=align, fontsize=size))

    def box(self, left: float, bottom: float, right: float, top: float) -> None:
        """Outline a part."""
        corners = (left, bottom), (left, top), (right, top), (right, bottom)
        self.wire(*corners, corners[0])

    def ground(self, at: Point) -> None:
        """End a wire in ground."""
        self.add(elm.Ground().at(at).theta(0))

    def net(self, at: Point, name: str, align: str) -> None:
        """End a wire in a name. Wires with the same name are joined."""
        self.add(elm.Dot(open=True).at(at))
        self.text((at[0] + (0.25 if align == "left" else -0.25), at[1]), name, align)


def _chip(sheet: Sheet) -> None:
    sheet.box(LEFT, 0.4, RIGHT, 11.8)
    sheet.text((9.9, 5.6), "U1\nET6038Q", size=15)
    for name, pin, y in (
        *(("VDD", 41, 11), ("SDB", 39, 10), ("SDA", 45, 8), ("SCL", 46, 7)),
        *(("REXT", 44, 4.5), ("ADDR", 40, 2)),
    ):
        sheet.text((LEFT + 0.15, y), name, "left", SMALL)
        sheet.text((LEFT - 0.45, y + 0.25), str(pin), size=SMALL)
    sheet.text((10, 0.75), "GND", size=SMALL)
    sheet.text((10.2, 0), "4, 18, 19, 33, 42, 43", "left", SMALL)
    sheet.wire((10, 0.4), (10, -0.2))
    sheet.ground((10, -0.2))
    for name, y in (("SDA", 8), ("SCL", 7)):
        sheet.wire((LEFT, y), (2, y))
        sheet.net((2, y), name, "right")
    sheet.wire((LEFT, 2), (6.6, 2))
    sheet.ground((6.6, 2))
    sheet.text((5.9, 1.7), "address 0x3A", "right", SMALL)
    sheet.add(elm.ResistorIEC().endpoints((4.4, 4.5), (7.2, 4.5)).label("R1\n13 kΩ"))
    sheet.wire((7.2, 4.5), (LEFT, 4.5))
    sheet.ground((4.4, 4.5))


def _supply(sheet: Sheet) -> None:
    sheet.wire((2, SUPPLY), (13.8, SUPPLY))
    sheet.net((2, SUPPLY), "5 V", "right")
    sheet.wire((6.6, SUPPLY), (6.6, 10), (LEFT, 10))
    sheet.wire((6.6, 11), (LEFT, 11))
    sheet.dots((6.6, SUPPLY), (6.6, 11), (3, SUPPLY), (5.7, SUPPLY))
    for x, name, part in (
        (3, "C2\n100 µF", elm.Capacitor(polar=True)),
        (5.7, "C1\n1 µF", elm.Capacitor()),
    ):
        sheet.add(part.endpoints((x, SUPPLY), (x, 11.2)))
        sheet.text((x - 0.5, 12.2), name, "right")
        sheet.ground((x, 11.2))
    sheet.box(13.8, SUPPLY - 0.25, 14.8, SUPPLY + 0.25)
    sheet.wire((13.8, SUPPLY), (ANODES, SUPPLY))
    sheet.add(elm.Dot(open=True).at((14.05, SUPPLY)))
    sheet.add(elm.Dot(open=True).at((14.55, SUPPLY)))
    sheet.text((14.3, SUPPLY + 0.7), "JP1: a jumper, or a meter")


def _leds(sheet: Sheet) -> None:
    for number, top in LED_HEIGHTS.items():
        for index, (letter, color) in enumerate(COLORS.items()):
            y, output = top - index * PITCH, 3 * (number - 1) + index
            sheet.text((RIGHT - 0.15, y), f"OUT{output + 1}", "right", SMALL)
            sheet.text((RIGHT + 0.45, y + 0.25), str(OUTPUT_PINS[output]), size=SMALL)
            sheet.add(elm.LED().endpoints((ANODES, y), (RIGHT, y)).flip().fill(color))
            sheet.text((15.4, y + 0.25), letter, size=SMALL)
            if output < len(OUTPUT_PINS) - 1:
                sheet.dots((ANODES, y))
        sheet.text((ANODES + 0.4, top - PITCH), f"D{number}\npixel {number}", "left")
    sheet.wire((ANODES, SUPPLY), (ANODES, LED_HEIGHTS[12] - 2 * PITCH))
    sheet.text((14.25, 4.7), "D3 to D11 likewise,\non OUT7 to OUT33", size=SMALL)


def _host(sheet: Sheet, left: float, title: str, pins: list[str], reach: float) -> None:
    right = left + 3.4
    sheet.text((left, -2.3), title, "left", 15)
    sheet.box(left, -8.4, right, -3)
    for pin, name, y in zip(
        pins, ("5 V", "SDA", "SCL", ""), (-3.5, -6.2, -7, -7.8), strict=True
    ):
        sheet.text((right - 0.15, y), pin, "right", SMALL)
        if name:
            sheet.wire((right, y), (right + reach, y))
            sheet.net((right + reach, y), name, "left")
        else:
            sheet.wire((right, y), (right + 1, y))
            sheet.ground((right + 1, y))


def _hosts(sheet: Sheet) -> None:
    pi = ["5V, pin 2", "GPIO2, pin 3", "GPIO3, pin 5", "GND, pin 6"]
    _host(sheet, 0.8, "Either a Raspberry Pi", pi, 1.8)
    _host(sheet, 8.6, "or an ESP32-C3 board", ["5V", "GPIO4", "GPIO5", "GND"], 5.2)
    sheet.text((11.85, -4.2), "3V3", "right", SMALL)
    sheet.wire((12, -4.2), (15.2, -4.2))
    for x, y, name in ((12.8, -6.2, "R2"), (15.2, -7, "R3")):
        sheet.add(elm.ResistorIEC().endpoints((x, -4.2), (x, -6)))
        sheet.wire((x, -6), (x, y))
        sheet.text((x + 0.4, -5.1), f"{name}\n2.2 kΩ", "left")
        sheet.dots((x, y))
    sheet.dots((12.8, -4.2))
    note = "Wires with the same name are joined. This circuit has not been built."
    sheet.text((0.8, -9.3), note, "left")


def main() -> None:
    """Write the picture."""
    sheet = Sheet(canvas="svg", show=False)
    sheet.config(bgcolor="white", fontsize=13, lw=1.5, margin=0.5)
    for draw in (_chip, _supply, _leds, _hosts):
        draw(sheet)
    sheet.save(str(PICTURE))


if __name__ == "__main__":
    main()
