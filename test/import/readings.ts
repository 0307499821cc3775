import { withAnswer } from "../../src/import/choices";
import { readPortfolio } from "../../src/import/read-portfolio";
import { bookOf, csvGrid } from "../support/tables";

export const HEADER = "id,ead,lgd,pd,rho,sector";
export const ROWS = [
  "L1,1200,0.45,0.015,0.2,Energy",
  "L2,350000.5,0.3,0.002,0.12,Retail",
  "L3,980,0.6,0.04,0.18,Energy",
];
export const BOOK = {
  id: ["L1", "L2", "L3"],
  exposure: [1200, 350000.5, 980],
  lgd: [0.45, 0.3, 0.6],
  pd: [0.015, 0.002, 0.04],
  rho: [0.2, 0.12, 0.18],
  sector: ["Energy", "Retail", "Energy"],
};

export const read = (lines, choices = {}) => readPortfolio(csvGrid(...lines), choices);
export const keysOf = ({ questions }) => questions.map(({ key }) => key);
export const addressesOf = ({ problems }) => problems.map(({ address }) => address);
export const answered = (lines, label) => {
  const { answer } = read(lines).questions[0].options.find((option) => option.label.includes(label));
  return bookOf(csvGrid(...lines), withAnswer({}, answer));
};
/** A table with these cells in one column, and sound ones in the others. */
export const withColumn = (field, header, cells, separator = ";") => {
  const sound = Object.entries({ ead: "100", pd: "1%", lgd: "45%", rho: "20%" }).filter(([name]) => name !== field);
  const rows = cells.map((cell, i) => [`L${i}`, ...sound.map(([, value]) => value), cell]);
  return [["id", ...sound.map(([name]) => name), header], ...rows].map((row) => row.join(separator));
};
