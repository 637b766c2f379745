// Text is only ever put into text nodes, so that it is never parsed as HTML.

export function element(tag, className, ...children) {
  const node = document.createElement(tag);
  node.className = className;
  node.append(...children);
  return node;
}

export function button(className, onClick, ...children) {
  const node = element("button", className, ...children);
  node.type = "button";
  node.addEventListener("click", onClick);
  return node;
}

// For a control that shows no words.
export function labelled(node, label) {
  node.title = node.ariaLabel = label;
  return node;
}

export function icon(name) {
  const node = element("ha-icon", "");
  node.setAttribute("icon", `mdi:${name}`);
  return node;
}

export function setText(node, value) {
  if (node.textContent !== value) node.textContent = value;
  node.hidden = !value;
}
