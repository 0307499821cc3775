// npm run site -- ADDRESS [FOLDER]: the static files and manifest to deploy.
import { join, resolve } from "node:path";
import { builtHosting } from "./hosting.mjs";
import { main } from "./run.mjs";

await main(() => {
  const [address, name = "site"] = process.argv.slice(2);
  if (!address) throw new Error("Give the address: npm run site -- https://addins.example.com/obligor [FOLDER]");
  const { writeSite, folder } = builtHosting();
  const target = resolve(process.env.INIT_CWD ?? ".", name);
  writeSite({ folder, address, target });
  console.log(`Serve ${target} at ${address}, and deploy ${join(target, "manifest.xml")}. See docs/deployment.md.`);
});
