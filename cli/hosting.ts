// What the npm scripts need from the build.
export { startServer } from "./server";
export { writeSite } from "./site";
