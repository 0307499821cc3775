// A webpack loader for Univer's formula engine, which makes an object for each cell of each step of a formula.
// Its build sets their private fields through one generic helper, which JavaScript engines cannot make fast.

const PRIVATE_FIELD = /^(\s*)_defineProperty\(this, "(_\w+)", (void 0|null|true|false|-?\d+|""|\[\]|\{\})\);$/gm;

module.exports = (source) => source.replace(PRIVATE_FIELD, "$1this.$2 = $3;");
