// Home Assistant loads its own controls only with the pages that use them, so this page
// styles plain ones with the theme's variables.
export const STYLES = `
:host { display: block; min-height: 100vh; background: var(--primary-background-color); color: var(--primary-text-color); }
* { box-sizing: border-box; }
[hidden] { display: none !important; }
header { display: flex; align-items: center; gap: 8px; height: var(--header-height, 56px); padding: 0 12px 0 4px;
  background: var(--app-header-background-color); color: var(--app-header-text-color); border-bottom: 1px solid var(--divider-color); }
h1 { margin: 0; font-size: 20px; font-weight: 400; overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
h2 { margin: 0; font-size: 22px; font-weight: 400; line-height: 1.3; outline: none; overflow-wrap: anywhere; }
h3 { display: flex; align-items: center; gap: 8px; margin: 0 0 8px; font-size: 16px; font-weight: 500; }
a { color: var(--primary-color); }

main { position: relative; width: min(100% - 16px, 600px); min-height: 120px; margin: 16px auto; padding: 16px;
  background: var(--card-background-color); border: 1px solid var(--ha-card-border-color, var(--divider-color));
  border-radius: var(--ha-card-border-radius, 12px); }
main[aria-busy="true"] { cursor: progress; opacity: 0.5; transition: opacity 0.2s 0.4s; }
.hint { margin: 0; color: var(--secondary-text-color); overflow-wrap: anywhere; }
.lead { min-height: 3.2em; margin: 6px 0 12px; }
.status { margin-top: 12px; text-align: center; font-size: 12px; }
.body, .facts { display: grid; grid-template-columns: minmax(0, 1fr); gap: 12px; }
.note { margin: 0; padding: 8px 12px; border-radius: 8px; overflow-wrap: anywhere; --tone: var(--warning-color);
  border-inline-start: 4px solid var(--tone); background: color-mix(in srgb, var(--tone) 12%, transparent); }
.note.error { --tone: var(--error-color); }

button, footer a { min-height: 40px; border: 0; background: none; color: inherit; font: inherit; cursor: pointer; }
button:disabled { opacity: 0.4; cursor: default; }
:is(button, a, input, select):focus-visible { outline: 2px solid var(--primary-color); outline-offset: 2px; }
.close { flex: none; width: 48px; height: 48px; border-radius: 50%; font-size: 18px; }
footer { display: flex; flex-wrap: wrap; justify-content: flex-end; gap: 8px; margin-top: 12px; }
footer > :is(button, a) { display: inline-flex; align-items: center; padding: 0 16px; border-radius: 20px; font-weight: 500;
  color: var(--primary-color); text-decoration: none; }
.back { margin-inline-end: auto; }
footer .outlined { border: 1px solid var(--outline-color, var(--divider-color)); }
footer .filled { background: var(--primary-color); color: var(--text-primary-color); }
footer .danger { background: var(--error-color); }
.field { display: grid; grid-template-columns: minmax(0, 1fr); padding: 6px 12px 0; border-radius: 4px 4px 0 0;
  background: var(--input-fill-color, var(--secondary-background-color)); border-bottom: 1px solid var(--secondary-text-color); }
.field:focus-within { border-color: var(--primary-color); box-shadow: 0 1px var(--primary-color); }
.field span { font-size: 12px; color: var(--secondary-text-color); }
.field :is(input, select) { height: 34px; padding: 0; border: 0; outline: none; background: none; color: inherit; font: inherit; font-size: 16px; }
option { background: var(--card-background-color); }

.numbers { display: grid; grid-template-columns: repeat(auto-fill, minmax(42px, 1fr)); gap: 4px; }
.colors { display: flex; flex-wrap: wrap; justify-content: center; gap: 8px; }
.number, .color { border-radius: 10px; background: var(--secondary-background-color); font-size: 16px; }
.color { display: flex; align-items: center; gap: 8px; min-height: 48px; padding: 0 14px; }
i { display: block; border-radius: 50%; background: var(--tint); }
.color i { width: 20px; height: 20px; box-shadow: inset 0 0 0 1px #0003; }
.symbol { width: 22px; border: 0 dotted var(--primary-color); border-top-width: 4px; }
.symbol.ring { height: 22px; border-width: 4px; border-radius: 50%; }
@media (hover: hover) {
  :is(.number, .color, .outlined, .plain):not(:disabled):hover { background: color-mix(in srgb, var(--primary-color) 18%, transparent); }
  button.place:enabled:hover { border-color: var(--primary-color); }
}

/* The drawing is dark in every theme, so that its LEDs look like light. */
.drawing { margin: 0 auto; background: #16191d; color: #e3e6ea; }
.drawing.ring { position: relative; width: min(100%, 340px); aspect-ratio: 1; border-radius: 50%; container-type: inline-size; }
.drawing.bar { display: flex; flex-wrap: wrap; gap: 4px; padding: 8px; border-radius: 12px; }
.place { display: grid; place-content: center; justify-items: center; width: var(--size); height: var(--size); min-height: 0; padding: 0;
  border: 2px solid #4a515a; border-radius: 50%; background: #262b31; font-size: min(15px, var(--size) * 0.45); line-height: 1.1; --size: 42px; }
.ring .place { position: absolute; inset: 0; margin: auto; --size: min(52px, 270cqw / var(--count));
  transform: rotate(var(--turn)) translateY(calc(var(--size) / 2 - 48cqw)) rotate(calc(-1 * var(--turn))); }
button.place:disabled { opacity: 0.55; }
.found { display: flex; gap: 1px; }
.found i { width: calc(var(--size) * 0.14); aspect-ratio: 1; }
.place.marked { border-color: #fff; box-shadow: 0 0 10px #fff9; }
.place.lit { border-color: var(--tint); background: var(--tint); color: #000; box-shadow: 0 0 16px 4px var(--tint); }
.place.elsewhere { border-style: dashed; opacity: 0.5; }
`;
