import { request } from "node:http";
import { Server } from "node:net";
import { join } from "node:path";
import { startServer } from "../../cli/server";
import { folderWith } from "../support/folders";

const root = folderWith({
  "beside.txt": "not to be served",
  "web/index.html": "<p>workbench</p>",
  "web/help/index.html": "<p>help</p>",
  "web/assets/icon-16.png": "icon",
  "web/highs.wasm": "solver",
  "web/manifest.xml": '<Url DefaultValue="https://localhost:3000/taskpane.html"/>',
  "web/functions.json": '{"helpUrl":"https://localhost:3000/help/F.html"}',
});
const folder = join(root, "web");

let server;
beforeAll(async () => {
  server = await startServer({ folder, port: 0 });
});
afterAll(() => server.close());

/** Sends the path as it is written, which fetch would not. */
function ask(path, options = {}) {
  return new Promise((resolve, reject) => {
    request(server.url, { path, family: 4, ...options }, async (response) => {
      resolve({ status: response.statusCode, headers: response.headers, body: (await response.toArray()).join("") });
    })
      .on("error", reject)
      .end();
  });
}

test("it listens on loopback only", async () => {
  const listen = jest.spyOn(Server.prototype, "listen");
  const second = await startServer({ folder, port: 0 });
  expect(listen.mock.contexts[0].address().address).toBe("127.0.0.1");
  listen.mockRestore();
  await second.close();
});

test.each([
  ["/", "text/html; charset=utf-8", "<p>workbench</p>"],
  ["/index.html?_host_Info=Excel$Win32/x/", "text/html; charset=utf-8", "<p>workbench</p>"],
  ["/help/", "text/html; charset=utf-8", "<p>help</p>"],
  ["/highs.wasm", "application/wasm", "solver"],
])("%s is served with its type, and may be framed", async (path, type, body) => {
  const response = await ask(path);
  expect(response).toMatchObject({ status: 200, body, headers: { "content-type": type, "cache-control": "no-cache" } });
  expect(response.headers).not.toHaveProperty("x-frame-options");
});

test("icons may be cached", async () => {
  expect((await ask("/assets/icon-16.png")).headers["cache-control"]).toMatch(/^max-age=[1-9]/);
});

test.each([
  ["GET", 200],
  ["OPTIONS", 204],
])("%s of functions.json is open to other origins", async (method, status) => {
  expect(await ask("/functions.json", { method })).toMatchObject({
    status,
    headers: { "access-control-allow-origin": "*" },
  });
});

test("the manifest and the help links point back to the server", async () => {
  expect((await ask("/manifest.xml")).body).toBe(`<Url DefaultValue="${server.url}taskpane.html"/>`);
  expect(JSON.parse((await ask("/functions.json")).body).helpUrl).toBe(`${server.url}help/F.html`);
});

test.each(["/missing.js", "/help", "/../beside.txt", "/%2e%2e/beside.txt", "/..\\beside.txt", "/%", "/index.html%00"])(
  "%s is not found",
  async (path) => expect((await ask(path)).status).toBe(404),
);

test("it takes no uploads, and answers to no name but its own", async () => {
  expect((await ask("/index.html", { method: "PUT" })).status).toBe(405);
  expect((await ask("/", { headers: { host: "localhost.invalid" } })).status).toBe(403);
});

test("a port in use is refused with the way out", async () => {
  const port = Number(new URL(server.url).port);
  await expect(startServer({ folder, port })).rejects.toThrow(`Port ${port} is in use. Choose another with --port.`);
});
