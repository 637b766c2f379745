const SHARED = `
  [hidden] { display: none !important; }
  ha-card { display: block; box-sizing: border-box; height: 100%; padding: 16px; }
  header { display: flex; flex-wrap: wrap; gap: 0 12px; justify-content: space-between; align-items: center; }
  h2 { margin: 0; font-size: 20px; font-weight: 400; overflow-wrap: anywhere; }
  p { margin: 10px 0 0; }
  .total, .note, .output { font-variant-numeric: tabular-nums; }
  .total, .note { color: var(--secondary-text-color); }
  .note { font-size: 12px; }
  .budget { height: 6px; margin-top: 8px; border-radius: 3px; overflow: hidden; background: var(--divider-color); }
  .budget div { height: 100%; background: var(--primary-color); }
  .limited div { background: var(--warning-color); }

  button { padding: 6px; border: 1px solid var(--divider-color); border-radius: 10px;
    background: none; color: inherit; font: inherit; cursor: pointer; }
  button:disabled { cursor: default; }
  button:hover:enabled { background: var(--secondary-background-color); }
  :focus-visible { outline: 2px solid var(--primary-color); outline-offset: 1px; }
  .plain { flex: none; padding: 8px 14px; border-radius: 18px; color: var(--primary-color); font-weight: 500; }
  .row { display: flex; align-items: center; gap: 8px; margin-top: 10px; }
  .row > :first-child { flex: 1; min-width: 0; margin: 0; }
`;

const BENCH = `
  .group { display: flex; flex-wrap: wrap; gap: 6px; margin-top: 10px; }
  .light { display: flex; flex: 1 1 96px; flex-direction: column; align-items: center; gap: 4px; min-width: min-content; }
  .light.ring { flex-basis: 100%; }
  .name { font-size: 13px; line-height: 17px; overflow-wrap: anywhere; }
  .pixels { display: flex; flex-wrap: wrap; justify-content: center; gap: 6px 12px; }
  .pixel { display: flex; flex-direction: column; align-items: center; gap: 3px; }
  .outputs { display: flex; }

  /* Off is black in either theme, and an outline keeps white visible. */
  .glow, .led { background: var(--shine); }
  .glow { width: 100%; height: 10px; border-radius: 5px; box-shadow: 0 0 0 1px #8886; }
  .circle { position: relative; width: 132px; height: 132px; margin: 4px; border-radius: 50%; background: #181818; }
  .circle .glow { position: absolute; top: 50%; left: 50%;
    width: var(--size); height: var(--size); margin: calc(var(--size) / -2); border-radius: 50%;
    box-shadow: 0 0 0 1px #8886, 0 0 12px var(--shine);
    transform: rotate(var(--turn)) translateY(-49px); }

  .output { display: flex; flex-direction: column; align-items: center; width: 28px; font-size: 11px; line-height: 14px; }
  .led { position: relative; box-sizing: border-box; width: 16px; height: 16px; border: 2px solid var(--tint); border-radius: 50%; }
  .number { font-weight: 700; }
  .current { color: var(--secondary-text-color); }
  .mark { position: absolute; top: -4px; right: -11px; width: 13px; border-radius: 3px; font-size: 10px; font-weight: 700;
    line-height: 13px; text-align: center; background: var(--error-color); color: #fff; }
  .untested .number { font-weight: 400; text-decoration: underline dotted var(--secondary-text-color); text-underline-offset: 2px; }
  .faults { font-size: 12px; line-height: 16px; font-weight: 500; color: var(--error-color); }
`;

const LIGHT = `
  header:has(.tools) { flex-wrap: nowrap; }
  .tools { display: flex; margin-right: -8px; }
  .tool { flex: none; width: 40px; height: 40px; padding: 0; border: 0; border-radius: 50%;
    color: var(--secondary-text-color); --mdc-icon-size: 22px; }
  .tool[aria-pressed="true"] { color: var(--primary-color); }

  /* Dark in either theme, as a lamp's housing is. */
  .face { position: relative; margin: 12px auto 0; background: #181818; box-shadow: 0 0 0 1px #8883; cursor: pointer; }
  .face .spot, .brushes .brush { padding: 0; border: 0; border-radius: 50%; }
  .face button.spot:enabled, .brushes button.brush:enabled { background: var(--shine); }
  .spot { box-shadow: 0 0 0 1px #8886, 0 0 14px var(--shine); }
  .spot:focus-visible { outline: 2px solid #fff; outline-offset: 3px; }
  .spot.away { opacity: 0.3; }
  .round { max-width: 220px; aspect-ratio: 1; border-radius: 50%; container-type: inline-size; }
  .round .spot { position: absolute; inset: 0; margin: auto;
    --size: min(16cqw, 190cqw / var(--count)); width: var(--size); height: var(--size);
    transform: rotate(var(--turn)) translateY(-37cqw); }
  .bar { display: flex; gap: min(6px, 20% / var(--count)); padding: 12px; border-radius: 14px; }
  .face.bar .spot { flex: 1; min-width: 0; height: 36px; border-radius: 6px; }
  .dot { display: flex; width: 56px; padding: 20px; border-radius: 50%; }
  .dot .spot { width: 56px; height: 56px; }

  .brushes { display: flex; flex-wrap: wrap; justify-content: center; gap: 8px; margin-top: 16px; }
  .brush { width: 28px; height: 28px; background: none; box-shadow: 0 0 0 1px #8888; cursor: pointer; }
  .brush.chosen { box-shadow: 0 0 0 2px var(--card-background-color), 0 0 0 4px var(--primary-text-color); }
  .brush:focus-visible { outline-offset: 4px; }
  .brushes input.brush { padding: 5px; background: conic-gradient(red, yellow, lime, cyan, blue, magenta, red); }
  ::-webkit-color-swatch-wrapper { padding: 0; }
  ::-webkit-color-swatch { border: 0; border-radius: 50%; }
  ::-moz-color-swatch { border: 0; border-radius: 50%; }
  form input { padding: 8px 12px; border: 1px solid var(--divider-color); border-radius: 8px;
    background: none; color: inherit; font: inherit; }
  form .note { overflow-wrap: anywhere; }

  .notifications { display: flex; flex-wrap: wrap; gap: 6px; margin: 14px 0 0; padding: 0; list-style: none; }
  .notifications li { display: flex; align-items: center; padding-left: 14px; border-radius: 18px;
    background: var(--secondary-background-color); overflow-wrap: anywhere; }
  .notifications .tool { width: 36px; height: 36px; --mdc-icon-size: 18px; }
`;

export const STYLES = SHARED + BENCH + LIGHT;
