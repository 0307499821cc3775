// One invented book, as the systems of different banks would export it.
import { readGrids } from "../../src/import/files/read-file";
import { bookOf, sheetGrid } from "../support/tables";

const BOOK = {
  exposure: [1250000, 48300.5, 725000, 9800],
  pd: [0.0125, 0.003, 0.045, 0.0008],
  lgd: [0.45, 0.25, 0.6, 0.45],
};

const TAPES = {
  "a ledger list with rules, padded cells and a minus behind the amount": `
21.12.2026                Kreditbestand                 Seite 1
-----------------------------------------------------------------------
|Vertragsnr.|Geschäftspartner |Restschuld EUR|PD in %|LGD in %|Branche|
|---------------------------------------------------------------------|
|0000100234 |Müller GmbH      | 1.250.000,00 |  1,25 |  45,00 |Bau    |
|0000100235 |Schulz, Erben    |    48.300,50 |  0,30 |  25,00 |Handel |
|0000100236 |Alt AG           |         0,00-|  0,30 |  25,00 |Handel |
21.12.2026                Kreditbestand                 Seite 2
|Vertragsnr.|Geschäftspartner |Restschuld EUR|PD in %|LGD in %|Branche|
|0000100237 |Nord KG          |   725.000,00 |  4,50 |  60,00 |Bau    |
|0000100238 |Weber            |     9.800,00 |  0,08 |  45,00 |Handel |
|*          |                 | 2.033.100,50 |       |        |       |
-----------------------------------------------------------------------`,

  "an American report with dollars, subtotals and a disclaimer": `
"Commercial Loan Trial Balance",,,,,,,
"As of December 31, 2026",,,,,,,
,,,,,,,
Note #,Borrower Name,Commitment,Current Balance,Risk Rating,PD %,LGD %,Maturity Date
Region: East,,,,,,,
10-001,"Acme, Inc.","$2,000,000.00 ","$1,250,000.00 ",5,1.25%,45%,3/31/2029
10-002,Total Wine LLC,"$50,000.00 ","$48,300.50 ",3,0.30%,25%,6/30/2027
East Total,,"$2,050,000.00 ","$1,298,300.50 ",,1.21%,44%,
Region: West,,,,,,,
20-001,Bolt Co,"$725,000.00 ","$725,000.00 ",7,4.50%,60%,1/15/2028
20-002,Core LP,"$10,000.00 ","$9,800.00 ",2,0.08%,45%,9/1/2030
20-003,Dune LP,"$10,000.00 ", $-   ,2,0.08%,45%,9/1/2030
West Total,,"$745,000.00 ","$734,800.00 ",,4.44%,60%,
Grand Total,,"$2,795,000.00 ","$2,033,100.50 ",,2.38%,50%,
,,,,,,,
"Confidential. Unaudited, and subject to change.",,,,,,,`,

  "a database query with NULLs, a rule under the header and a count": `
FACILITY_ID,CUSTOMER_ID,EAD_AMT,PD_12M,PD_LIFETIME,LGD_DT,INDUSTRY_CODE,INDUSTRY_NAME,COUNTRY_CODE
-----------,-----------,-------,------,-----------,------,-------------,-------------,------------
900001,501,1250000.0000,.012500,.061,.4500,41,Building,NA
900002,502,48300.5000,.003000,.014,.2500,47,Retail,NULL
900003,501,725000.0000,.045000,NULL,.6000,41,Building,NA
900004,503,9800.0000,8.0E-4,.004,.4500,47,Retail,DE

(4 rows affected)`,

  "a Swiss export with apostrophes and basis points": `
sep=;
Konto;Engagement CHF;Ausfallwahrscheinlichkeit (bp);Recovery;Laufzeit
A-1;1'250'000.00;125;55%;60
A-2;48'300.50;30;75%;12
A-3;725'000.00;450;40%;36
A-4;9'800.–;8;55%;24
Total;2'033'100.50;;;`.trim(),

  "a French sheet with spaces in its amounts": `
Réf;EAD (€);PD;LGD;Notation
F1;1\u202f250\u202f000,00 €;1,25 %;45 %;4+
F2;48\u202f300,50 €;0,30 %;25 %;3
F3;725\u202f000,00 €;4,50 %;60 %;5
F4;9\u202f800,00 €;0,08 %;45 %;3++
Total général;2\u202f033\u202f100,50 €;2,38 %;50 %;`,

  "a data frame with its index and the noise of binary sums": `
,loan_id,exposure,pd,lgd,stage,is_retail
0,a1f3,1250000.0,0.0125,0.45,1,False
1,b77c,48300.5,0.003,0.25,1,True
2,0e12,-4.656612873077393e-10,nan,nan,3,True
3,cafe,725000.0,0.045,0.6,2,False
4,9d2e,9800.0,8e-04,0.45,1,True`,

  "an Indian statement with lakhs and a running number": `
Sr. No.\tAccount No\tOutstanding (₹)\tPD (%)\tLGD (%)
1\t="000123456789012345"\t12,50,000.00\t1.25\t45
2\t="000123456789012346"\t48,300.50\t0.30\t25
3\t="000123456789012347"\t7,25,000.00\t4.50\t60
4\t="000123456789012348"\t9,800.00\t0.08\t45
\tTOTAL :\t20,33,100.50\t\t`,

  "a template with a summary above, headers in two languages and its total first": `
Portfolio;Firmenkunden;;;
Exposure;2.033.100,50;PD;2,38%;
;;;;
Loan ID;Exposure at default;Probability of default;Loss given default;Sector
Kreditnummer;Forderungshöhe;Ausfallwahrscheinlichkeit;Verlustquote;Branche
Gesamt;2.033.100,50;0,0238;0,5;
K1;1.250.000;0,0125;0,45;Bau
K2;48.300,5;0,003;0,25;Handel
K3;725.000;0,045;0,6;bau
K4;9.800;0,0008;0,45;Handel`,

  "an interface file with a record type and a trailer": `
HDR|LOANTAPE|20261221
RecType|DealId|Obligor|OutstandingAmt|DefaultProb|Severity
DTL|7001|Acme|+000001250000.00|0.012500|0.450000
DTL|7002|Bolt|+000000048300.50|0.003000|0.250000
DTL|7003|Core|+000000725000.00|0.045000|0.600000
DTL|7004|Dune|+000000009800.00|0.000800|0.450000
TRL|4||+000002033100.50`,
};

test.each(Object.entries(TAPES))("%s", (_, text) => {
  const [grid] = readGrids(new TextEncoder().encode(text));
  expect(bookOf(grid, { rho: "basel" })).toMatchObject(BOOK);
});

test("an analyst's sheet with typed-in text, a check sum and remarks in the margin", () => {
  const cells = [
    ["Q4 review", null, null, null, null, null, null],
    [null, null, "Risk parameters", null, null, null, null],
    ["Name", "EAD", "PD (%)", "LGD (%)", "EL", null, null],
    ["Acme", 1250000, 0.0125, 0.45, 7031.25, null, "check with Finance"],
    ["Bolt", "48,300.50", "0.3%", 0.25, { error: "#VALUE!" }, null, null],
    [null, null, null, null, null, null, "moved to workout"],
    ["Total Energies", 725000, 0.045, 0.6, 19575, null, null],
    ["Dune", 9800, 0.0008, 0.45, 3.528, null, null],
    [null, 2033100.5, null, null, { error: "#VALUE!" }, null, null],
  ];
  expect(bookOf(sheetGrid(cells, { percentColumns: [2, 3] }), { rho: 0.2 })).toMatchObject(BOOK);
});
