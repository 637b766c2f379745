// The way to the mapper, which finds a chip's wiring. Only administrators may go there.
import { element, icon, labelled } from "./dom.js";
import { navigate } from "./navigate.js";
import { text } from "./texts/index.js";

// With a light, the mapper corrects that light. The link shows its words if it is "plain".
export function mapperLink(card, className, entryId, entityId) {
  if (!card.hass.user.is_admin) return "";
  const link = element("a", className, icon("wrench-outline"));
  const label = text(entityId ? "correctWiring" : "findWiring");
  link.href = `/etek-led-mapper/${entryId}${entityId ? `?light=${entityId}` : ""}`;
  link.addEventListener("click", (event) => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    navigate(link.href);
  });
  if (className !== "plain") return labelled(link, label);
  link.append(label);
  return link;
}
