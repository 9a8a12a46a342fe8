/** The estate that every synth workload writes. Arguments: output folder, policies, stacks, policies to change. */
const [outdir, ...numbers] = process.argv.slice(2);
const [policies, stacks = 1, changed = 0] = numbers.map(Number);

const STATEMENTS = 10;
// CAM attaches at most 200 policies to a group.
const POLICIES_PER_GROUP = 20;

const range = (length) => Array.from({ length }, (_, i) => i);

module.exports = {
  outdir,
  stacks: range(stacks),
  groups: range(Math.ceil(policies / POLICIES_PER_GROUP)),
  policies: range(policies),
  statements: range(STATEMENTS),
  groupOf: (policy) => Math.floor(policy / POLICIES_PER_GROUP),
  tableId: (policy, statement) => `tcaplus-${(policy * STATEMENTS + statement).toString(16).padStart(8, "0")}`,
  actionsOf(policy, statement) {
    const actions = ["tcaplusdb:DescribeTables", "tcaplusdb:ModifyTables"];
    // Each changed policy is in a group of its own, which is the most work for a diff.
    const isChanged = statement === 0 && policy % POLICIES_PER_GROUP === 0 && policy / POLICIES_PER_GROUP < changed;
    return isChanged ? [...actions, "tcaplusdb:DeleteTables"] : actions;
  },
};
