// The server's routes.

const TIMEOUT_MS = 3000;
const LENGTH_BYTES = 4;

async function request(path, options = {}) {
  const response = await fetch(path, { ...options, signal: AbortSignal.timeout(TIMEOUT_MS) });
  if (!response.ok) {
    throw new Error(await response.text());
  }
  return response;
}

function get(route, parameters) {
  return request(`api/${route}?${new URLSearchParams(parameters)}`);
}

export async function getJson(route, parameters = {}) {
  return (await get(route, parameters)).json();
}

export async function getTraces(parameters) {
  const bytes = await (await get("traces", parameters)).arrayBuffer();
  const headerEnd = LENGTH_BYTES + new DataView(bytes).getInt32(0, true);
  const header = JSON.parse(new TextDecoder().decode(bytes.slice(LENGTH_BYTES, headerEnd)));
  return { header, values: new Float32Array(bytes.slice(headerEnd)) };
}

export function command(route, body) {
  return request(`api/${route}`, {
    method: "POST",
    headers: { "Content-Type": "application/json" },
    body: JSON.stringify(body),
  });
}
