/** Whether Office has a dark theme. Undefined on the builds that do not tell, some of which throw when asked. */
export function officeIsDark(): boolean | undefined {
  try {
    const channels = /^#?(\w\w)(\w\w)(\w\w)$/.exec(Office.context.officeTheme.bodyBackgroundColor)?.slice(1);
    return channels?.every((channel) => parseInt(channel, 16) < 0x80);
  } catch {
    return undefined;
  }
}
