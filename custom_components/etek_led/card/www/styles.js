export const STYLES = `
  [hidden] { display: none !important; }
  ha-card { display: block; box-sizing: border-box; height: 100%; padding: 16px; }
  header { display: flex; flex-wrap: wrap; gap: 0 12px; justify-content: space-between; align-items: baseline; }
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
  button:focus-visible { outline: 2px solid var(--primary-color); outline-offset: 1px; }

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
    line-height: 13px; text-align: center; background: var(--card-background-color); color: var(--secondary-text-color); }
  .broken .mark { background: var(--error-color); color: #fff; }
  .faults { font-size: 12px; line-height: 16px; font-weight: 500; color: var(--error-color); }
`;
