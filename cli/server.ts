// The static file server behind `obligor serve`.
import { readdirSync } from "node:fs";
import { readFile } from "node:fs/promises";
import * as http from "node:http";
import * as https from "node:https";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";
import { InputError } from "../src/core/input-error";
import { ADDRESSED_FILES, readdress } from "./address";

export interface ServerOptions {
  /** The built dist/web. */
  readonly folder: string;
  /** 0 takes any free port. */
  readonly port: number;
  /** In PEM form. With these the server speaks HTTPS, which Excel needs. */
  readonly tls?: { readonly cert: string | Buffer; readonly key: string | Buffer };
}

export interface Server {
  /** Of the workbench, ending in a slash. The manifest is manifest.xml below it. */
  readonly url: string;
  close(): Promise<void>;
}

const LOOPBACK = "127.0.0.1";
const LOCAL_HOST = /^(localhost|127\.0\.0\.1)(:\d+)?$/i;

const TYPES: Readonly<Record<string, string>> = {
  ".css": "text/css; charset=utf-8",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".json": "application/json",
  ".png": "image/png",
  ".svg": "image/svg+xml",
  ".txt": "text/plain; charset=utf-8",
  ".wasm": "application/wasm",
  ".xml": "application/xml",
};

/** Excel on the web fetches functions.json from Microsoft's origin. */
const CORS = {
  "Access-Control-Allow-Origin": "*",
  "Access-Control-Allow-Headers": "*",
  "Access-Control-Allow-Private-Network": "true",
};

/** Requests are looked up in this list and never turned into paths, so none can lead out of the folder. */
function filesIn(folder: string, prefix = ""): string[] {
  return readdirSync(join(folder, prefix), { withFileTypes: true }).flatMap((entry) => {
    if (entry.isDirectory()) return filesIn(folder, `${prefix}${entry.name}/`);
    return entry.isFile() ? [prefix + entry.name] : [];
  });
}

function fileWanted(url = "/"): string {
  return url.replace(/\?.*/s, "").replace(/\/$/, "/index.html").slice(1);
}

function refuse(response: http.ServerResponse, status: number): void {
  response.writeHead(status, { "Content-Type": TYPES[".txt"] }).end(http.STATUS_CODES[status]);
}

function serveFiles(folder: string, protocol: string): http.RequestListener {
  const files = new Set(filesIn(folder));
  return ({ method = "", url, headers: { host = "" } }, response) => {
    const file = fileWanted(url);
    // Another name that resolves to loopback belongs to somebody else's page.
    if (!LOCAL_HOST.test(host)) return refuse(response, 403);
    if (!["GET", "HEAD", "OPTIONS"].includes(method)) return refuse(response, 405);
    if (!files.has(file)) return refuse(response, 404);
    if (method === "OPTIONS") return void response.writeHead(204, CORS).end();
    readFile(join(folder, file)).then(
      (content) => {
        response.writeHead(200, {
          ...CORS,
          "Content-Type": TYPES[extname(file)] ?? "application/octet-stream",
          "X-Content-Type-Options": "nosniff",
          // Office shows no ribbon icon that it may not cache.
          "Cache-Control": file.startsWith("assets/") ? "max-age=86400" : "no-cache",
        });
        response.end(ADDRESSED_FILES.includes(file) ? readdress(String(content), `${protocol}://${host}`) : content);
      },
      () => refuse(response, 404),
    );
  };
}

function listenError(error: NodeJS.ErrnoException, port: number): Error {
  if (error.code === "EADDRINUSE") return new InputError(`Port ${port} is in use. Choose another with --port.`);
  if (error.code === "EACCES") return new InputError(`Port ${port} is not open to you. Choose another with --port.`);
  return error;
}

/** Serves the workbench and the add-in on loopback. The manifest that it gives points back to it. */
export async function startServer({ folder, port, tls }: ServerOptions): Promise<Server> {
  const protocol = tls ? "https" : "http";
  const listener = serveFiles(folder, protocol);
  const server = tls ? https.createServer(tls, listener) : http.createServer(listener);
  await new Promise<void>((resolve, reject) => {
    server.once("error", (error) => reject(listenError(error, port))).listen(port, LOOPBACK, resolve);
  });
  return {
    url: `${protocol}://localhost:${(server.address() as AddressInfo).port}/`,
    close: () =>
      new Promise((resolve) => {
        server.close(() => resolve());
        server.closeAllConnections();
      }),
  };
}
