import { Cache } from "../../src/core/cache";

test("forgets the least recently used entry once it is over its size", () => {
  const cache = new Cache(4, (text) => text.length);
  const computed = [];
  const get = (key) => cache.get(key, () => (computed.push(key), key));
  ["aa", "bb", "aa", "c", "aa", "bb", "too long", "too long"].forEach(get);
  expect(computed).toEqual(["aa", "bb", "c", "bb", "too long", "too long"]);
});
