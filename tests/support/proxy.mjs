import { once } from "node:events";
import { createServer } from "node:net";

/** The port of a proxy that refuses everything. Every browser calls home at its start, whatever its flags say. */
export async function refusingProxy() {
  const server = createServer((socket) => socket.destroy()).listen(0, "127.0.0.1");
  await once(server.unref(), "listening");
  return server.address().port;
}
