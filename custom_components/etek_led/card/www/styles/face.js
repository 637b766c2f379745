// A light's pixels. The face is dark in either theme, as a lamp's housing is.
export default `
  .face { position: relative; box-sizing: border-box; width: 100%; margin: 0 auto; direction: ltr; color: #fff;
    background: var(--housing); box-shadow: inset 0 0 0 1px #ffffff14; cursor: pointer; user-select: none; -webkit-user-select: none; }
  .spot:focus-visible { outline: 2px solid #fff; outline-offset: 3px; }
  .centre { display: none; flex-direction: column; align-items: center; justify-content: center; gap: 2px;
    text-align: center; text-wrap: balance; pointer-events: none; }
  .centre > * { display: -webkit-box; -webkit-box-orient: vertical; -webkit-line-clamp: 2; max-width: 100%;
    overflow: hidden; overflow-wrap: anywhere; }
  .caption { color: #ffffffb8; font-size: 12px; line-height: 16px; }

  .round { max-width: 216px; aspect-ratio: 1; border-radius: 50%; container-type: inline-size; }
  .round .spot { position: absolute; inset: 0; margin: auto;
    --size: min(12cqw, 180cqw / var(--count)); width: var(--size); height: var(--size);
    transform: rotate(var(--turn)) translateY(-39cqw) rotate(calc(-1 * var(--turn))); }
  .round .centre { display: flex; position: absolute; inset: 23%; }
  .round .value { font-size: 13cqw; line-height: 1.15; }
  .round .value.long { font-size: 9.5cqw; }

  .bar { display: flex; gap: min(8px, 24% / var(--count)); justify-content: space-around; align-items: center;
    min-height: 52px; padding: 12px; border-radius: var(--radius); }
  .bar .spot { flex: 1; min-width: 0; max-width: 28px; aspect-ratio: 1; }
  .dot { display: flex; align-items: center; gap: 16px; min-height: 60px; padding: 8px 16px; border-radius: var(--radius); }
  .dot .spot { flex: none; width: 40px; height: 40px; }
  .dot .centre { display: flex; align-items: start; gap: 0; text-align: start; }
  .dot .value { font-size: 18px; }

  .index { display: none; pointer-events: none; }
  .painting { touch-action: none; cursor: crosshair; }
  .painting .spot { cursor: inherit; }
  .painting .index { display: block; width: 20px; margin: auto; border-radius: 10px; background: #000a;
    font-size: 11px; font-weight: 500; line-height: 20px; }
  .painting .spot:not(.away) { box-shadow: 0 0 0 1px #ffffff40; }
  .painting .centre { display: flex; }
  .painting .caption { -webkit-line-clamp: 4; }
  .painting.round { max-width: 300px; }
  .painting.round .spot { --size: min(16cqw, 236cqw / var(--count)); }
  .grid { display: grid; grid-template-columns: repeat(auto-fit, minmax(42px, 1fr)); gap: 8px 6px; padding: 12px;
    justify-items: center; border-radius: var(--radius); }
  .grid .spot { width: 42px; height: 42px; }
  .grid .centre { grid-column: 1 / -1; }
`;
