// The controls of the everyday view, and the tools for painting.
export default `
  .feature { min-height: 42px; }
  hui-card-features { --feature-color: var(--accent); }
  .slider { display: flex; flex-direction: column; }
  .slider input { height: 40px; margin: 0; accent-color: var(--accent); }
  select.plain { width: 100%; border: 0; color: inherit; font: inherit; }
  option { background: var(--card-background-color); }

  /* The whole cell is the touch target. The colour is drawn a little smaller. */
  .swatches { display: grid; grid-template-columns: repeat(auto-fit, minmax(clamp(34px, 14%, 40px), 1fr)); margin: -4px -2px; }
  .swatches:has(> :nth-child(10)) { grid-template-columns: repeat(auto-fit, minmax(max(40px, 19%), 1fr)); }
  .swatch { position: relative; height: 42px; border-radius: 21px; }
  .swatch::before { content: ""; position: absolute; inset: 0; width: 30px; height: 30px; margin: auto; border-radius: 50%;
    background: var(--swatch); box-shadow: inset 0 0 0 1px #8886; }
  .swatch.other::before { background: conic-gradient(red, yellow, lime, cyan, blue, magenta, red); }
  .swatch:is([aria-pressed="true"], .chosen)::before {
    box-shadow: inset 0 0 0 1px #8886, 0 0 0 2px var(--card-background-color), 0 0 0 4px var(--primary-text-color); }
  .swatch.chosen::after { content: ""; position: absolute; inset: 0; width: 16px; height: 16px; margin: auto;
    border-radius: 50%; background: var(--swatch); box-shadow: 0 0 0 2px #fff; pointer-events: none; }
  .swatch input { position: absolute; inset: 0; width: 100%; height: 100%; opacity: 0; cursor: pointer; }
  .swatch:has(:focus-visible) { outline: 2px solid var(--primary-color); }

  form.row > input { box-sizing: border-box; height: 42px; padding: 0 12px; border: 1px solid var(--divider-color);
    border-radius: var(--radius); background: none; color: inherit; font: inherit; }
  .saved { display: flex; flex-wrap: wrap; gap: 8px; }
  .chip { display: flex; align-items: center; padding-inline-start: 12px; border: 1px solid var(--divider-color);
    border-radius: var(--radius); overflow-wrap: anywhere; }
  .question { width: 100%; overflow-wrap: anywhere; }
`;
