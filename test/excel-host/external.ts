/**
 * Defines `window.external`, by which office.js reaches desktop Excel. This runs in the page, before office.js, and
 * can use nothing from outside itself but `window.askHost(text, flags)`. It adds `window.tellAddin(messages)`.
 */
export function installExternal({ background, delayForCellEdit = true, excelApi = "1.9" }, page = window) {
  const BATCH = 93;
  const MESSAGES = 33;
  const safeArray = (items) => ({ toArray: () => items });
  const stored = () => JSON.parse(page.sessionStorage.getItem("document settings") ?? "[[], []]");

  const settings = {
    Read(keys, values) {
      keys.push(...stored()[0]);
      values.push(...stored()[1]);
    },
    Write: (keys, values) => page.sessionStorage.setItem("document settings", JSON.stringify([keys, values])),
  };

  // By default, the least that the manifest asks for.
  const sets = { ExcelApi: excelApi, CustomFunctions: "1.7", SharedRuntime: "1.1" };
  const answers = {
    GetAppType: 1,
    GetSolutionRef: "obligor",
    GetAppVersionMajor: 16,
    GetAppVersionMinor: 1,
    GetHostFullVersion: "16.0.15407.20000",
    GetAppUILocale: "en-US",
    GetAppDataLocale: "en-US",
    GetDocUrl: "",
    GetAppCapabilities: 0,
    GetActivationMode: 1,
    GetControlIntegrationLevel: 0,
    GetSolutionToken: "",
    GetInitialDisplayMode: 2,
    GetSupportedMatrix: JSON.stringify(delayForCellEdit ? { ...sets, DelayForCellEdit: "1.1" } : sets),
    GetSettings: settings,
    ...(background && {
      GetOfficeThemeInfo: JSON.stringify({ bodyBackgroundColor: parseInt(background.slice(1), 16) }),
    }),
  };

  const external = {
    GetHostInfo: () => "Excel$Win32$16.01$en-US$$$disableLogging$3",
    GetContext: () => Object.fromEntries(Object.entries(answers).map(([name, answer]) => [name, () => answer])),
    Execute(id, [request], done) {
      if (id !== BATCH) throw new Error(`The host method ${id} is not simulated.`);
      void page
        .askHost(request[4], request[6])
        .then(({ status, body }) => done(safeArray([status, body ? [200, [], body] : null])));
    },
    RegisterEvent(id, _target, handler, done) {
      if (id === MESSAGES) page.tellAddin = (messages) => handler(id, safeArray(messages.map(safeArray)));
      done(safeArray([0]));
    },
    UnregisterEvent: (_id, _target, done) => done(safeArray([0])),
  };
  Object.defineProperty(page, "external", { value: external });

  // Has office.js refuse whatever is newer than the sets above.
  page.enforceRequirementSets = async () => {
    await page.Office.onReady();
    page.OfficeExtension.CommonUtility._doApiNotSupportedCheck = true;
  };
}
