// Short messages at the foot of the page: the latest one on each topic.

import { append, byId } from "./dom.js";

const SHOWN_MS = { plain: 5000, warning: 15000 };
const notices = new Map();

export function withdraw(topic) {
  notices.get(topic)?.remove();
  notices.delete(topic);
}

/** The kind is plain, warning, or pending, which stays until it is replaced or withdrawn. */
export function notify(topic, kind, text) {
  withdraw(topic);
  const notice = append(byId("notices"), "p", kind, text);
  notices.set(topic, notice);
  if (kind in SHOWN_MS) {
    setTimeout(() => notice.remove(), SHOWN_MS[kind]);
  }
}
