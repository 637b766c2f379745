// The list of notifications, and the tiles of the panel view.
export default `
  .notifications { display: flex; flex-direction: column; gap: 4px; }
  .notifications li { display: flex; align-items: center; gap: 10px; min-height: 44px; padding-inline: 14px 2px;
    border-radius: var(--radius); box-shadow: inset 0 0 0 1px var(--divider-color); }
  /* The value goes below the name when they do not fit side by side. */
  .line { display: flex; flex: 1; flex-wrap: wrap; align-items: center; gap: 0 8px; min-width: 0; margin-inline-end: -8px;
    padding: 4px 0; overflow-wrap: anywhere; }
  .line .words { flex: 1 1 80px; }
  .line:has(+ [hidden]) { margin-inline-end: 12px; }
  .notifications .off { color: var(--secondary-text-color); }
  .tint { flex: none; width: 14px; height: 14px; border-radius: 50%; box-shadow: inset 0 0 0 1px #8886; }
  .explanation { white-space: pre-line; }

  .indicators { margin: -6px 0; }
  .indicators summary { display: flex; align-items: center; gap: 4px; min-height: 40px; border-radius: var(--radius);
    cursor: pointer; --mdc-icon-size: 18px; }
  .indicators summary::-webkit-details-marker { display: none; }
  .indicators[open] summary ha-icon { rotate: 90deg; }
  .indicators li { display: flex; align-items: center; gap: 8px; min-height: 42px; padding: 4px 0 6px 4px; }

  .panel { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(150px, 100%), 1fr)); gap: 2px; margin: 0 -6px -4px; }
  .panel li { display: flex; align-items: center; min-width: 0; border-radius: var(--radius); }
  .panel li.note { grid-column: 1 / -1; padding: 6px 6px 2px; }
  .panel li:has(.tool:not([hidden], .undo)) { background: var(--quiet); }
  .panel .tool { margin-inline-start: -8px; --mdc-icon-size: 18px; }
  .tile { display: flex; flex: 1; align-items: center; gap: 10px; min-width: 0; min-height: 44px;
    padding-block: 3px; padding-inline: 9px 0; border-radius: var(--radius); text-align: start; }
  .tile .lamp { flex: none; width: 20px; height: 20px; }
  .tile .lamp:not(.away) { padding: 0; box-shadow: 0 0 0 2px var(--housing), 0 0 0 3px #ffffff24,
    0 0 calc(var(--level) * 10px) calc(var(--level) * 5px) color-mix(in srgb, var(--shine) 70%, transparent); }
  /* Among many LEDs, those that are lit must stand out. */
  .tile .lamp.dark:not(.away) { background: var(--quiet); box-shadow: 0 0 0 1px var(--divider-color); }
  .tile .name { font-size: 13px; line-height: 17px; }
  .tile .note { line-height: 15px; letter-spacing: 0; }
`;
