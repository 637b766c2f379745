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

// Puts these nodes in the parent, and moves only those that are out of place, since a node
// that is moved loses the focus.
export function arrange(parent, nodes) {
  for (const old of [...parent.children]) if (!nodes.includes(old)) old.remove();
  nodes.forEach((node, index) => {
    if (parent.children[index] !== node) parent.insertBefore(node, parent.children[index] ?? null);
  });
}

export function fire(node, type, detail) {
  node.dispatchEvent(new CustomEvent(type, { detail, bubbles: true, composed: true }));
}
