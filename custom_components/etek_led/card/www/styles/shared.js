// The frame of the card, and the parts of every view. Sizes follow core's tile card.
export default `
  :host { --radius: var(--ha-card-features-border-radius, var(--ha-border-radius-lg, 12px));
    --quiet: color-mix(in srgb, var(--disabled-color) 20%, transparent); --housing: #131417; }
  [hidden] { display: none !important; }
  ha-card { display: block; box-sizing: border-box; height: 100%; padding: 10px 12px 12px; }
  header { display: flex; flex-wrap: wrap; gap: 0 10px; align-items: center; }
  header:has(h2:not([hidden]), .status:not([hidden]), .power) { min-height: 40px; margin-bottom: 8px; }
  .slot { display: contents; }
  .heading, .words { display: flex; flex: 1; flex-direction: column; min-width: 0; }
  .heading { flex-basis: 80px; }
  h2, .name { margin: 0; font-size: var(--ha-font-size-m, 14px); font-weight: var(--ha-font-weight-medium, 500);
    line-height: 20px; letter-spacing: 0.1px; overflow-wrap: anywhere; }
  p { margin: 0; }
  .note, .status { color: var(--secondary-text-color); font-size: var(--ha-font-size-s, 12px); line-height: 16px;
    letter-spacing: 0.2px; overflow-wrap: anywhere; }
  .state { color: var(--primary-text-color); }
  .note, .value { font-variant-numeric: tabular-nums; }
  .stack, .controls { display: flex; flex-direction: column; gap: 12px; }
  .row { display: flex; flex-wrap: wrap; align-items: center; gap: 8px; }
  .row > :first-child, .row.even > * { flex: 1 1 120px; min-width: 0; }
  ul { margin: 0; padding: 0; list-style: none; }

  button, a { box-sizing: border-box; padding: 0; border: 0; background: none; color: inherit; font: inherit;
    text-decoration: none; cursor: pointer; -webkit-tap-highlight-color: transparent; }
  :focus-visible { outline: 2px solid var(--primary-color); outline-offset: 1px; }
  .plain, .tool { display: flex; flex: none; align-items: center; justify-content: center; --mdc-icon-size: 20px; }
  ha-icon, ha-state-icon { display: flex; }
  .plain { gap: 8px; min-width: 42px; min-height: 42px; padding: 0 12px; border-radius: var(--radius);
    background: var(--quiet); font-weight: var(--ha-font-weight-medium, 500); }
  .plain.square { padding: 0; }
  .plain.danger { color: var(--error-color); }
  .plain[aria-disabled="true"] { color: var(--disabled-text-color); cursor: default; }
  .tools { display: flex; margin-inline: auto -4px; }
  .tool { width: 40px; height: 40px; border-radius: 50%; color: var(--secondary-text-color); }
  .tool[aria-pressed="true"] { color: var(--primary-color); background: color-mix(in srgb, currentColor 20%, transparent); }
  .tool.power { color: var(--accent); background: color-mix(in srgb, currentColor 20%, transparent); --mdc-icon-size: 24px; }
  @media (hover: hover) {
    :is(.plain, .tool, .tile, .blink, .opener):hover:not([aria-disabled="true"]) {
      background-image: linear-gradient(var(--quiet), var(--quiet)); }
  }

  .banner { padding: 8px 12px; border-radius: var(--radius); font-size: var(--ha-font-size-s, 12px); line-height: 17px;
    white-space: pre-line; overflow-wrap: anywhere; background: color-mix(in srgb, var(--warning-color) 16%, transparent); }
  .banner.problem { max-height: 120px; overflow-y: auto; background: color-mix(in srgb, var(--error-color) 14%, transparent); }

  /* An LED. --shine is its hue at full, and --level runs from 0 to 1. Two layers lie over the hue:
     a white-hot middle when it is bright, and a shade that leaves only a small core when it is dim. */
  .lamp { --shine: #000; --level: 0; position: relative; box-sizing: border-box; padding: 1px; border-radius: 50%;
    background-color: var(--shine); background-clip: border-box, border-box, content-box;
    background-image:
      radial-gradient(closest-side, rgb(255 255 255 / calc(var(--level) * 0.55)), transparent calc(25% + var(--level) * 50%)),
      radial-gradient(closest-side, transparent calc(16% + var(--level) * 84%), #000e calc(44% + var(--level) * 130%)), none;
    box-shadow: 0 0 0 1px rgb(255 255 255 / calc(0.14 - var(--level) * 0.14)), 0 0 calc(var(--level) * 18px) calc(var(--level) * 2px)
      color-mix(in srgb, var(--shine) calc(var(--level) * 75%), transparent); }
  .lamp.away { background: none; box-shadow: none; outline: 1px dashed #888; }
  .lamp.faulty::after { content: "!"; position: absolute; top: -4px; right: -4px; width: 14px; border-radius: 50%;
    background: var(--error-color); color: #fff; box-shadow: 0 0 0 1.5px #fff; font-size: 11px; font-weight: 700;
    line-height: 14px; text-align: center; }
`;
