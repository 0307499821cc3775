// Words of the trade by which people look for functions, where the functions' own descriptions use others.

/** Each entry has the names that it leads to, and its words. */
const TRADE_WORDS: readonly (readonly [names: RegExp, words: string])[] = [
  [
    /^(VASICEK|FINITE|HETERO|PORTFOLIO)\.|^DEFAULTCORR$/,
    "Gaussian copula; normal copula; latent variable; factor model",
  ],
  [/^(GCM\.|(HETERO|PORTFOLIO)\.(VAR|ES|EC|CDF)$)/, "t copula; Student copula; fat tails; tail dependence"],
  [/^(VASICEK|HETERO)\./, "ASRF; asymptotic single risk factor; large homogeneous portfolio; LHP"],
  [/^(VASICEK|HETERO|PORTFOLIO|CRPLUS)\.SD$/, "unexpected loss; UL; loss volatility"],
  [/\.EC$|^IRB\.K$/, "unexpected loss; UL; capital requirement"],
  [/\.(VAR|QUANTILE)$/, "value at risk; credit VaR; percentile"],
  [/\.ES$/, "expected shortfall; CVaR; conditional value at risk; tail VaR; TVaR"],
  [/\.CONTRIB$/, "capital allocation; Euler allocation; risk contribution; marginal risk"],
  [/^CONCENTRATION$|\.GA$|^PORTFOLIO\.(EC|CONTRIB)$/, "name concentration; single name; large exposures; Pillar 2"],
  [/^CONCENTRATION$/, "HHI; sector concentration; diversification"],
  [
    /^PD\.(HORIZON|CURVE|FROMSPREADS)$|^MIGRATION\.POWER$|^ECL\./,
    "lifetime PD; cumulative PD; term structure; survival",
  ],
  [/^ECL\.|^PD\.CURVE$/, "IFRS 9; CECL; impairment; provisions; expected credit loss"],
  [
    /^VASICEK\.STRESSPD$|^PD\.MACRO(FIT)?$|^MIGRATION\.(SHIFT|CONDITIONAL)$/,
    "stress test; point in time; PIT; conditional PD",
  ],
  [/^PD\.(MEAN|RESCALE)$/, "through the cycle; TTC; long-run average; central tendency"],
  [/^PD\.(AUC|BACKTEST|CALIBRATION|PSI)$/, "model validation; backtesting"],
  [/^PD\.AUC$/, "Gini; accuracy ratio; ROC; discriminatory power"],
  [/^MIGRATION\./, "transition matrix; rating migration; Markov chain; CreditMetrics"],
  [/^MERTON\./, "structural model; KMV"],
  [/^EXPOSURE\./, "counterparty credit risk; EAD; PFE"],
  [/^BETA\./, "loss given default; recovery rate; stochastic LGD"],
  [/^(FAIRRATE|FAIRMARGIN|RAROC)$/, "loan pricing; hurdle rate; risk-based pricing"],
  [/^(IRB\.(RW|RWA|K)|SA\.RW|OUTPUTFLOOR)$/, "RWA; risk weight; regulatory capital; Pillar 1; CRR"],
  [/^VASICEK\.TRANCHE$/, "securitisation; CDO; attachment point"],
];

export function tradeWords(name: string): string {
  return TRADE_WORDS.flatMap(([names, words]) => (names.test(name) ? words : [])).join("; ");
}
