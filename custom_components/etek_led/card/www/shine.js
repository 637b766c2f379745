const TINTS = {
  R: [255, 0, 0],
  G: [0, 255, 0],
  B: [0, 60, 255],
  W: [255, 225, 175],
  C: [215, 232, 255],
  free: [200, 200, 200],
};
const SCREEN_GAMMA = 2.2;

// Adds up { letter: share of full current } as light, and encodes it for a screen.
export function shine(shares) {
  const channels = [0, 1, 2].map((channel) => {
    const light = Object.entries(shares).reduce(
      (sum, [letter, share]) => sum + share * (TINTS[letter][channel] / 255) ** SCREEN_GAMMA,
      0,
    );
    return Math.round(255 * Math.min(light, 1) ** (1 / SCREEN_GAMMA));
  });
  return `rgb(${channels.join(" ")})`;
}
