// Notifications, indicators and broken LEDs in words.
import { text } from "./texts/index.js";

const SEPARATOR = " · ";
// With these reasons, the source's state would mislead, or is only the time of a press.
const WORDED_VALUES = ["finished", "no_data", "testing", "pressed", "kept", "loop"];

export function joined(...parts) {
  return parts.filter(Boolean).join(SEPARATOR);
}

// Pixels counted from 0, such as [0, 1, 2, 6], become "1–3, 7".
export function ranges(pixels) {
  const runs = [];
  for (const number of pixels.map((pixel) => pixel + 1).sort((a, b) => a - b)) {
    if (runs.at(-1)?.[1] === number - 1) runs.at(-1)[1] = number;
    else runs.push([number, number]);
  }
  return runs.map(([first, last]) => (first === last ? first : `${first}–${last}`)).join(", ");
}

export function percent(card, value) {
  return (value / 100).toLocaleString(card.hass.language, { style: "percent" });
}

function duration(seconds) {
  const whole = Math.floor(seconds); // as core's timer cards do
  const [hours, minutes] = [Math.floor(whole / 3600), Math.floor(whole / 60) % 60];
  const two = (number) => String(number).padStart(2, "0");
  return `${hours ? `${hours}:${two(minutes)}` : minutes}:${two(whole % 60)}`;
}

// The notifications that have not yet ended. The feed may not tell of a covered one's end.
export function standing(card, { notifications }) {
  return notifications.filter(({ end }) => !end || card.secondsUntil(end) > 0);
}

function nameOf(card, entityId) {
  return card.state(entityId)?.attributes.friendly_name;
}

// The `name` and `value` of a notification, or of an indicator that shows none. A `remark`
// names the source if the name does not, and says when a timer is paused.
export function describe(card, item) {
  const { id, source, owner } = item;
  const sourceName = nameOf(card, source);
  // An automation's ID often begins the notification's, as in "automation.oven end".
  const byId = id?.replace(/^\w+\.\w+/, (entityId) => nameOf(card, entityId) ?? entityId);
  const name = item.name ?? sourceName ?? nameOf(card, owner) ?? byId ?? text("unnamed");
  const pausedSeconds = item.paused_seconds ?? attempt(() => pausedSecondsOf(card.state(source)));
  const isPaused = pausedSeconds !== undefined;
  const value = isPaused ? duration(pausedSeconds) : (attempt(() => valueOf(card, item)) ?? "");
  return {
    name,
    value,
    // For a place that has the reason in words already.
    sourceValue: WORDED_VALUES.includes(item.reason) ? "" : value,
    remark: joined(sourceName !== name && sourceName, isPaused && text("paused")),
  };
}

function memberNames(card, members) {
  return members.map(({ source }) => nameOf(card, source) ?? source).join(", ");
}

// The members of a group whose alerts were dismissed, if each member has a pixel.
export function dismissedMembers(card, { members }) {
  return memberNames(card, Object.values(members ?? {}).filter(({ is_dismissed }) => is_dismissed));
}

// What one pixel of a notification or an indicator stands for, which may be a member of a group.
export function onPixel(item, pixel) {
  if (!item.members) return item;
  const { id, name, is_off, lit, reason } = item;
  const member = item.members[pixel];
  if (!member) return { id, name, is_off };
  const applies = lit ? lit.includes(pixel) : member.is_dismissed;
  return { id, is_off, ...member, reason: applies ? reason : undefined };
}

// Why an indicator is showing or not. `note` is its notification, if it has one.
export function stateWords(card, indicator, note) {
  const reason = reasonWords(card, indicator.reason);
  if (!note) return restingWords(card, indicator) || reason;
  return joined(reason, !note.on_top.length && text(note.is_capped ? "capped" : "notSeen"));
}

// Says that an indicator is dark because someone has made it so.
export function restingWords(card, { is_off, is_dismissed, reason }) {
  if (is_off) return text("switchedOff");
  if (reason === "snoozed") return reasonWords(card, reason);
  return is_dismissed ? text("dismissed") : "";
}

// The words that the indicator's switch has for its `reason`.
function reasonWords({ hass }, reason) {
  return hass.localize(`component.etek_led.entity.switch.indicator.state_attributes.reason.state.${reason}`) || reason;
}

// A source's state can hold anything. One that cannot be put into words must not stop the card.
function attempt(word) {
  try {
    return word();
  } catch {
    return undefined;
  }
}

function pausedSecondsOf(timer) {
  if (timer?.state !== "paused" || !timer.entity_id.startsWith("timer.")) return undefined;
  return timer.attributes.remaining?.split(":").reduce((sum, part) => sum * 60 + Number(part), 0);
}

function valueOf(card, item) {
  const { source, attribute, show, reason, countdown, end, level } = item;
  const timeLeft = end ? duration(card.secondsUntil(end)) : "";
  if (countdown && reason !== "testing") return timeLeft;
  if (reason === "finished") return text("finished");
  if (reason === "no_data") return text("noData");
  if (WORDED_VALUES.includes(reason)) return reasonWords(card, reason);
  if (item.members && item.lit) return memberNames(card, item.lit.flatMap((pixel) => item.members[pixel] ?? []));
  const state = card.state(source);
  // The state of a list of voice timers is only their number.
  if (!state || source.startsWith("timer_list.")) return level == null ? timeLeft : percent(card, level);
  // A doorbell is unknown until its first press, which is no fault.
  if (state.state === "unknown" && /^(event|button|input_button)\./.test(source)) return "";
  if (attribute) return card.hass.formatEntityAttributeValue(state, attribute);
  const { volume_level, is_volume_muted } = show && show !== "volume" ? {} : state.attributes;
  if (is_volume_muted) return text("muted");
  return volume_level == null ? card.hass.formatEntityState(state) : percent(card, 100 * volume_level);
}

// Says which LED is broken, and what that means.
export function faultWords({ pixel, color, output, verdict }, pixelCount) {
  const words = text(verdict === "open" ? "isOpen" : "isShorted", { color: text(color), output });
  return pixelCount > 1 ? text("onPixel", { number: pixel + 1, words }) : words;
}
