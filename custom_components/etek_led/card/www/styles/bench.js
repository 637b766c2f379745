// The bench view.
export default `
  .budget { height: 6px; border-radius: 3px; overflow: hidden; background: var(--quiet); }
  .budget div { height: 100%; background: var(--primary-color); }
  .limited div { background: var(--warning-color); }
  .budget + .note { margin-top: 4px; }

  .group { display: flex; flex-wrap: wrap; gap: 6px; }
  .group.free { gap: 0; margin-top: 4px; }
  .light { display: flex; flex: 1 1 auto; flex-direction: column; align-items: center; box-sizing: border-box; padding: 0 4px 4px;
    border-radius: var(--radius); box-shadow: inset 0 0 0 1px var(--divider-color); }
  .light.ring { flex-basis: 100%; gap: 8px; }
  .ring .opener { margin-bottom: -8px; }
  .light.single { flex-basis: 84px; max-width: 50%; }
  .opener { align-self: stretch; min-height: 40px; margin: 0 -4px; padding: 0 8px; border-radius: var(--radius); contain: inline-size; }
  .light .name { display: block; font-size: 13px; line-height: 16px; }
  .pixels { display: flex; flex-wrap: wrap; justify-content: center; gap: 6px 12px; }
  .pixel { display: flex; flex-direction: column; gap: 2px; }
  .outputs { display: flex; flex-wrap: wrap; justify-content: center; }
  .mixed { height: 6px; margin: 0 8px; border-radius: 3px; background: var(--quiet); box-shadow: 0 0 0 1px #8884; }
  .mixed::before { content: ""; display: block; width: calc(var(--level) * 100%); height: 100%; margin: auto;
    border-radius: 3px; background: var(--shine); }
  .circle { position: relative; width: 132px; height: 132px; border-radius: 50%; background: var(--housing); }
  .circle .glow { position: absolute; inset: 0; margin: auto; width: var(--size); height: var(--size);
    transform: rotate(var(--turn)) translateY(-50px); }

  .blink { border-radius: 8px; }
  .output { display: flex; flex-direction: column; align-items: center; width: 40px; padding: 5px 0 2px;
    font-size: 11px; line-height: 14px; font-variant-numeric: tabular-nums; }
  .lamp.led { width: 14px; height: 14px; padding: 0; margin-bottom: 3px; box-shadow: 0 0 0 2px var(--tint); }
  .number { font-weight: 700; }
  .current { color: var(--secondary-text-color); }
  .mark { position: absolute; top: -5px; right: -12px; }
  .sign { display: inline-block; margin-inline-end: 6px; }
  .legend p + p { margin-top: 2px; }
  .mark, .sign { width: 13px; border-radius: 3px; font-size: 10px; font-weight: 700;
    line-height: 13px; text-align: center; background: var(--error-color); color: #fff; }
  .untested .number { font-weight: 400; text-decoration: underline dotted var(--secondary-text-color); text-underline-offset: 2px; }
  .faults { align-self: stretch; contain: inline-size; font-size: 12px; line-height: 16px; font-weight: 500; text-align: center; color: var(--error-color); }
  .row.footer > * { flex: 1 1 auto; }
`;
