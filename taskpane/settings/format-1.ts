// The migration from format 1, in which each engine's form had names and defaults of its own.

type Texts = Readonly<Record<string, string>>;
type Forms = Readonly<Record<string, Texts>>;

const SHARED_NAMES: Texts = {
  matrix: "correlationMatrix",
  lgdSd: "lgdFactorSd",
  lgdMin: "lgdFactorMin",
  lgdMax: "lgdFactorMax",
};

const SIMULATION_NAMES: Texts = {
  ...SHARED_NAMES,
  dependence: "family",
  t: "parameters.t",
  nig: "parameters.nig",
  gh: "parameters.gh",
  mixture: "parameters.mixture",
  sectorCorrelation: "sectorCorrelation.latent",
  gammaCorrelation: "sectorCorrelation.gamma",
};

function renamed(form: Texts | undefined, names: Texts): Texts {
  return Object.fromEntries(
    Object.entries(form ?? {}).map(([name, text]) => [Object.hasOwn(names, name) ? names[name] : name, text]),
  );
}

/** What format 1 left to a default, or did in one way only, is written out, so that the workbook's figures stay as they were. */
export function formsOfFormat1(forms: Forms): Forms {
  const simulation = renamed(forms.simulation, SIMULATION_NAMES);
  // Until a run had been made, the cockpit took its risk from the closed form. What-if had that form's measure and level.
  const asBefore = { riskFrom: "closed form", whatIfCapital: "own" };
  const decisions = Object.entries(forms).filter(([id]) => id.startsWith("decide:"));
  return {
    ...forms,
    ...Object.fromEntries(decisions.map(([id, form]) => [id, { ...form, ...asBefore }])),
    run: { engine: "simulation", ...forms.run },
    // One field held both the number of scenarios and their cap under a precision.
    simulation: { ...simulation, "scenarios.precision": simulation.scenarios ?? "100,000" },
    "creditrisk-plus": { ...renamed(forms["creditrisk-plus"], SHARED_NAMES), capital: "var" },
    comparison: renamed(forms.comparison, SIMULATION_NAMES),
  };
}
