// The names by which the columns of a portfolio are known.
import type { Field } from "../fields";

/** Each field's English and German names without their spaces, in ranks from the most specific to the least. */
export const NAMES: Record<Field, readonly string[]> = {
  id: [
    "id loanid facilityid exposureid contractid dealid accountid positionid transactionid identifier",
    "loanno loannumber loanref loanreference facilityno facilitynumber facilityref contractno contractnumber dealno " +
      "dealnumber accountno accountnumber acctno acctid kreditid kreditnr kreditnummer darlehensnr darlehensnummer " +
      "kontonr kontonummer vertragsnr vertragsnummer geschaeftsnr geschaeftsnummer kennung",
    "account konto contract vertrag reference ref referenz loan facility deal kredit darlehen isin",
    "name company companyname firma bezeichnung",
    "no nr number nummer lfdnr",
  ],
  exposure: [
    "exposure ead exposureatdefault forderungshoehebeiausfall ausfallkredithoehe risikopositionswert",
    "balance upb restkapital outstanding outstandingbalance balanceoutstanding principalbalance outstandingprincipal saldo restschuld " +
      "obligo engagement inanspruchnahme forderung forderungen forderungshoehe forderungsbetrag kreditvolumen",
    "amount principal notional nominal betrag kreditbetrag darlehensbetrag kreditsumme volumen buchwert bookvalue",
  ],
  pd: [
    "pd probabilityofdefault defaultprobability probofdefault probdefault defaultprob ausfallwahrscheinlichkeit " +
      "ausfallwkt ausfallwahrsch",
    "edf defaultrate ausfallrate",
  ],
  lgd: [
    "lgd lossgivendefault verlustquote verlustquotebeiausfall ausfallverlustquote verlustbeiausfall",
    "lossseverity severity",
  ],
  recovery: ["recovery erloesquote verwertungsquote wiedergewinnungsquote einbringungsquote rueckflussquote"],
  rho: [
    "rho ρ assetcorrelation assetcorr assetkorrelation vermoegenskorrelation",
    "correlation corr korrelation rsquared rsq r2",
  ],
  sector: [
    "sector sektor",
    "industry industrysector branche wirtschaftszweig industrie branchencode branchenschluessel",
    "nace naics gics sic wz branchengruppe",
  ],
  rating: [
    "rating ratinggrade ratingclass ratingklasse ratingnote",
    "grade riskgrade riskrating bonitaet bonitaetsklasse",
  ],
  client: [
    "clientid customerid borrowerid obligorid counterpartyid clientno customerno borrowerno obligorno clientnumber " +
      "customernumber borrowernumber obligornumber kundenid kundennr kundennummer kreditnehmernr kreditnehmernummer",
    "client",
    "customer borrower obligor counterparty debtor issuer kunde kundenname kreditnehmer schuldner kontrahent emittent",
  ],
  loans: ["loans numberofloans noofloans loancount poolsize anzahlkredite anzahlderkredite"],
  lgdSd: ["lgdsd sdlgd lgdstd lgdstdev lgdstddev lgdstandarddeviation lgdvolatility lgdvol lgdstandardabweichung"],
  pdSd: [
    "pdsd sdpd pdstd pdstdev pdstddev pdstandarddeviation pdvolatility pdvol defaultratevolatility " +
      "defaultratestandarddeviation pdstandardabweichung",
  ],
  country: ["countryofrisk riskcountry risikoland", "country land sitzland laendercode"],
  passThrough: ["passthrough passthroughprobability"],
  maturity: [
    "remainingmaturity residualmaturity remainingterm timetomaturity tomaturity restlaufzeit rlz",
    "maturity",
    "tenor laufzeit",
  ],
  rate: ["rate interestrate zinssatz", "interest coupon zins nominalzins sollzins kupon"],
  assetClass: ["assetclass exposureclass baselclass irbclass regulatoryclass forderungsklasse risikopositionsklasse"],
  sales: ["sales turnover umsatz jahresumsatz", "revenue revenues"],
  undrawn: [
    "undrawn undrawnamount undrawnbalance undrawncommitment undrawnlimit undrawnexposure unusedlimit unusedcommitment " +
      "unutilised unutilized offbalance offbalancesheet offbalanceamount offbalancesheetamount offenezusage freielinie",
  ],
  item: ["offbalanceitem offbalancesheetitem commitmenttype ccfcategory ccfclass ccftype", "item"],
  collateral: ["collateralvalue collateralamount sicherheitenwert", "collateral sicherheiten"],
  collateralType: ["collateraltype typeofcollateral sicherheitenart"],
  haircut: ["haircut collateralhaircut"],
  seniority: ["seniority"],
  approach: ["approach capitalapproach ansatz"],
  slot: ["slot slotting slottingcategory slottinggrade supervisorycategory"],
  standardisedClass: [
    "standardisedclass standardizedclass saclass saassetclass saexposureclass standardisedassetclass " +
      "standardisedexposureclass ksaforderungsklasse",
  ],
  externalRating: [
    "externalrating extrating agencyrating ecairating creditqualitystep cqs externesrating",
    "sprating moodysrating fitchrating",
  ],
  ltv: ["ltv loantovalue beleihungsauslauf"],
  incomeProducing: ["incomeproducing ipre"],
  infrastructure: ["infrastructure infrastructureflag infrastructurefactor infrastruktur"],
  provisions: [
    "specificprovisions specificprovision einzelwertberichtigung ewb",
    "provisions provision provisionamount lossallowance wertberichtigung",
  ],
  elBest: ["elbe elbest elbestestimate bestestimateofel bestestimateel beel"],
  stage: ["stage ifrs9stage ifrsstage eclstage impairmentstage", "stufe"],
  pdAtOrigination: [
    "pdatorigination originationpd pdorigination originalpd initialpd pdatinitialrecognition zugangspd",
  ],
};

/** The same in French, Spanish, Italian and Dutch, rank for rank. The word "in" is dropped before they are sought. */
export const OTHER_NAMES: Partial<Record<Field, readonly string[]>> = {
  id: [
    "identifiant identificador identificativo",
    "numerodecontrat nodecontrat ndecontrat ncontrat nocontrat numerodepret numerodecompte numerodecontrato numerodeprestamo " +
      "numerocontratto numerorapporto leningnummer leningnr contractnummer rekeningnummer",
    "contrat pret compte dossier contrato prestamo operacion cuenta referencia contratto prestito finanziamento rapporto lening",
    "nom nombre nome naam raisonsociale razonsocial ragionesociale",
    "numero",
  ],
  exposure: [
    "exposition expositionaudefaut expositionencasdedefaut exposicion exposicionalincumplimiento exposicionencasodeincumplimiento " +
      "esposizione esposizionealdefault blootstelling",
    "encours solde capitalrestantdu crd saldovivo saldopendiente capitalpendiente debitoresiduo uitstaand uitstaandsaldo uitstaandbedrag",
    "montant importe monto importo ammontare bedrag hoofdsom",
    "drawn dispuesto utilizzato",
  ],
  pd: [
    "probabilitededefaut probabilitededefaillance probabilidaddeincumplimiento probabilidaddeimpago probabilidaddedefault " +
      "probabilitadidefault probabilitadiinsolvenza kansopwanbetaling wanbetalingskans",
    "tauxdedefaut tasadeincumplimiento tasadeimpago tassodidefault",
  ],
  lgd: [
    "perteencasdedefaut pcd perdidaencasodeincumplimiento perdidaencasodeimpago perdidadadoelincumplimiento " +
      "perditacasodidefault perditacasodiinsolvenza verliesbijwanbetaling",
    "severidad",
  ],
  recovery: ["tauxderecouvrement tauxderecuperation tasaderecuperacion tassodirecupero"],
  rho: [
    "correlationdesactifs correlationdactifs correlaciondeactivos activacorrelatie",
    "correlacion correlazione correlatie",
  ],
  sector: [
    "secteur settore secteurdactivite sectordeactividad sectoreconomico settorediattivita settoreeconomico",
    "industria bedrijfstak",
    "naf cnae ateco sbi",
  ],
  rating: [
    "",
    "notation notationinterne cotation calificacion calificacioncrediticia classedirating classedimerito ratingklasse",
  ],
  client: [
    "idclient numeroclient codeclient idcliente codigocliente codicecliente ndg klantnummer klantnr",
    "",
    "emprunteur contrepartie debiteur cliente deudor prestatario acreditado contraparte debitore controparte klant kredietnemer tegenpartij",
  ],
  loans: ["nombredeprets numerodeprestamos numerodiprestiti aantalleningen"],
  country: ["paysderisque paisderiesgo paesedirischio", "pays pais paese nazione"],
  maturity: [
    "maturiteresiduelle dureeresiduelle plazoresidual vencimientoresidual durataresidua resterendelooptijd restlooptijd",
    "maturite",
    "duree plazo durata looptijd",
  ],
  rate: [
    "tauxdinteret tipodeinteres tasadeinteres tassodiinteresse tassodinteresse rentevoet rentepercentage",
    "taux tasso rente",
  ],
  sales: ["chiffredaffaires facturacion fatturato omzet"],
};
