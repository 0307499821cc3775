// The build writes this module from the JSDoc of the worksheet functions.
declare module "#catalog" {
  const entries: unknown;
  export default entries;
}
