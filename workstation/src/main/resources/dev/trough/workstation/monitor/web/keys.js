// A key means the same wherever the focus is, except in a text field or an open list.

const bindings = new Map();

export function isTyping(element) {
  return Boolean(element?.matches?.("input"));
}

/** Names are in lower case. Only an action that `repeats` runs again while its key is held. */
export function bindKeys(names, action, { repeats = false } = {}) {
  names.forEach((name) => bindings.set(name, { action, repeats }));
}

document.addEventListener("keydown", (event) => {
  // Picking from a field's suggestions sends an event without a key.
  const { key = "", target } = event;
  if (key === "Escape") {
    target.blur?.();
  }
  const binding = bindings.get(key.toLowerCase());
  const modified = event.ctrlKey || event.metaKey || event.altKey;
  if (binding && !modified && !isTyping(target) && !target.matches?.("option")) {
    event.preventDefault();
    if (binding.repeats || !event.repeat) {
      binding.action(event);
    }
  }
});

// A button that kept the focus after a click would be pressed again by the next Space or Enter.
document.addEventListener("click", ({ detail, target }) => {
  if (detail > 0) {
    target.closest?.("button")?.blur();
  }
});
