// From the currents of LEDs to colours on a screen. `shares` is { letter: share of full current }.
const TINTS = {
  R: [255, 0, 0],
  G: [0, 255, 0],
  B: [0, 60, 255],
  W: [255, 225, 175],
  C: [215, 232, 255],
  free: [200, 200, 200],
};
const SCREEN_GAMMA = 2.2;

function added(shares) {
  return [0, 1, 2].map((channel) =>
    Object.entries(shares).reduce(
      (sum, [letter, share]) => sum + share * (TINTS[letter][channel] / 255) ** SCREEN_GAMMA,
      0,
    ),
  );
}

function encoded(light) {
  return `rgb(${light.map((part) => Math.round(255 * Math.min(part, 1) ** (1 / SCREEN_GAMMA))).join(" ")})`;
}

// The colour of the LEDs together, as dark as they are dim.
export function shine(shares) {
  return encoded(added(shares));
}

// The colour of the LEDs together, at the screen's full brightness. Black if they are off.
export function hue(shares) {
  const light = added(shares);
  const peak = Math.max(...light) || 1;
  return encoded(light.map((part) => part / peak));
}

// Lights a node of the class "lamp". A darker orange would be brown, which no LED looks like.
// So a dim LED keeps its hue, and gets a smaller bright core and less glow.
export function glow(node, shares) {
  const seen = Math.min(Math.max(0, ...Object.values(shares)), 1) ** (1 / SCREEN_GAMMA);
  setGlow(node, hue(shares), seen);
}

// The same for a colour as `set_pixels` takes it: red, green, blue, and any whites.
export function glowColor(node, [red, green, blue, ...whites]) {
  const white = Math.max(0, ...whites);
  const channels = [red, green, blue].map((value) => Math.min(value + white, 255));
  const peak = Math.max(...channels);
  setGlow(node, `rgb(${channels.map((value) => Math.round((255 * value) / (peak || 1))).join(" ")})`, peak / 255);
}

function setGlow(node, color, level) {
  node.style.setProperty("--shine", color);
  node.style.setProperty("--level", level.toFixed(3));
}
