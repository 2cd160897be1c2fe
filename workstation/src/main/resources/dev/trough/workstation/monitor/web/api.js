// The server's routes. Requests name their run, so that no other run on the port takes them.

const TIMEOUT_MS = 5000;
const LENGTH_BYTES = 4;
const ANOTHER_RUN = 410;
const FIRST_SERVER_ERROR = 500;

let thisRun = {};

/** The server has answered, and has done nothing. After any other error that is not known. */
export class Refused extends Error {}

async function request(route, parameters, options) {
  const response = await fetch(`api/${route}?${new URLSearchParams(parameters)}`, options);
  if (!response.ok) {
    const reason = await response.text();
    if (response.status === ANOTHER_RUN) {
      location.reload();
    }
    throw response.status < FIRST_SERVER_ERROR ? new Refused(reason) : new Error(reason);
  }
  return response;
}

function get(route, parameters) {
  return request(route, { ...parameters, ...thisRun }, { signal: AbortSignal.timeout(TIMEOUT_MS) });
}

export async function getSetup() {
  const setup = await (await get("setup")).json();
  thisRun = { runId: setup.runId };
  return setup;
}

export async function getStatus(channel) {
  return (await get("status", { channel })).json();
}

export async function getTriggerSignal(fromMillis) {
  return (await get("trigger-signal", { fromMillis })).json();
}

export async function getTraces(parameters) {
  const bytes = await (await get("traces", parameters)).arrayBuffer();
  const headerEnd = LENGTH_BYTES + new DataView(bytes).getInt32(0, true);
  const header = JSON.parse(new TextDecoder().decode(bytes.slice(LENGTH_BYTES, headerEnd)));
  return { header, values: new Float32Array(bytes.slice(headerEnd)) };
}

/** Has no time limit: giving up would not call the command back, only lose its answer. */
export async function post(route, body, { anyRun = false } = {}) {
  const response = await request(route, anyRun ? {} : thisRun, {
    method: "POST",
    headers: { "Content-Type": "application/json" },
    body: JSON.stringify(body),
  });
  return response.json();
}
